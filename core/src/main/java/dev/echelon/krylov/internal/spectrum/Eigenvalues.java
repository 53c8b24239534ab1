package dev.echelon.krylov.internal.spectrum;

import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.matrix.internal.Norms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The eigenvalues of a small Hessenberg matrix, by the QR algorithm with Wilkinson's shift. */
public final class Eigenvalues {
  /** Every so often an odd shift breaks a cycle, such as that of a permutation matrix. */
  private static final int ODD_SHIFT_PERIOD = 10;

  private static final int MOST_SWEEPS = 30 * ODD_SHIFT_PERIOD;

  private Eigenvalues() {}

  /** Overwrites H. Any eigenvalue that does not settle, as when H holds a NaN, is NaN. */
  public static List<Complex> ofHessenberg(Complex[][] h) {
    double largest = 0;
    for (Complex[] row : h) {
      for (Complex entry : row) {
        largest = Math.max(largest, entry.abs());
      }
    }
    double scale = Norms.powerOfTwoInverse(largest);
    for (Complex[] row : h) {
      Arrays.setAll(row, j -> row[j].times(scale));
    }
    List<Complex> values = new ArrayList<>();
    for (int last = h.length - 1; last >= 0; last--) {
      boolean settled = Double.isFinite(largest) && isolate(h, last);
      values.add(h[last][last].times(settled ? 1 / scale : Double.NaN));
    }
    return values;
  }

  /** Sweeps until the entry to the left of h[last][last] is negligible in a matrix of unit size. */
  private static boolean isolate(Complex[][] h, int last) {
    for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
      int first = last;
      while (first > 0 && h[first][first - 1].abs() > Ratios.UNIT_ROUNDOFF) {
        first--;
      }
      if (first == last) {
        return true;
      }
      Complex odd = h[last][last].plus(new Complex(0.6, 0.8).times(h[last][last - 1].abs()));
      sweep(h, first, last, sweep % ODD_SHIFT_PERIOD == 0 ? odd : shift(h, last));
    }
    return false;
  }

  /** The eigenvalue of the trailing 2×2 block that is nearer to its last entry. */
  private static Complex shift(Complex[][] h, int last) {
    Complex half = h[last - 1][last - 1].minus(h[last][last]).times(0.5);
    Complex root = half.times(half).plus(h[last - 1][last].times(h[last][last - 1])).sqrt();
    Complex plus = half.plus(root);
    Complex minus = half.minus(root);
    return h[last][last].plus(plus.abs() < minus.abs() ? plus : minus);
  }

  /** One QR step on rows and columns first to last, which chases a bulge down the diagonal. */
  private static void sweep(Complex[][] h, int first, int last, Complex shift) {
    for (int k = first; k < last; k++) {
      Complex x = k == first ? h[k][k].minus(shift) : h[k][k - 1];
      Complex y = h[k + 1][k == first ? k : k - 1];
      double length = Math.hypot(x.abs(), y.abs());
      if (length < Double.MIN_NORMAL) {
        return;
      }
      Complex c = x.times(1 / length);
      Complex s = y.times(1 / length);
      for (int j = Math.max(first, k - 1); j <= last; j++) {
        Complex upper = h[k][j];
        h[k][j] = c.conjugate().times(upper).plus(s.conjugate().times(h[k + 1][j]));
        h[k + 1][j] = c.times(h[k + 1][j]).minus(s.times(upper));
      }
      for (int i = first; i <= Math.min(last, k + 2); i++) {
        Complex before = h[i][k];
        h[i][k] = before.times(c).plus(h[i][k + 1].times(s));
        h[i][k + 1] = h[i][k + 1].times(c.conjugate()).minus(before.times(s.conjugate()));
      }
    }
  }
}
