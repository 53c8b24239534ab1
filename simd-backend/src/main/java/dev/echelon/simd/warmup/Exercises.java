package dev.echelon.simd.warmup;

import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;

/**
 * The dummy calls with which a class of vector loops is warmed. That class fills this while it is
 * initialized, with an {@link #add} beside each loop.
 *
 * @param <T> the class of the scalar twins
 */
public final class Exercises<T extends ScalarTwins<T>> {
  /** The calls in a round. */
  private static final int CALLS = 70;

  private final T vector;
  private final Level concern;
  private final double[] operands;
  private final int[] sizes;
  private final List<Exercise> exercises = new ArrayList<>();

  /**
   * Starts with no exercises.
   *
   * @param vector the vector loops, to which an open gate leads
   * @param concern the level at which a loop that never compiles is logged
   * @param operands the array in which the exercises work; each round finds it full of ones
   * @param sizes the sizes that a round goes through, again and again
   */
  public Exercises(T vector, Level concern, double[] operands, int... sizes) {
    this.vector = vector;
    this.concern = concern;
    this.operands = operands;
    this.sizes = sizes;
  }

  /**
   * Puts a loop behind a gate.
   *
   * <p>Over all the sizes, {@code call} must take every branch of the loop. C2 leaves out a branch
   * that it never saw taken, and the first real call to take it would send the loop back to the
   * interpreter.
   *
   * @param loop the name of the loop's method
   * @param call calls that method of the given twins once, for the given size, allocating nothing
   */
  public void add(Gate<T> gate, String loop, ObjIntConsumer<T> call) {
    exercises.add(new Exercise(gate, loop, call));
  }

  /** A rehearsal for each loop behind a gate. The last to succeed opens it. */
  List<Rehearsal> rehearsals(Gate<T> gate, Meter meter) {
    List<Rehearsal> rehearsals = new ArrayList<>();
    AtomicInteger unfinished = new AtomicInteger();
    for (Exercise exercise : exercises) {
      if (exercise.gate == gate) {
        unfinished.incrementAndGet();
        rehearsals.add(
            new Rehearsal(
                vector.getClass().getSimpleName() + "." + exercise.loop,
                concern,
                meter,
                () -> exercise.playRound(vector),
                () -> exercise.playRound(gate.scalar()),
                () -> {
                  if (unfinished.decrementAndGet() == 0) {
                    gate.route(vector);
                  }
                }));
      }
    }
    return rehearsals;
  }

  private final class Exercise {
    private final Gate<T> gate;
    private final String loop;
    private final ObjIntConsumer<T> call;

    Exercise(Gate<T> gate, String loop, ObjIntConsumer<T> call) {
      this.gate = gate;
      this.loop = loop;
      this.call = call;
    }

    void playRound(T twins) {
      Arrays.fill(operands, 1);
      for (int k = 0; k < CALLS; k++) {
        call.accept(twins, sizes[k % sizes.length]);
      }
    }
  }
}
