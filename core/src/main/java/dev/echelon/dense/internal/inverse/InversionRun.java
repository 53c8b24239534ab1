package dev.echelon.dense.internal.inverse;

import dev.echelon.accuracy.InverseErrors;
import dev.echelon.accuracy.internal.Acceptance;
import dev.echelon.accuracy.internal.Ratios;
import dev.echelon.dense.internal.lu.BlockedLu;
import dev.echelon.dense.internal.symmetric.BlockedCholesky;
import dev.echelon.dense.internal.symmetric.BunchKaufman;
import dev.echelon.direct.DirectMethod;
import dev.echelon.direct.Factorization;
import dev.echelon.direct.Guard;
import dev.echelon.direct.internal.GuardRules;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Diagonal;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Norm;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Summation;
import dev.echelon.kernels.Triangle;
import dev.echelon.kernels.Triangular;
import dev.echelon.matrix.DenseMatrix;
import dev.echelon.matrix.Matrix;
import dev.echelon.matrix.internal.ColumnMajor;
import dev.echelon.matrix.internal.Norms;
import dev.echelon.matrix.internal.Symmetry;
import dev.echelon.progress.ProgressListener;
import dev.echelon.progress.internal.Progress;
import dev.echelon.solution.Phase;
import dev.echelon.solution.internal.Evidence;
import dev.echelon.solution.internal.Figures;
import dev.echelon.solution.internal.Stopwatch;
import dev.echelon.triangular.InverseFormula;
import dev.echelon.triangular.internal.Leaves;
import dev.echelon.triangular.internal.TriangularInverter;
import dev.echelon.triangular.internal.TriangularMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One matrix on its way to an inverse: each method, from the matrix to the evidence for it. */
public final class InversionRun {
  /** Up to this order the whole residual costs next to nothing. */
  private static final int ALWAYS_MEASURED = 128;

  /** Partial pivoting seldom lets the entries grow by more than a hundredth of this. */
  private static final double ALARMING_GROWTH = 1e5;

  /** The columns whose norms are taken in one call. */
  private static final int STRIP = 256;

  /** An inverse of LU, from the block that holds both factors. */
  public interface LuMethod {
    Block invert(Inverter inverter, Block lu, Scope scope);
  }

  private final Matrix a;
  private final Block bound;
  private final Side side;
  private final Guard guard;
  private final ProgressListener listener;
  private final Inverter inverter;
  private final Scope scope;
  private final Backend backend;
  private final Evidence evidence;
  private final Stopwatch stopwatch;
  private @Nullable Triangle triangle;
  private boolean unproved;

  public InversionRun(
      Matrix a,
      Inverter inverter,
      Guard guard,
      ProgressListener listener,
      Evidence evidence,
      Stopwatch stopwatch,
      Scope scope) {
    this.backend = scope.backend();
    this.a = a;
    this.bound = ColumnMajor.of(a).shareWith(scope);
    this.side = inverter.side();
    this.guard = guard;
    this.listener = listener;
    this.inverter = inverter;
    this.scope = scope;
    this.evidence = evidence;
    this.stopwatch = stopwatch;
  }

  /** By the given formula, or else by the one that is proved for the side. */
  public Block triangular(@Nullable InverseFormula chosen, boolean byColumns) {
    triangle = TriangularMatrix.of(a, evidence.method()).triangle();
    InverseFormula proved = TriangularInverter.stableFormula(side);
    InverseFormula formula = chosen == null ? proved : chosen;
    unproved = formula != proved;
    var method = new TriangularInverter(backend, formula, Summation.STANDARD);
    Triangular t = Triangular.of(bound, triangle, Diagonal.STORED);
    Block x = scope.allocate(a.rows(), a.rows());
    if (byColumns) {
      method.byColumns(t, x, inverter.leaf(), inverter.progress());
    } else {
      method.byHalves(t, x, inverter.leaf(), inverter.progress());
    }
    return x;
  }

  public Block lu(LuMethod method) {
    Block lu = scope.copyOf(bound);
    Indices pivots = scope.allocateIndices(a.rows());
    new BlockedLu(backend).factor(lu, pivots, new Progress(listener, "factor"));

    try (Scope scratch = new Scope(backend)) {
      Block u = scratch.allocate(a.rows(), a.rows());
      backend.dense().expand(lu.upper(), u);
      double growth = largestNorm(Norm.INFINITY, u) / largestNorm(Norm.INFINITY, bound);
      if (growth > ALARMING_GROWTH) {
        evidence.warn("elimination made the entries grow by a factor of " + Figures.brief(growth));
      }
    }
    stopwatch.lap(Phase.FACTOR);
    Block x = method.invert(inverter, lu, scope);
    inverter.unswapColumns(pivots, x);
    return x;
  }

