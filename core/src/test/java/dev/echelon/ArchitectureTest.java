package dev.echelon;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.echelon.kernels.Backend;
import dev.echelon.solution.internal.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each package, with its internal ones, may use only itself and those before it. */
  private static final List<String> LAYERS =
      List.of(
          "kernels",
          "progress",
          "matrix",
          "io",
          "ordering",
          "solution",
          "accuracy",
          "catalog",
          "support",
          "direct",
          "triangular",
          "dense",
          "sparse",
          "structured",
          "update",
          "precond",
          "krylov",
          "diagnosis",
          "batch",
          "nonlinear",
          "routing",
          "");

  private static final JavaClasses CORE =
      new ClassFileImporter()
          .importUrl(Echelon.class.getProtectionDomain().getCodeSource().getLocation());

  private static int layer(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.", -1);
    return LAYERS.indexOf(parts.length > 2 ? parts[2] : "");
  }

  @Test
  void packagesUseOnlyLowerLayers() {
    List<String> upward =
        CORE.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getPackageName().startsWith("dev.echelon"))
            .filter(
                use ->
                    layer(use.getTargetClass()) < 0
                        || layer(use.getTargetClass()) > layer(use.getOriginClass()))
            .map(Dependency::getDescription)
            .toList();

    assertThat(CORE).hasSizeGreaterThan(50);
    assertThat(upward).isEmpty();
  }

  @Test
  void driversNeverKnowTheirBackend() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.echelon.kernels.reference..",
            "dev.echelon.kernels.host..",
            "dev.echelon.kernels.composed..",
            "dev.echelon.simd..",
            "dev.echelon.cuda..",
            "jdk.incubator..",
            "jcuda..")
        .orShould()
        .callMethod(Backend.class, "device")
        .check(CORE);
  }

  @Test
  void internalPackagesFormNoCycles() {
    slices().matching("dev.echelon.(*).internal.(*)..").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void onlyTheAcceptanceAndAnIterationsRuleCanPassAnAnswer() {
    assertThat(CORE.get(Verdict.class).getMethod("passed", boolean.class).getAccessesToSelf())
        .extracting(use -> use.getOriginOwner().getSimpleName())
        .containsOnly("Acceptance", "IterativeRun");
  }

  @Test
  void theLibraryNeverPrints() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
  }
}
