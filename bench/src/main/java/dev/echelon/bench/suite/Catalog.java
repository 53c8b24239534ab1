package dev.echelon.bench.suite;

import static dev.echelon.bench.suite.Contender.CHECKED;
import static dev.echelon.bench.suite.Contender.EIGEN;
import static dev.echelon.bench.suite.Contender.EJML;
import static dev.echelon.bench.suite.Contender.OJALGO;
import static dev.echelon.bench.suite.Contender.OPENBLAS;

import dev.echelon.bench.problem.DenseProblems;
import dev.echelon.bench.problem.Job;
import dev.echelon.bench.problem.Operands;
import dev.echelon.bench.problem.SparseProblems;
import dev.echelon.bench.suite.Benchmark.Heading;
import dev.echelon.kernels.Availability;
import dev.echelon.kernels.Backends;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.SparseMatrix;
import dev.echelon.ordering.FactorCost;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Every benchmark, in the order of the tables. */
public final class Catalog {
  static final String GEMM = "gemm";

  private static final int DENSE_REHEARSAL = 400;

  /** Along each axis, as in the command line's gallery. */
  private static final double VELOCITY = 20;

  private final List<Benchmark> benchmarks = new ArrayList<>();
  private final List<Contender> otherBackends = otherBackends();
  private final boolean tiny;

  private Catalog(boolean tiny) {
    this.tiny = tiny;
  }

  /** If {@code tiny}, the problems are small, and there is one real matrix of each kind. */
  public static List<Benchmark> all(Path matrices, boolean tiny) throws IOException {
    List<RealMatrices.Entry> real = RealMatrices.in(matrices);
    Catalog catalog = new Catalog(tiny);
    catalog.dense();
    catalog.batches();
    catalog.grids();
    catalog.real(real);
    catalog.iterative();
    catalog.sparseBatches();
    catalog.updates();
    catalog.coldStarts(real);
    return List.copyOf(catalog.benchmarks);
  }

  private static List<Contender> otherBackends() {
    List<Contender> contenders = new ArrayList<>();
    for (Availability backend : Backends.list()) {
      if (backend.detail().toLowerCase(Locale.ROOT).contains("emulated")) {
        System.err.println("An emulated device is never timed: " + backend);
      } else if (backend.isAvailable() && !backend.name().equals(Contender.SIMD)) {
        contenders.add(Contender.backend(backend.name()));
      }
    }
    return contenders;
  }

  private void dense() {
    row(Group.DENSE, GEMM, "GEMM, n = 2000")
        .work(Work.cubic(2))
        .against(OPENBLAS, EJML, OJALGO)
        .add(Job.GEMM, DenseProblems::twoFactors, 2000, DENSE_REHEARSAL);
    row(Group.DENSE, "lu", "LU, n = 4000")
        .work(Work.cubic(2.0 / 3))
        .against(OPENBLAS, CHECKED, Contender.solvingBy("dgetrf+dgetrs", "dgesv"), EJML, OJALGO)
        .add(Job.LU, DenseProblems::general, 4000, DENSE_REHEARSAL);
    row(Group.DENSE, "cholesky", "Cholesky, n = 4000")
        .work(Work.cubic(1.0 / 3))
        .against(OPENBLAS, CHECKED, Contender.solvingBy("dposv"), EJML, OJALGO)
        .add(Job.CHOLESKY, DenseProblems::definite, 4000, DENSE_REHEARSAL);
    row(Group.DENSE, "triangular-inverse", "Triangular inverse, n = 4000")
        .work(Work.cubic(1.0 / 3))
        .against(OPENBLAS, EJML, OJALGO)
        .add(Job.TRIANGULAR_INVERSE, DenseProblems::triangle, 4000, DENSE_REHEARSAL);
    row(Group.DENSE, "qr", "QR, 4000×2000")
        .work(Work.cubic(10.0 / 3))
        .against(
            Contender.OPENBLAS_QR,
            CHECKED,
            Contender.solvingBy("dgeqrt+dgemqrt", "dgels"),
            EJML,
            OJALGO)
        .add(Job.QR, DenseProblems::tall, 4000, DENSE_REHEARSAL);
    row(Group.DENSE, "bunch-kaufman", "Bunch-Kaufman, n = 4000")
        .work(Work.cubic(1.0 / 3))
        .against(OPENBLAS)
        .add(Job.BUNCH_KAUFMAN, DenseProblems::symmetric, 4000, DENSE_REHEARSAL);
  }

