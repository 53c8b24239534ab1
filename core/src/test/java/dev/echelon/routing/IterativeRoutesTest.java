package dev.echelon.routing;

import static dev.echelon.testing.Checks.assertConverged;
import static dev.echelon.testing.Samples.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.echelon.Echelon;
import dev.echelon.Solver;
import dev.echelon.matrix.Gallery;
import dev.echelon.matrix.Matrix;
import dev.echelon.solution.Solution;
import dev.echelon.solution.Status;
import dev.echelon.solution.StopReason;
import dev.echelon.testing.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The iterative methods through the front door. */
class IterativeRoutesTest {
  private static final Matrix POISSON = Gallery.poisson2d(6);
  private static final double[] B = vector(36, 1);

  @Test
  void everyNameSolvesAndIsReportedBack() {
    String methods =
        "cg cr mcr mcr:0.5 gmres:9 fgmres:9 gcr gcr:4 mr orthomin:2 az-orthomin:2 orthodir:2"
            + " orthores:2 axelsson:2 gcw bicg bicgstab cgnr cgne richardson richardson:0.25"
            + " chebyshev chebyshev:0.3,7.7 oc:3,5";
    for (String method : methods.split(" ", -1)) {
      Solution solution = Echelon.solver().method(method).solve(POISSON, B);
      assertConverged(solution, POISSON, B, 1e-8);
      assertThat(solution.method()).isEqualTo(method);
    }
    String preconditioners =
        "none jacobi sor:1.5 ssor:1.5 ic0 ilu0 milu milu:0.1 ilut:0.01 ilut:0.01,2 symmetric-part"
            + " symmetric-part:ic0 symmetric-part:ssor:1.2 red-black adi adi:0.7";
    for (String name : preconditioners.split(" ", -1)) {
      Solution solution = Echelon.solver().method("gmres").preconditioner(name).solve(POISSON, B);
      assertConverged(solution, POISSON, B, 1e-8);
      assertThat(solution.preconditioner()).hasValue(name);
    }
  }

  @Test
  void aBadParameterIsRefusedAtOnce() {
    for (String method :
        List.of(
            "cr:1",
            "gcr:-1",
            "oc:0,1",
            "oc:1,2,3",
            "chebyshev:1",
            "chebyshev:-1,1",
            "richardson:nan",
            "axelsson:0")) {
      assertThatIllegalArgumentException()
          .as(method)
          .isThrownBy(() -> Echelon.solver().method(method));
    }
    for (String name :
        List.of("ssor:2", "sor:x", "ilut:-1", "ic0:1", "adi:0", "symmetric-part:adi")) {
      assertThatIllegalArgumentException()
          .as(name)
          .isThrownBy(() -> Echelon.solver().preconditioner(name));
    }
  }

  @Test
  void anOrderingAppliesToThePreconditioner() {
    Solver solver = Echelon.solver().method("cg").preconditioner("ic0");
    Solution coloured = solver.ordering("multicolour").solve(POISSON, B);
    assertConverged(coloured, POISSON, B, 1e-8);
    assertThat(coloured.warnings()).isEmpty();
    assertThat(coloured.residualHistory()[1])
        .isNotEqualTo(solver.solve(POISSON, B).residualHistory()[1]);
  }

  @Test
  void leastSquaresIsHonouredAndTheRuleIsNamed() {
    Solver solver = Echelon.solver().method("gcr").leastSquares(true);
    Solution fit = solver.solve(Samples.paths(36, 36, 0), B);
    assertThat(fit.status()).isEqualTo(Status.LEAST_SQUARES);
    assertThat(fit.stopReason()).hasValue(StopReason.LEAST_SQUARES_CONVERGED);
    assertThat(solver.solve(POISSON, B).stopReason()).hasValue(StopReason.CONVERGED);
    Solution direct = Echelon.solve(POISSON, B);
    assertThat(direct.stopReason()).isEmpty();
    assertThat(direct.residualHistory()).containsExactly(direct.relativeResidual());
  }
}
