package dev.echelon.cli.invert;

import static dev.echelon.support.Registry.entry;

import dev.echelon.dense.Inversion;
import dev.echelon.kernels.Side;
import dev.echelon.support.Arguments;
import dev.echelon.support.Registry;
import dev.echelon.triangular.InverseFormula;
import java.util.List;
import java.util.Optional;

/** What the names that {@code invert} takes stand for. */
final class InversionNames {
  static final Registry<Inversion> METHODS =
      new Registry<>(
          "method",
          List.of(
              entry("auto", "The method that suits A's structure", given -> Inversion.auto()),
              entry("lu", "From PA = LU, by substitution", given -> Inversion.lu()),
              entry(
                  "lu-bordering",
                  "From PA = LU, growing the inverse from its last corner",
                  given -> Inversion.luBordering()),
              entry(
                  "lu-product",
                  "From PA = LU, as the product of the factors' inverses",
                  given -> Inversion.luProduct()),
              entry(
                  "qr",
                  "From A = QR: twice the cost of lu, but safe where elimination makes entries grow",
                  given -> Inversion.qr()),
              entry(
                  "cholesky",
                  "From A = LL^T, for a symmetric positive definite A",
                  given -> Inversion.cholesky()),
              entry(
                  "ldlt",
                  "From LDL^T with pivoting, for any symmetric A",
                  given -> Inversion.ldlt()),
              entry(
                  "divide-and-conquer:FORMULA",
                  "For a triangle, by halves. FORMULA, a letter from A to G, forms the block off the"
                      + " diagonal; the default keeps the chosen residual small",
                  given ->
                      formula(given)
                          .map(Inversion::divideAndConquer)
                          .orElseGet(Inversion::divideAndConquer)),
              entry(
                  "block-columns:FORMULA",
                  "For a triangle, a block of columns at a time, with the same formulas",
                  given ->
                      formula(given)
                          .map(Inversion::blockColumns)
                          .orElseGet(Inversion::blockColumns))));

  static final Registry<Side> RESIDUALS =
      new Registry<>(
          "residual",
          List.of(
              entry("left", "XA - I", given -> Side.LEFT),
              entry("right", "AX - I", given -> Side.RIGHT)));

  private InversionNames() {}

  private static Optional<InverseFormula> formula(Arguments given) {
    return given.values().stream()
        .findFirst()
        .map(letter -> Registry.ofEnum("formula", InverseFormula.values()).create(letter));
  }
}
