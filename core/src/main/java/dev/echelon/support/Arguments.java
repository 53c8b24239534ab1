package dev.echelon.support;

import java.util.List;

/** A name with the values that follow its colon, as in {@code gmres:30} or {@code oc:3,5}. */
public record Arguments(String name, List<String> values) {
  static Arguments parse(String text) {
    String[] parts = text.split(":", 2);
    return new Arguments(
        parts[0], parts.length == 1 ? List.of() : List.of(parts[1].split(",", -1)));
  }

  /** Whether value k, counted from 0, was given. */
  public boolean has(int k) {
    return k < values.size();
  }

  /** Value k as a number, or {@code otherwise} if it was left out. */
  public double real(int k, double otherwise) {
    try {
      return has(k) ? Double.parseDouble(values.get(k)) : otherwise;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          name + " needs a number after its colon, not '" + values.get(k) + "'", e);
    }
  }

  /** Value k as a whole number, or {@code otherwise} if it was left out. */
  public int integer(int k, int otherwise) {
    try {
      return has(k) ? Integer.parseInt(values.get(k).strip()) : otherwise;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          name + " needs a whole number after its colon, not '" + values.get(k) + "'", e);
    }
  }
}
