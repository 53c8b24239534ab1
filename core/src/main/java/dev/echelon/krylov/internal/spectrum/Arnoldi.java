package dev.echelon.krylov.internal.spectrum;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.krylov.internal.engine.VectorWindow;
import dev.echelon.matrix.internal.Norms;
import java.util.ArrayList;
import java.util.List;

/**
 * Arnoldi's process, BVₖ = Vₖ₊₁H with orthonormal V and Hessenberg H.
 *
 * <p>Classical Gram-Schmidt is done twice. That is as orthogonal as the modified form, and a step
 * waits for the backend only once, however long the basis.
 */
public final class Arnoldi {
  /** What is left of a vector below this share of its length is rounding error. */
  public static final double NEGLIGIBLE = 16 * Ratios.UNIT_ROUNDOFF;

  private final Backend backend;
  private final VectorWindow basis;
  private final Block scalars;
  private final List<double[]> hessenberg = new ArrayList<>();
  private boolean invariant;

  public Arnoldi(int order, int steps, Scope scope) {
    backend = scope.backend();
    basis = new VectorWindow(order, steps + 1, scope);
    scalars = scope.allocate(2 * steps + 1, 1);
  }

  public void start(Block unitVector) {
    basis.clear();
    hessenberg.clear();
    invariant = false;
    backend.vectors().copy(unitVector, basis.next());
    basis.advance();
  }

  public VectorWindow basis() {
    return basis;
  }

  /** Given B times the newest vector in {@code basis().next()}, returns the new column of H. */
  public double[] extend() {
    int k = basis.size();
    Block w = basis.next();
    for (int pass = 0; pass < 2; pass++) {
      Block projections = scalars.rowRange(pass * k, (pass + 1) * k);
      basis.dot(w, projections);
      basis.addTo(w, -1, projections);
    }
    backend.vectors().norms(Norm.TWO, w, scalars.entry(2 * k, 0));
    double[] fetched = backend.memory().read(scalars.rowRange(0, 2 * k + 1));

    double[] h = new double[k + 1];
    for (int i = 0; i < k; i++) {
      h[i] = fetched[i] + fetched[k + i];
    }
    h[k] = fetched[2 * k];
    invariant = !(h[k] > NEGLIGIBLE * Norms.euclidean(h) && Double.isFinite(1 / h[k]));
    if (!invariant) {
      backend.vectors().scale(1 / h[k], w, w);
      basis.advance();
    }
    hessenberg.add(h);
    return h.clone();
  }

  /** Whether B maps the basis into its own span, or gave a vector that is not finite. */
  public boolean isInvariant() {
    return invariant;
  }

  /** The eigenvalues of H's square part, which approach the outer eigenvalues of B. */
  public List<Complex> ritzValues() {
    int k = hessenberg.size();
    Complex[][] h = new Complex[k][k];
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < k; j++) {
        h[i][j] = new Complex(i <= j + 1 ? hessenberg.get(j)[i] : 0, 0);
      }
    }
    return Eigenvalues.ofHessenberg(h);
  }
}
