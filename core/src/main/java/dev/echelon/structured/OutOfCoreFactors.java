package dev.echelon.structured;

import dev.echelon.direct.Inertia;
import dev.echelon.direct.internal.ScaledProduct;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.progress.internal.Progress;
import java.util.Optional;

/**
 * A band Cholesky factor on disk; Sherman (1975), §VII.2. Each panel is written as it leaves the
 * {@link BandWindow}, and a solve reads them all forwards and then backwards.
 */
final class OutOfCoreFactors extends ArrangedFactors {
  private final ScratchFile file;
  private final int n;
  private final int bandwidth;
  private final int height;
  private final int width;
  private final int panels;
  private ScaledProduct determinant = ScaledProduct.ONE;

  OutOfCoreFactors(Arrangement a, ScratchFile file, Scope scope, Progress progress) {
    super(a, scope);
    this.file = file;
    n = a.size();
    bandwidth = a.lowerBandwidth();
    try (Scope scratch = new Scope(backend())) {
      BandWindow window = new BandWindow(bandwidth, 0, new Workspace(backend()), scratch);
      height = window.size();
      width = window.width();
      panels = (n + width - 1) / width;
      file.requireRoom((long) panels * height * width);
      BandWindow.Rows rows = new MatrixRows(a);
      double[] finished = new double[height * width];
      window.open(rows, 0);
      for (int p = 0; p < panels; p++) {
        double[] diagonal = window.eliminate(rows, 0);
        determinant = determinant.times(diagonal).times(diagonal);
        backend().memory().read(window.firstPanel(), finished, 0);
        file.write(p, finished);
        window.slide(rows);
        progress.reached((p + 1.0) / panels);
      }
    }
  }

  private record MatrixRows(Arrangement a) implements BandWindow.Rows {
    @Override
    public int unknown(int i) {
      return a.unknown(i);
    }

    @Override
    public void read(int row, BandWindow.Sink sink) {
      a.forEachUpToDiagonal(row, (i, j, value) -> sink.addEntry(j, value));
    }
  }

  @Override
  void solveInPlace(Block y) {
    try (Scope scope = new Scope(backend())) {
      double[] values = new double[height * width];
      Block space = scope.allocate(height, width);
      for (int p = 0; p < panels; p++) {
        Block panel = fetch(p, values, space);
        PanelSteps.forward(backend(), panel, y.rowRange(p * width, p * width + panel.rows()));
      }
      for (int p = panels - 1; p >= 0; p--) {
        Block panel = fetch(p, values, space);
        PanelSteps.backward(backend(), panel, y.rowRange(p * width, p * width + panel.rows()));
      }
    }
  }

  /** Panel p, without what lies beyond the matrix. */
  private Block fetch(int p, double[] values, Block space) {
    Progress.stopIfInterrupted();
    file.read(p, values);
    backend().memory().write(values, 0, space);
    int left = n - p * width;
    return space.block(0, Math.min(height, left), 0, Math.min(width, left));
  }

  @Override
  public long nonzeros() {
    return (bandwidth + 1L) * n - bandwidth * (bandwidth + 1L) / 2;
  }

  @Override
  public ScaledProduct determinant() {
    return determinant;
  }

  @Override
  public Optional<Inertia> inertia() {
    return Optional.of(Inertia.of(n, 0, 0));
  }
}
