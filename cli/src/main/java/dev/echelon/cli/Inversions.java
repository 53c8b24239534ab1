package dev.echelon.cli;

import dev.echelon.dense.Inversion;
import dev.echelon.kernels.Side;
import dev.echelon.support.Spelling;
import dev.echelon.triangular.InverseFormula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What the names that {@code invert} takes stand for. */
final class Inversions {
  private static final Map<String, Inversion> METHODS = new LinkedHashMap<>();

  static {
    METHODS.put("auto", Inversion.auto());
    METHODS.put("lu", Inversion.lu());
    METHODS.put("lu-bordering", Inversion.luBordering());
    METHODS.put("lu-product", Inversion.luProduct());
    METHODS.put("qr", Inversion.qr());
    METHODS.put("cholesky", Inversion.cholesky());
    METHODS.put("ldlt", Inversion.ldlt());
    METHODS.put("divide-and-conquer", Inversion.divideAndConquer());
    METHODS.put("block-columns", Inversion.blockColumns());
    for (InverseFormula formula : InverseFormula.values()) {
      String suffix = ":" + plain(formula.name());
      METHODS.put("divide-and-conquer" + suffix, Inversion.divideAndConquer(formula));
      METHODS.put("block-columns" + suffix, Inversion.blockColumns(formula));
    }
  }

  private Inversions() {}

  static Inversion named(String name) {
    Inversion method = METHODS.get(plain(name));
    if (method == null) {
      List<String> known = new ArrayList<>(METHODS.keySet());
      known.removeIf(candidate -> candidate.contains(":") && !name.contains(":"));
      throw Spelling.unknown("method", plain(name), known);
    }
    return method;
  }

  static Side side(String name) {
    return switch (plain(name)) {
      case "left" -> Side.LEFT;
      case "right" -> Side.RIGHT;
      default -> throw Spelling.unknown("residual", plain(name), List.of("left", "right"));
    };
  }

  private static String plain(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
