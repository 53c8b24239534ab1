package dev.echelon.bench.measure;

import dev.echelon.bench.measure.Timing.Outcome;

/** The process, or processes, in which a contender does its work. */
interface Player {
  /** One way for a contender to do its work. */
  record Variant(String setting, int threads) {}

  /** An answer's error, and its count of factor entries or of iterations. */
  record Check(double error, long count) {}

  /** A contender cannot go on with a benchmark. */
  final class Withdrawal extends Exception {
    private static final long serialVersionUID = 1;

    final Outcome outcome;

    Withdrawal(Outcome outcome, String reason) {
      super(reason);
      this.outcome = outcome;
    }
  }

  /** Runs for at least a turn's seconds, and returns those of one run, which the cap limits. */
  double time(Problem problem, Variant variant, double turn, double cap) throws Withdrawal;

  /** Checks the answer of the latest turn. */
  Check check(Problem problem) throws Withdrawal;

  /** Whether it must warm up on the problem itself, as a JVM that stays alive must. */
  boolean compilesAsItRuns();

  /** Whether its latest turn left nothing to compile. */
  boolean wasWarm();

  /** Notes that it rehearses so, and tells whether that is new to it. */
  boolean startsRehearsal(String kind);
}
