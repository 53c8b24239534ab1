package dev.echelon.cli.check;

import static dev.echelon.cli.Sabotage.sabotaged;
import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.cli.command.CommandReport;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.batched.BatchIteration;
import dev.echelon.kernels.batched.BatchMethod;
import dev.echelon.kernels.batched.BatchReport;
import dev.echelon.kernels.batched.BatchedKernels;
import dev.echelon.kernels.fronts.Assembly;
import dev.echelon.kernels.fronts.FrontKernels;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Faults in batches and fronts, most of which a driver's refinement or restarts would hide. */
class BatchAndFrontChecksTest {
  private static final List<BackendCheck> BATCHES = BatchKernelChecks.all();
  private static final List<BackendCheck> FRONTS = FrontKernelChecks.all();

  /** The names of the checks that a backend fails. Closes it. */
  private static List<String> failed(List<BackendCheck> checks, Backend backend) {
    try (backend;
        Backend reference = Backends.open("reference")) {
      return checks.stream()
          .filter(check -> !check.judge(backend, check.results().apply(reference)).passed())
          .map(BackendCheck::name)
          .toList();
    }
  }

  /** The reference backend, with a fault in the arguments of each call of a kernel. */
  private static Backend before(Class<?> family, String kernel, Consumer<Object[]> fault) {
    return sabotaged(
        kernel,
        (sound, method, arguments) -> {
          if (method.getDeclaringClass() == family) {
            fault.accept(arguments);
          }
          return method.invoke(sound, arguments);
        });
  }

  /** The reference backend, which changes one of a kernel's outputs when the kernel has run. */
  private static Backend after(Class<?> family, String kernel, Consumer<Object[]> fault) {
    return sabotaged(
        kernel,
        (sound, method, arguments) -> {
          Object result = method.invoke(sound, arguments);
          if (method.getDeclaringClass() == family) {
            fault.accept(arguments);
          }
          return result;
        });
  }

  private static void scale(double factor, Block block) {
    try (Backend reference = Backends.open("reference")) {
      reference.vectors().scale(factor, block, block);
    }
  }

  @Test
  void soundBackendsPass() {
    for (String name : List.of("reference", "simd")) {
      assertThat(failed(BATCHES, Backends.open(name))).isEmpty();
      assertThat(failed(FRONTS, Backends.open(name))).isEmpty();
    }
  }

  /** A kernel that joins either family must get a check too. */
  @Test
  void anyKernelThatDoesNothingIsCaught() {
    List<Method> kernels =
        Stream.of(BatchedKernels.class, FrontKernels.class)
            .flatMap(family -> Stream.of(family.getMethods()))
            .filter(method -> !method.getName().equals("peers"))
            .toList();
    for (Method kernel : kernels) {
      Backend idle =
          sabotaged(
              kernel.getName(),
              (sound, method, arguments) ->
                  method.equals(kernel) ? null : method.invoke(sound, arguments));
      boolean batched = kernel.getDeclaringClass() == BatchedKernels.class;
      assertThat(failed(batched ? BATCHES : FRONTS, idle)).as("%s", kernel).isNotEmpty();
    }
  }

  @Test
  void anErrorInTheNinthDigitOfABatchIsCaught() {
    Backend faulty =
        after(BatchedKernels.class, "solve", given -> scale(1 + 1e-9, (Block) given[3]));

    assertThat(failed(BATCHES, faulty)).containsExactly("batch eliminations", "batch iterates");
  }

  @Test
  void aFlatteringResidualIsCaught() {
    int row = BatchReport.residualNorm(1);
    Backend faulty =
        after(
            BatchedKernels.class,
            "solve",
            given -> scale(0.99, ((Block) given[4]).rowRange(row, row + 1)));

    assertThat(failed(BATCHES, faulty)).containsExactly("batch iterates");
  }

  @Test
  void aPreconditionerThatIsLeftOutIsCaught() {
    Backend faulty =
        before(
            BatchedKernels.class,
            "solve",
            given -> {
              if (given[0] instanceof BatchMethod method && method.iteration().isPresent()) {
                BatchIteration iteration = method.iteration().get();
                given[0] = BatchMethod.iterative(method.pattern().orElseThrow(), iteration);
              }
            });

    assertThat(failed(BATCHES, faulty)).containsExactly("batch iterates");
  }

  @Test
  void anErrorInTheNinthDigitOfASchurComplementIsCaught() {
    Backend faulty =
        after(
            FrontKernels.class,
            "factor",
            given -> scale(1 + 1e-9, ((Assembly) ((List<?>) given[0]).get(0)).front().update()));

    assertThat(failed(FRONTS, faulty))
        .containsExactly("cholesky fronts", "ldlt fronts", "lu fronts");
  }

  @Test
  void aThresholdThatIsIgnoredIsCaught() {
    Backend faulty = before(FrontKernels.class, "factor", given -> given[2] = 1e-12);

    assertThat(failed(FRONTS, faulty)).containsExactly("ldlt fronts", "lu fronts");
  }

  @Test
  void aSolveThatIsNeverTransposedIsCaught() {
    Backend faulty = before(FrontKernels.class, "solve", given -> given[1] = false);

    assertThat(failed(FRONTS, faulty)).containsExactly("lu fronts");
  }

  @Test
  void theCommandRunsTheseChecks() {
    CheckTable table = CheckTable.ofAllChecks();

    assertThat(table.finish(new CommandReport()).text())
        .contains(
            Stream.concat(BATCHES.stream(), FRONTS.stream()).map(BackendCheck::name).toList());
  }
}
