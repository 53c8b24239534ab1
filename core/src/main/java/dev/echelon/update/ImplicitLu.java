package dev.echelon.update;

import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.Guard;
import dev.echelon.kernels.Backend;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.update.ImplicitFactors.Form;

/**
 * The implicit factors of Fletcher (1996): WA = U, of which only W and the diagonal of U are kept.
 * They are dense, and meant for a sparse square A of order up to a few thousand whose columns
 * change often. The backend computes them, and the host solves with them and updates them.
 *
 * <p>The solves lose accuracy where W is large, even if A is well-conditioned. A {@link Guard}
 * checks each answer, and falls back to pivoted LU.
 */
public final class ImplicitLu implements DirectMethod {
  private static final String NAME = "implicit-lu";

  private final Form form;
  private final Guard guard;
  private final ProgressListener listener;

  private ImplicitLu(Form form, Guard guard, ProgressListener listener) {
    this.form = form;
    this.guard = guard;
    this.listener = listener;
  }

  private static ImplicitLu of(Form form) {
    return new ImplicitLu(form, Guard.normwise(), ProgressListener.NONE);
  }

  /**
   * LIU factors: W is the inverse of L under partial pivoting. They take m²/2 entries, where m
   * counts the columns of A that are not columns of the identity.
   */
  public static ImplicitLu triangular() {
    return of(Form.TRIANGULAR);
  }

  /** SIU factors: W becomes a full square, and no multiplier of an update is above 1. */
  public static ImplicitLu square() {
    return of(Form.SQUARE);
  }

  /** QIU factors: W is orthogonal, so that it cannot grow. The most stable, and the slowest. */
  public static ImplicitLu orthogonal() {
    return of(Form.ORTHOGONAL);
  }

  /** Sets the guard. The default is {@link Guard#normwise()}. */
  public ImplicitLu guard(Guard guard) {
    return new ImplicitLu(form, guard, listener);
  }

  /** Reports the progress of each factorization. */
  public ImplicitLu progress(ProgressListener listener) {
    return new ImplicitLu(form, guard, listener);
  }

  /**
   * {@inheritDoc}
   *
   * @throws dev.echelon.solution.SingularMatrixException if a pivot is exactly zero
   */
  @Override
  public Factorization factor(Matrix a, Backend backend) {
    Inputs.requireSquare(a, NAME);
    return HostSolves.guarded(NAME, a, eliminate(SparseColumns.of(a), backend), guard, backend);
  }

  /**
   * Factors A, ready for column replacements of O(n²) each. One that would make A singular to
   * working precision is refused with a {@link dev.echelon.solution.PivotException}. When W has
   * grown, A is factored afresh.
   */
  public UpdatableFactors updatable(Matrix a, Backend backend) {
    Inputs.requireSquare(a, NAME);
    BasisFactors fresh = eliminate(SparseColumns.of(a), backend);
    return new UpdatableBasis(NAME, fresh, columns -> eliminate(columns, backend), guard, backend);
  }

  private BasisFactors eliminate(SparseColumns a, Backend backend) {
    return ImplicitElimination.factor(form, a, backend, new Progress(listener, "factor"));
  }
}
