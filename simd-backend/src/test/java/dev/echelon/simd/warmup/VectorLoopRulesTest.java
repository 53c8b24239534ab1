package dev.echelon.simd.warmup;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.echelon.simd.loops.VectorBodies;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Reads the compiled classes, so that a new vector loop is held to the rules without being listed.
 */
class VectorLoopRulesTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Gate.class.getProtectionDomain().getCodeSource().getLocation());

  private static List<JavaMethod> bodies() {
    return CLASSES.get(VectorBodies.class).getAllSubclasses().stream()
        .flatMap(type -> type.getMethods().stream())
        .filter(method -> !method.getModifiers().contains(JavaModifier.PRIVATE))
        .toList();
  }

  private static List<JavaCodeUnit> entries() {
    return bodies().stream()
        .flatMap(body -> body.getCallsOfSelf().stream())
        .map(JavaMethodCall::getOrigin)
        .distinct()
        .toList();
  }

  private static String nameOf(JavaCodeUnit entry) {
    return entry.getOwner().getSimpleName() + "." + entry.getName();
  }

  @Test
  void onlyBodiesTouchVectors() {
    assertThat(CLASSES.stream().filter(VectorLoopRulesTest::touchesVectors))
        .isNotEmpty()
        .allMatch(type -> type.isAssignableTo(VectorBodies.class));
  }

  /** The shape only tells the width. */
  private static boolean touchesVectors(JavaClass type) {
    return type.getDirectDependenciesFromSelf().stream()
        .map(use -> use.getTargetClass().getName())
        .anyMatch(name -> name.startsWith("jdk.incubator.") && !name.endsWith(".VectorShape"));
  }

  @Test
  void everyVectorLoopHasAnExerciseBehindAGate() {
    Set<String> exercised = new TreeSet<>();
    Warm.GATES.forEach(
        (name, gate) -> {
          List<Rehearsal> rehearsals = gate.rehearsals(new Meter());
          assertThat(rehearsals).as("the exercises behind %s", name).isNotEmpty();
          rehearsals.forEach(rehearsal -> exercised.add(rehearsal.name()));
        });

    assertThat(bodies()).allMatch(body -> !body.getCallsOfSelf().isEmpty(), "has an entry");
    assertThat(entries())
        .map(VectorLoopRulesTest::nameOf)
        .containsExactlyInAnyOrderElementsOf(exercised);
  }

  /** The calls in a lambda count as those of the initializer that holds it. */
  @Test
  void theExercisesCallEveryEntryThroughItsScalarTwin() {
    assertThat(entries())
        .isNotEmpty()
        .allSatisfy(
            entry ->
                assertThat(
                        entry
                            .getOwner()
                            .getStaticInitializer()
                            .orElseThrow()
                            .getMethodCallsFromSelf())
                    .as(nameOf(entry))
                    .anyMatch(
                        call ->
                            call.getName().equals(entry.getName())
                                && call.getTargetOwner().isAssignableTo(ScalarTwins.class)));
  }

  @Test
  void thePackagesFormNoCycle() {
    slices().matching("dev.echelon.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
