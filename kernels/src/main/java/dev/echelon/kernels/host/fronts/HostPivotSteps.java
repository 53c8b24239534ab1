package dev.echelon.kernels.host.fronts;

import dev.echelon.kernels.Block;
import dev.echelon.kernels.composed.PivotSteps;
import dev.echelon.kernels.fronts.Front;
import dev.echelon.kernels.fronts.FrontKind;
import dev.echelon.kernels.host.HostBlock;
import dev.echelon.kernels.host.HostMemory;
import java.util.Arrays;

/** The pivoting steps on the host. */
record HostPivotSteps(ColumnLoops loops) implements PivotSteps {
  @Override
  public int eliminateWindow(Front front, int done, int end, double threshold) {
    HostWindow window =
        front.kind() == FrontKind.LU
            ? new HostLuWindow(loops, front, end, threshold)
            : new HostLdltWindow(loops, front, end, threshold);
    return window.eliminateFrom(done);
  }

  @Override
  public void multiplyByPivots(Block l, Block pivots, Block w) {
    HostBlock d = HostBlock.of(pivots);
    double[] ls = HostMemory.array(l);
    double[] ws = HostMemory.array(w);
    for (int j = 0; j < l.cols(); j++) {
      int target = w.position(0, j);
      Arrays.fill(ws, target, target + l.rows(), 0);
      loops.axpy(l.rows(), d.get(j, 0), ls, l.position(0, j), ws, target);
      int partner = d.get(j, 1) != 0 ? j + 1 : j > 0 && d.get(j - 1, 1) != 0 ? j - 1 : j;
      if (partner != j) {
        loops.axpy(
            l.rows(), d.get(Math.min(j, partner), 1), ls, l.position(0, partner), ws, target);
      }
    }
  }

  @Override
  public void divideByPivots(Block pivots, Block block) {
    HostBlock d = HostBlock.of(pivots);
    HostBlock x = HostBlock.of(block);
    for (int j = 0; j < block.cols(); j++) {
      for (int k = 0; k < block.rows(); k += d.get(k, 1) == 0 ? 1 : 2) {
        double upper = x.get(k, j);
        if (d.get(k, 1) == 0) {
          x.set(k, j, upper / d.get(k, 0));
        } else {
          PivotPair pair = PivotPair.of(d.get(k, 0), d.get(k, 1), d.get(k + 1, 0));
          x.set(k, j, pair.first(upper, x.get(k + 1, j)));
          x.set(k + 1, j, pair.second(upper, x.get(k + 1, j)));
        }
      }
    }
  }
}
