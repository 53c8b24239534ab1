package dev.echelon.routing;

import static dev.echelon.support.Registry.entry;

import dev.echelon.krylov.Placement;
import dev.echelon.precond.Adi;
import dev.echelon.precond.Ilu;
import dev.echelon.precond.IncompleteCholesky;
import dev.echelon.precond.Jacobi;
import dev.echelon.precond.Preconditioner;
import dev.echelon.precond.RedBlack;
import dev.echelon.precond.Sor;
import dev.echelon.precond.SymmetricPart;
import dev.echelon.support.Arguments;
import dev.echelon.support.Registry;
import dev.echelon.support.Registry.Entry;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Every preconditioner that has a name, and where one can be placed. */
public final class Preconditioners {
  private static final double USUAL_DROP = 1e-3;

  private static final Entry<Optional<Preconditioner>> SSOR =
      named("ssor:W", "Symmetric sor: a sweep each way", given -> Sor.symmetric(given.real(0, 1)));
  private static final Entry<Optional<Preconditioner>> IC0 =
      named(
          "ic0", "Incomplete Cholesky on the pattern of A", given -> IncompleteCholesky.zeroFill());

  /** {@code none} stands for an empty one. */
  public static final Registry<Optional<Preconditioner>> REGISTRY =
      new Registry<>(
          "preconditioner",
          List.of(
              entry("none", "No preconditioner", given -> Optional.empty()),
              named("jacobi", "The diagonal of A", given -> Jacobi.diagonal()),
              named(
                  "sor:W",
                  "A sweep of successive over-relaxation with weight W (1)",
                  given -> Sor.forward(given.real(0, 1))),
              SSOR,
              IC0,
              named("ilu0", "Incomplete LU on the pattern of A", given -> Ilu.zeroFill()),
              named(
                  "milu:SUM",
                  "Modified ilu0, whose error sums to SUM (0) in each row",
                  given -> Ilu.modified(given.real(0, 0))),
              named(
                  "ilut:DROP,FILL",
                  "Incomplete LU that drops entries below DROP (1e-3), and limits a row's by FILL",
                  given ->
                      Ilu.threshold(
                          given.real(0, USUAL_DROP), given.integer(1, Integer.MAX_VALUE))),
              named(
                  "symmetric-part:P",
                  "The symmetric part of A, or with P = ic0 or ssor:W an approximation of it",
                  Preconditioners::symmetricPart),
              named(
                  "red-black",
                  "Eliminates one colour of a two-coloured A",
                  given -> RedBlack.reduction()),
              named(
                  "adi:RHO",
                  "Alternating direction implicit solves with shift RHO, for a five-point grid",
                  given ->
                      given.has(0)
                          ? Adi.peacemanRachford(given.real(0, 0))
                          : Adi.peacemanRachford())));

  public static final Registry<Placement> PLACEMENTS = Registry.ofEnum("side", Placement.values());

  private Preconditioners() {}

  private static Entry<Optional<Preconditioner>> named(
      String usage, String summary, Function<Arguments, Preconditioner> factory) {
    return entry(usage, summary, factory.andThen(Optional::of));
  }

  private static Preconditioner symmetricPart(Arguments given) {
    if (!given.has(0) || given.values().get(0).isEmpty()) {
      return SymmetricPart.exact();
    }
    var symmetric = new Registry<>("approximation of the symmetric part", List.of(IC0, SSOR));
    return SymmetricPart.approximatedBy(symmetric.create(given.values().get(0)).orElseThrow());
  }
}
