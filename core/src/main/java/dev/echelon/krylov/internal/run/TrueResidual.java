package dev.echelon.krylov.internal.run;

import dev.echelon.accuracy.internal.Errors;
import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.accuracy.internal.Residual;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Memory;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.PreconditionedSystem;
import dev.echelon.matrix.LinearOperator;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.Norms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measures r = b − Ax for one right-hand side, so that rounding cannot flatter x.
 *
 * <p>Forming r has errors of about u‖A‖‖x‖. Where an iteration has made x huge, as on a singular
 * system, they can swallow all of r and even leave exactly 0. When they could decide the outcome, r
 * is formed again on the host with the compensated sums of Ogita, Rump and Oishi (2005), and the
 * worse of the two measures counts.
 */
final class TrueResidual {
  private static final double ROUNDING = 4 * Ratios.UNIT_ROUNDOFF;

  /** ‖r‖₂/‖b‖₂, and the normwise backward error. */
  record Size(double relative, double backward) {}

  private final PreconditionedSystem system;
  private final @Nullable Matrix entries;
  private final Memory memory;
  private final Block b;
  private final double lengthOfB;
  private final Residual residual;

  /** Without the entries of A, the operator's own products are all that there is to go by. */
  TrueResidual(PreconditionedSystem system, LinearOperator a, Block b, Scope scope) {
    this.system = system;
    this.entries = a instanceof Matrix matrix ? matrix : null;
    this.memory = scope.backend().memory();
    this.b = b;
    lengthOfB = system.length(b);
    residual = new Residual(system.matrix(), system.matrixNorm(), b, scope);
  }

  /** The residual of the last x measured. */
  Block block() {
    return residual.block();
  }

  /** Measures x. A result above both the tolerance and {@code best} is not worth a second look. */
  Size measure(Block x, double tolerance, double best) {
    Errors errors = residual.measure(x);
    Size size = new Size(errors.worstRelativeResidual(), errors.worstBackward());
    double doubt = ROUNDING * system.matrixNorm() * system.length(x) / lengthOfB;
    if (entries == null || !(size.relative <= Math.max(tolerance, best))) {
      return size;
    }
    double margin = (size.relative <= tolerance ? tolerance : best) - size.relative;
    return doubt > margin ? measureAgain(entries, memory.read(x), size) : size;
  }

  private Size measureAgain(Matrix a, double[] x, Size first) {
    double[] r = memory.read(b);
    double largestOfB = Norms.largest(r);
    double[] errors = new double[r.length];
    a.forEachEntry(
        (i, j, value) -> {
          double term = -value * x[j];
          double sum = r[i] + term;
          double absorbed = sum - r[i];
          errors[i] +=
              (r[i] - (sum - absorbed)) + (term - absorbed) + Math.fma(-value, x[j], -term);
          r[i] = sum;
        });
    Arrays.setAll(r, i -> r[i] + errors[i]);
    double relative = Ratios.relative(Norms.euclidean(r), lengthOfB);
    if (!(relative > first.relative)) {
      return first;
    }
    memory.write(r, 0, block());
    return new Size(
        relative,
        Ratios.backwardError(Norms.largest(r), system.matrixNorm(), Norms.largest(x), largestOfB));
  }

  double normalResidual(Block x, double frobeniusNorm) {
    return residual.measureNormalResidual(x, frobeniusNorm);
  }
}
