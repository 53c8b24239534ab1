package dev.echelon.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The names of the columns, and the schemas that they must and will have. */
record ColumnNames(Map<Role, String> renamed) implements Serializable {
  static final ColumnNames USUAL = new ColumnNames(Map.of());

  enum Role {
    ID("id", "ids"),
    MATRIX("a", "matrices"),
    RIGHT_HAND_SIDE("b", "right-hand sides"),
    SOLUTION("x", "solutions"),
    STATUS("status", "statuses"),
    BACKWARD_ERROR("backward_error", "backward errors"),
    REASON("reason", "reasons");

    private final String usualName;
    private final String content;

    Role(String usualName, String content) {
      this.usualName = usualName;
      this.content = content;
    }
  }

  String name(Role role) {
    return renamed.getOrDefault(role, role.usualName);
  }

  ColumnNames with(Role role, String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("the column of " + role.content + " needs a name");
    }
    Map<Role, String> more = new EnumMap<>(Role.class);
    more.putAll(renamed);
    more.put(role, name);
    return new ColumnNames(more);
  }

  void requireDistinct() {
    requireDistinct(Role.MATRIX, Role.RIGHT_HAND_SIDE);
    requireDistinct(Role.ID, Role.SOLUTION, Role.STATUS, Role.BACKWARD_ERROR, Role.REASON);
  }

  /** Case does not tell names apart, since most readers of the output would ignore it. */
  private void requireDistinct(Role... roles) {
    Map<String, Role> taken = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Role role : roles) {
      Role rival = taken.put(name(role), role);
      if (rival != null) {
        throw new IllegalArgumentException(
            "the columns of %s and of %s are both named '%s'"
                .formatted(rival.content, role.content, name(role)));
      }
    }
  }

  /** The input's column for a role. A dot in its name is only a dot. */
  Column column(Dataset<?> systems, Role role) {
    return systems.col("`" + field(systems, role).name().replace("`", "``") + "`");
  }

  /** As {@link #column}, for one that must hold arrays of numbers. */
  Column numbers(Dataset<?> systems, Role role) {
    DataType type = field(systems, role).dataType();
    if (type instanceof ArrayType array && array.elementType() instanceof NumericType) {
      return column(systems, role);
    }
    boolean nested = type instanceof ArrayType array && array.elementType() instanceof ArrayType;
    throw new IllegalArgumentException(
        "the column '%s' is %s, but the %s must be arrays of numbers%s"
            .formatted(
                name(role),
                type.simpleString(),
                role.content,
                nested ? "; Spark's flatten joins a matrix's rows into one" : ""));
  }

  private StructField field(Dataset<?> systems, Role role) {
    boolean exact =
        Boolean.parseBoolean(systems.sparkSession().conf().get("spark.sql.caseSensitive").strip());
    List<StructField> matches = new ArrayList<>();
    for (StructField field : systems.schema().fields()) {
      if (exact ? field.name().equals(name(role)) : field.name().equalsIgnoreCase(name(role))) {
        matches.add(field);
      }
    }
    if (matches.size() != 1) {
      throw new IllegalArgumentException(
          "the %s need one column named '%s', but the input has %s among %s"
              .formatted(
                  role.content,
                  name(role),
                  matches.isEmpty() ? "none" : matches.size(),
                  Arrays.toString(systems.columns())));
    }
    return matches.get(0);
  }

  /** The schema of the rows that {@link Entry} makes. */
  StructType output(Dataset<?> systems) {
    return new StructType()
        .add(field(systems, Role.ID))
        .add(name(Role.SOLUTION), DataTypes.createArrayType(DataTypes.DoubleType, false))
        .add(name(Role.STATUS), DataTypes.StringType, false)
        .add(name(Role.BACKWARD_ERROR), DataTypes.DoubleType)
        .add(name(Role.REASON), DataTypes.StringType);
  }
}