  /** This method is proved to keep UXL − I small, but neither AX − I nor XA − I. */
  public Block luBordering() {
    unproved = true;
    return lu(Inverter::byBordering);
  }

  public Block cholesky() {
    Symmetry.require(a, evidence.method());
    Block l = scope.copyOf(bound);
    new BlockedCholesky(backend).factor(l, new Progress(listener, "factor"));
    stopwatch.lap(Phase.FACTOR);
    return inverter.ofCholesky(l.lower(), scope);
  }

  public Block ldlt() {
    Symmetry.require(a, evidence.method());
    var factors = BunchKaufman.factor(scope.copyOf(bound), new Progress(listener, "factor"), scope);
    stopwatch.lap(Phase.FACTOR);
    return inverter.ofLdlt(factors, scope);
  }

  /** Solves AX = I or AᵀXᵀ = I by QR, which no growth can harm. */
  public Block qr(Function<ProgressListener, DirectMethod> qr) {
    boolean left = side == Side.LEFT;
    Factorization factors = scope.own(qr.apply(listener).factor(left ? a.transpose() : a, backend));
    stopwatch.lap(Phase.FACTOR);
    Block identity = Inverter.identity(a.rows(), scope);
    Block x = scope.allocate(a.rows(), a.rows());
    factors.bind(backend).apply(identity, x);
    if (left) {
      backend.dense().transpose(x, identity);
    }
    return left ? identity : x;
  }

  /**
   * Gathers the evidence for this X, which is used up, and returns the error that the guard goes
   * by.
   */
  public double measure(Block x) {
    double normOfA = Math.min(oneNorm(bound), Double.MAX_VALUE);
    double normOfX = oneNorm(x);
    double[] probed = probe(x);
    double error = Ratios.relative(probed[0], normOfA * normOfX);
    if (!Double.isFinite(normOfX) || !Double.isFinite(error)) {
      return Double.NaN;
    }
    DenseMatrix inverse = ColumnMajor.adoptFinite(x.rows(), x.cols(), backend.memory().take(x));
    // An estimate is trusted only while it is no larger than its own rounding errors.
    boolean doubtful = error > Acceptance.DOUBLE.roundingLevel() * Math.sqrt(a.rows());
    if (unproved || doubtful || a.rows() <= ALWAYS_MEASURED) {
      error = InverseErrors.normwiseResidual(a, inverse, side, backend);
    }
    double condition = Math.max(1, normOfA * normOfX);
    evidence.setIterate(inverse, error, probed[1]).setConditionEstimate(condition);
    return GuardRules.of(guard).isComponentwise()
        ? InverseErrors.componentwiseResidual(a, inverse, side, backend)
        : error;
  }

  /**
   * ‖Rv‖₁/‖v‖₂ and ‖Rv‖₂/‖v‖₂ for the residual R and a fixed vector v of scattered signs and sizes.
   * The first is usually within a factor √n of ‖R‖₁, and costs two products with a vector.
   */
  private double[] probe(Block x) {
    Random random = new Random(1);
    double[] v = new double[a.rows()];
    Arrays.setAll(v, i -> (random.nextBoolean() ? 1 : -1) * (1 + random.nextDouble()) / v.length);
    Block start = scope.share(v, v.length, 1);
    Block r = side == Side.LEFT ? times(x, times(bound, start)) : times(bound, times(x, start));
    backend.vectors().axpy(-1, start, r);
    double length = Norms.euclidean(v);
    return new double[] {
      Ratios.relative(largestNorm(Norm.ONE, r), length),
      Ratios.relative(largestNorm(Norm.TWO, r), length)
    };
  }

  private Block times(Block matrix, Block vector) {
    Block product = scope.copyOf(vector);
    if (triangle == null) {
      backend.dense().gemv(1, matrix, vector, 0, product);
    } else {
      backend.dense().trmm(Side.LEFT, 1, Triangular.of(matrix, triangle, Diagonal.STORED), product);
    }
    return product;
  }

  /** Of a triangle, this reads little more than the half that is not zero. */
  private double oneNorm(Block matrix) {
    int n = matrix.rows();
    Block norms = scope.allocate(n, 1);
    int[] breaks = Leaves.breaks(n, STRIP);
    for (int k = 0; k + 1 < breaks.length; k++) {
      int from = breaks[k];
      int to = breaks[k + 1];
      Block strip =
          matrix.block(
              triangle == Triangle.LOWER ? from : 0, triangle == Triangle.UPPER ? to : n, from, to);
      backend.vectors().norms(Norm.ONE, strip, norms.rowRange(from, to));
    }
    return Norms.largest(backend.memory().take(norms));
  }

  private double largestNorm(Norm norm, Block columns) {
    Block norms = scope.allocate(columns.cols(), 1);
    backend.vectors().norms(norm, columns, norms);
    return Norms.largest(backend.memory().take(norms));
  }
}
