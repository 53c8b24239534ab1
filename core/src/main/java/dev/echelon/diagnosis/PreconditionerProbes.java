package dev.echelon.diagnosis;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.spectrum.Arnoldi;
import dev.echelon.krylov.internal.spectrum.Complex;
import dev.echelon.krylov.internal.spectrum.Probes;
import dev.echelon.matrix.BoundOperator;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.internal.Inputs;
import dev.echelon.progress.internal.Progress;

/** Measurements of the preconditioned matrix B = AM⁻¹, from products alone; Elman (1985), §5. */
public final class PreconditionerProbes {
  private static final int ARNOLDI_STEPS = 120;

  private final LinearOperator a;
  private final LinearOperator inverse;

  private PreconditionerProbes(LinearOperator a, LinearOperator inverse) {
    this.a = a;
    this.inverse = inverse;
  }

  /** The probes for A and an M⁻¹, such as the result of a preconditioner's set-up. */
  public static PreconditionerProbes of(LinearOperator a, LinearOperator inverse) {
    Inputs.requireSquare(a, "a probe");
    if (a.rows() == 0 || inverse.rows() != a.rows() || inverse.cols() != a.rows()) {
      throw new IllegalArgumentException(
          "a probe needs a matrix and a preconditioner of one shape that is not empty, not "
              + Inputs.shape(a)
              + " and "
              + Inputs.shape(inverse));
    }
    return new PreconditionerProbes(a, inverse);
  }

  /**
   * The smaller of ‖AM⁻¹e‖∞ and ‖M⁻¹Ae‖∞ for a fixed vector e of random signs. It is near 1 for a
   * sound preconditioner, and large if its triangular solves are unstable.
   */
  public double amplification(Backend backend) {
    try (BoundOperator matrix = a.bind(backend);
        BoundOperator preconditioner = inverse.bind(backend)) {
      return Probes.amplification(matrix, preconditioner, a.rows());
    }
  }

  /**
   * The extreme eigenvalues of (B + Bᵀ)/2, estimated from inside by up to 120 steps of Arnoldi. If
   * they have one sign, GCR, Orthomin and GMRES converge with any window.
   */
  public Interval symmetricPart(Backend backend) {
    return extremes(/* symmetrized= */ true, backend);
  }

  /** The extreme real parts of the eigenvalues of B, estimated by up to 120 steps of Arnoldi. */
  public Interval realParts(Backend backend) {
    return extremes(/* symmetrized= */ false, backend);
  }

  private Interval extremes(boolean symmetrized, Backend backend) {
    int n = a.rows();
    int steps = Math.min(n, ARNOLDI_STEPS);
    try (Scope scope = new Scope(backend)) {
      BoundOperator matrix = scope.own(a.bind(backend));
      BoundOperator preconditioner = scope.own(inverse.bind(backend));
      Block between = scope.allocate(n, 1);
      Block other = Probes.generic(n, scope);
      backend.vectors().scale(1 / Probes.norm(Norm.TWO, other, scope), other, other);
      Arnoldi arnoldi = new Arnoldi(n, steps, scope);
      arnoldi.start(other);
      for (int step = 0; step < steps && !arnoldi.isInvariant(); step++) {
        Progress.stopIfInterrupted();
        Block w = arnoldi.basis().next();
        preconditioner.apply(arnoldi.basis().newest(), between);
        matrix.apply(between, w);
        if (symmetrized) {
          matrix.applyTransposed(arnoldi.basis().newest(), between);
          preconditioner.applyTransposed(between, other);
          backend.vectors().combine(0.5, w, 0.5, other, w);
        }
        arnoldi.extend();
      }
      var parts = arnoldi.ritzValues().stream().mapToDouble(Complex::re).summaryStatistics();
      return new Interval(parts.getMin(), parts.getMax());
    }
  }
}
