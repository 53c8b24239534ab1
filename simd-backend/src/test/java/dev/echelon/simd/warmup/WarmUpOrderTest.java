package dev.echelon.simd.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.simd.FreshJvm;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * All loops share the Vector API's methods, and so what the JIT has learnt about those. A loop that
 * compiles well when it comes first may therefore box when it comes after others.
 */
@Tag("slow")
class WarmUpOrderTest {
  @ParameterizedTest
  @ValueSource(strings = {"ArrayLoops,ScalarLanes,TileLoops", "ScalarLanes,TileLoops,ArrayLoops"})
  void noLoopBoxesWhicheverComesFirst(String classes) throws Exception {
    assertThat(FreshJvm.runWaitingForCompiler(WarmUpOrderTest.class, "-Dorder=" + classes))
        .contains("all gates open: true", "still boxing: []");
  }

  public static void main(String[] args) {
    List<String> boxing = new ArrayList<>();
    for (String owner : System.getProperty("order").split(",", -1)) {
      Warm.GATES.forEach(
          (name, gate) -> {
            if (name.startsWith(owner + ".")) {
              boxing.addAll(loopsThatKeepBoxing(gate));
            }
          });
    }
    System.out.println("all gates open: " + Warm.GATES.values().stream().allMatch(Gate::isOpen));
    System.out.println("still boxing: " + boxing);
  }

  /** Stops short of the round from which a loop may pass by its speed alone. */
  private static List<String> loopsThatKeepBoxing(Gate<?> gate) {
    List<Rehearsal> active = gate.rehearsals(new Meter());
    for (int round = 0; round < Rehearsal.PATIENT_ROUNDS && !active.isEmpty(); round++) {
      WarmUp.playOneRoundEach(active);
    }
    return active.stream().map(Rehearsal::name).toList();
  }
}
