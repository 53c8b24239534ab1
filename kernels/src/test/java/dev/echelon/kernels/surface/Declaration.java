package dev.echelon.kernels.surface;

import java.util.List;
import java.util.Set;

/** One line of a listing, split into its leading modifiers and the signature after them. */
record Declaration(String line, List<String> modifiers, String signature) {
  private static final Set<String> MODIFIERS =
      Set.of("sealed", "protected", "abstract", "static", "final");

  static Declaration parse(String line) {
    List<String> words = List.of(line.split(" ", -1));
    List<String> modifiers = words.stream().takeWhile(MODIFIERS::contains).toList();
    return new Declaration(
        line, modifiers, String.join(" ", words.subList(modifiers.size(), words.size())));
  }

  boolean is(String modifier) {
    return modifiers.contains(modifier);
  }

  boolean isConstructor() {
    return signature.matches("(<.*> )?new\\(.*");
  }
}
