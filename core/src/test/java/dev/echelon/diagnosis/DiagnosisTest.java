package dev.echelon.diagnosis;

import static dev.echelon.testing.Samples.ones;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.echelon.kernels.Backend;
import dev.echelon.krylov.Oc;
import dev.echelon.krylov.Tableau;
import dev.echelon.krylov.internal.spectrum.Complex;
import dev.echelon.krylov.internal.spectrum.Eigenvalues;
import dev.echelon.matrix.Matrix;
import dev.echelon.precond.Ilu;
import dev.echelon.solution.Solution;
import dev.echelon.testing.OnEveryBackend;
import dev.echelon.testing.Samples;
import dev.echelon.testing.Stencils;
import dev.echelon.testing.TestBackends;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DiagnosisTest {
  private static void assertSymmetricPart(
      Matrix a, Ilu ilu, double min, double max, Backend backend) {
    Interval range = PreconditionerProbes.of(a, ilu.setUp(a)).symmetricPart(backend);
    assertThat(range.min()).isCloseTo(min, withinPercentage(1));
    assertThat(range.max()).isCloseTo(max, withinPercentage(1));
  }

  /** Elman (1985), tables 2, 9 and 10. */
  @Test
  void theSymmetricPartOfThePreconditionedMatrix() {
    Backend backend = TestBackends.get("simd");
    double[][] rows = {
      {0, 50, 0.1721, 1.317, 0.2396, 2.593},
      {50, 50, -49.33, 56.05, 0.6813, 1.032},
      {-50, 50, 0.04327, 1.565, -2.903e10, 2.903e10}
    };
    for (double[] row : rows) {
      Matrix a = Stencils.elman1985(31, row[0], row[1]).a();
      assertSymmetricPart(a, Ilu.zeroFill(), row[2], row[3], backend);
      assertSymmetricPart(a, Ilu.modified(), row[4], row[5], backend);
    }
    for (double[] row :
        new double[][] {{-10, -0.6329, 4.023}, {-64, -28.25, 54.65}, {-72, -7.155e5, 7.156e5}}) {
      assertSymmetricPart(
          Stencils.elman1985(63, row[0], 100).a(), Ilu.modified(), row[1], row[2], backend);
    }
    double p = 50 / 32.0;
    Matrix upwind = Stencils.constant(31, 4 + 4 * p, -1 - 2 * p, -1 - 2 * p, -1, -1);
    assertSymmetricPart(upwind, Ilu.zeroFill(), 0.1498, 1.111, backend);
    assertSymmetricPart(upwind, Ilu.modified(), 0.9508, 1.514, backend);
  }

  @OnEveryBackend
  void theProbesOfAKnownMatrix(Backend backend) {
    Matrix a = Samples.matrix("2 8 0; -2 2 0; 0 0 -6");
    PreconditionerProbes probes = PreconditionerProbes.of(a, Samples.diagonal(0.5, 0.5, 0.5));
    assertThat(probes.realParts(backend).min()).isCloseTo(-3, within(1e-13));
    assertThat(probes.realParts(backend).max()).isCloseTo(1, within(1e-13));
    assertThat(probes.symmetricPart(backend).max()).isCloseTo(2.5, within(1e-13));
    assertThat(PreconditionerProbes.of(a, Ilu.zeroFill().setUp(a)).amplification(backend))
        .isCloseTo(1, within(1e-14));
  }

  /** Elman (1985), figures 2 and 3, and the regions of §4. */
  @Test
  void limitingPivotsAndRegionsOfStability() {
    FivePointStencil stencil = FivePointStencil.central(25 / 16.0, 25 / 16.0);
    assertThat(stencil.iluPivot()).isCloseTo(4.6235115, within(1e-6));
    assertThat(stencil.miluPivot()).isCloseTo(5.125, within(1e-6));
    Random random = new Random(1);
    for (int k = 0; k < 1000; k++) {
      double p1 = random.nextDouble(-6, 6);
      double p2 = random.nextDouble(-6, 6);
      double smaller = Math.min(Math.abs(p1), Math.abs(p2));
      boolean opposed = smaller <= 2 || (Math.abs(p1) - 2) * (Math.abs(p2) - 2) <= 3;
      assertThat(FivePointStencil.central(p1, p2).isIluStable())
          .isEqualTo(p1 * p2 > 0 ? p1 * p2 <= 1 : opposed);
      assertThat(FivePointStencil.central(p1, p2).isMiluStable())
          .isEqualTo(p1 * p2 > 0 || smaller <= 1);
      FivePointStencil upwind = FivePointStencil.upwind(Math.abs(p1), Math.abs(p2));
      assertThat(upwind.isIluStable() && upwind.isMiluStable()).isTrue();
      assertThat(upwind.miluPivot())
          .isCloseTo(2 * (1 + Math.abs(p1) + Math.abs(p2)), within(1e-10));
    }
  }

  /** Hayami and Sugihara (2004), §3.5 and examples 1 and 2. */
  @Test
  void rangesAndNullSpaces() {
    assertStructure(Stencils.hayamiSugihara(20, 5, true), 19, true, true, true, true);
    assertStructure(Stencils.hayamiSugihara(3, 1, false), 2, true, false, true, false);
    assertStructure(Stencils.hayamiSugihara(100, 10, false), 99, true, false, true, false);
    assertStructure(Samples.matrix("1 0 0; 0 0 1; 0 0 0"), 2, false, false, false, false);
    assertStructure(Samples.matrix("1e200 -1e200; 0 0"), 1, true, false, true, false);
    assertStructure(Samples.matrix("0 1; 1 0"), 2, true, true, false, false);
  }

  private static void assertStructure(Matrix a, int rank, boolean... answers) {
    SingularStructure s = SingularStructure.of(a);
    assertThat(s.rank()).isEqualTo(rank);
    assertThat(answers)
        .containsExactly(
            s.rangeComplementsNullSpace(),
            s.rangeIsOrthogonalToNullSpace(),
            s.gcrSolvesConsistentSystems(),
            s.gcrReachesLeastSquares());
  }

  /** Grcar (1989), table 4c and Theorem 2. */
  @Test
  void aConstantTableauConvergesAsItsDomainPredicts() {
    Tableau tableau = Tableau.ofRows(new double[] {0.8, 0.2}, new double[] {1, -0.7});
    double[][] domain =
        Convergence.domain(tableau, new double[] {0, -0.094}, new double[] {0, 1.068});
    assertThat(domain[0][0]).isCloseTo(1, within(1e-14));
    assertThat(domain[1][1]).isCloseTo(0.872, within(0.005));
    Solution solution =
        Oc.constant(tableau)
            .solve(
                Samples.matrix("-0.094 1.068; -1.068 -0.094"),
                ones(2),
                TestBackends.get("reference"));
    assertThat(Convergence.observedRate(solution.residualHistory()))
        .isCloseTo(domain[1][1], within(0.005));
    assertThat(Convergence.observedRate(new double[] {1})).isNaN();
  }

  /**
   * Grcar (1989), figure 8. The eigenvalues are very sensitive: reducing A itself to Hessenberg
   * form moves them enough to give 0.884, whereas its transpose needs no reduction.
   */
  @Test
  void thePublishedTableauConvergesOnItsMatrix() {
    Tableau tableau =
        Tableau.ofRows(
            new double[] {1.421, -0.421},
            new double[] {0.261, -0.172},
            new double[] {-0.130, 0.102});
    Matrix a = Stencils.grcar().a();
    Complex[][] hessenberg = new Complex[201][201];
    for (int i = 0; i < 201; i++) {
      for (int j = 0; j < 201; j++) {
        hessenberg[i][j] = new Complex(a.get(j, i), 0);
      }
    }
    double worst =
        Eigenvalues.ofHessenberg(hessenberg).stream()
            .mapToDouble(z -> Convergence.factor(tableau, z.re(), z.im()))
            .max()
            .orElseThrow();
    assertThat(worst).isCloseTo(0.866, within(0.001));
  }
}