  private void batches() {
    for (int n : new int[] {4, 8, 16, 32, 64, 128}) {
      row(Group.BATCH, "n" + n, "Batched LU, n = " + n)
          .work(Work.cubic(2.0 / 3 + 2.0 / n))
          .against(Contender.DGESV_LOOP, EJML, OJALGO, Contender.THREADED)
          .add(Job.BATCH_LU, entries -> DenseProblems.batch(n, entries), 1 << 24, 1 << 18);
    }
  }

  private void grids() {
    grid("poisson3d", "Cholesky, Poisson 50³", Job.SPARSE_CHOLESKY)
        .add(Job.SPARSE_CHOLESKY, systems(Gallery::poisson3d), 50, 12);
    grid("poisson2d", "Cholesky, Poisson 700²", Job.SPARSE_CHOLESKY)
        .add(Job.SPARSE_CHOLESKY, systems(Gallery::poisson2d), 700, 40);
    grid("convection3d", "LU, convection-diffusion 35³", Job.SPARSE_LU)
        .add(Job.SPARSE_LU, systems(Catalog::convection3d), 35, 10);
    grid("convection2d", "LU, convection-diffusion 400²", Job.SPARSE_LU)
        .add(Job.SPARSE_LU, systems(Catalog::convection2d), 400, 40);
  }

  /** On a symmetric pattern, LU does twice the work of Cholesky. */
  private Row grid(String name, String title, Job job) {
    int triangles = job == Job.SPARSE_LU ? 2 : 1;
    return row(Group.GRID, name, title)
        .work(Work.flops(in -> triangles * FactorCost.sparse(in.sparseMatrix()).flops()))
        .against(sparsePeers(job, Contender.CHOLMOD));
  }

  private void real(List<RealMatrices.Entry> matrices) {
    Set<Job> kinds = EnumSet.noneOf(Job.class);
    for (RealMatrices.Entry matrix : matrices) {
      if (kinds.add(matrix.job()) || !tiny) {
        row(Group.REAL, matrix.name(), matrix.name())
            .against(sparsePeers(matrix.job(), Contender.CHOLMOD_SMALL))
            .add(
                matrix.job(),
                () -> SparseProblems.system(matrix.read()),
                () -> SparseProblems.system(Gallery.poisson3d(10)));
      }
    }
  }

  private static Contender[] sparsePeers(Job job, Contender cholmod) {
    Contender peer = job == Job.SPARSE_CHOLESKY ? cholmod : Contender.UMFPACK;
    return new Contender[] {peer, CHECKED, EJML, OJALGO};
  }

  private void iterative() {
    // An iteration reads or writes a vector 12 times: 2 in the product, 10 in the updates.
    row(Group.ITERATIVE, "cg", "Jacobi CG, Poisson 100³")
        .work(Work.passes(12))
        .against(EIGEN, OJALGO)
        .add(Job.JACOBI_CG, systems(Gallery::poisson3d), 100, 20);
    row(Group.ITERATIVE, "spmv", "SpMV, Poisson 100³")
        .work(Work.passes(2))
        .against(EIGEN)
        .add(Job.SPMV, side -> SparseProblems.withRandomVector(Gallery.poisson3d(side)), 100, 20);
    row(Group.ITERATIVE, "ilu", "ILU(0) solve, Poisson 100³")
        .work(Work.passes(4))
        .against(Contender.baseline("serial CSR loops"))
        .add(Job.ILU_SOLVE, SparseProblems::incompleteFactors, 100, 20);
  }

  private void sparseBatches() {
    sparseBatch("lu", "LU", Job.SPARSE_BATCH_LU);
    sparseBatch("cg", "CG with Jacobi", Job.SPARSE_BATCH_CG);
    sparseBatch("bicgstab", "BiCGSTAB with ILU(0)", Job.SPARSE_BATCH_BICGSTAB);
    sparseBatch("gmres", "GMRES(30) with ILU(0)", Job.SPARSE_BATCH_GMRES);
  }

  private void sparseBatch(String name, String title, Job job) {
    row(Group.SPARSE_BATCH, name, "Sparse batch, " + title)
        .against(Contender.baseline("one at a time"))
        .add(job, SparseProblems::shiftedPoissonBatch, 10_000, 64);
  }

  private void updates() {
    for (int entries : new int[] {3, 4, 5}) {
      row(Group.UPDATE, "entries" + entries, "Step, " + entries + " entries a column")
          .against(Contender.baseline("refactoring"), CHECKED)
          .add(Job.COLUMN_REPLACEMENT, n -> SparseProblems.staircase(n, entries), 10_000, 300);
    }
  }

  private void coldStarts(List<RealMatrices.Entry> matrices) {
    for (RealMatrices.Entry matrix : matrices) {
      if (Set.of("1138_bus", "bcsstk18").contains(matrix.name())) {
        coldStart(matrix.name(), () -> Operands.NONE, matrix.file().toString());
      }
    }
    int side = tiny ? 10 : 50;
    Supplier<Operands> poisson = () -> SparseProblems.system(Gallery.poisson3d(side));
    coldStart("poisson3d:50", poisson, "gallery:poisson3d:" + side, Contender.WARM);
  }

  private void coldStart(
      String name, Supplier<Operands> operands, String argument, Contender... others) {
    List<Contender> contenders = new ArrayList<>(List.of(others));
    contenders.add(0, Contender.wholeProcess(argument));
    Heading heading = new Heading(Group.COLD.nameOf(name), "Cold start, " + name, Group.COLD);
    Supplier<Operands> rehearsal = () -> SparseProblems.system(Gallery.poisson3d(10));
    benchmarks.add(new Benchmark(heading, Job.AUTOMATIC, operands, rehearsal, null, contenders));
  }

  private static IntFunction<Operands> systems(IntFunction<SparseMatrix> grid) {
    return side -> SparseProblems.system(grid.apply(side));
  }

  private static SparseMatrix convection2d(int side) {
    return Gallery.convectionDiffusion(side, VELOCITY, VELOCITY);
  }

  private static SparseMatrix convection3d(int side) {
    return Gallery.convectionDiffusion(side, VELOCITY, VELOCITY, VELOCITY);
  }

  private Row row(Group group, String name, String title) {
    return new Row(new Heading(group.nameOf(name), title, group));
  }

  /** A benchmark in the making, which Echelon runs on every backend. */
  private final class Row {
    private final Heading heading;
    private final List<Contender> contenders = new ArrayList<>(List.of(Contender.ECHELON));
    private @Nullable Work work;

    Row(Heading heading) {
      this.heading = heading;
    }

    Row work(Work amount) {
      work = amount;
      return against(Contender.PEAK);
    }

    Row against(Contender... others) {
      contenders.addAll(List.of(others));
      return this;
    }

    void add(Job job, IntFunction<Operands> ofSize, int size, int smallSize) {
      add(job, () -> ofSize.apply(tiny ? smallSize : size), () -> ofSize.apply(smallSize));
    }

    void add(Job job, Supplier<Operands> operands, Supplier<Operands> rehearsal) {
      contenders.addAll(otherBackends);
      benchmarks.add(
          new Benchmark(heading, job, operands, rehearsal, work, List.copyOf(contenders)));
    }
  }
}
