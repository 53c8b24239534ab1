package dev.echelon.bench.suite;

import java.util.List;

/**
 * One of those who do a benchmark's work.
 *
 * @param program the worker that runs it
 * @param settings its ways to do the work, of which the fastest counts
 */
public record Contender(String name, Role role, String program, List<String> settings) {
  public enum Role {
    /** Echelon on the {@code simd} backend. Where a row has {@link #CHECKED}, it checks nothing. */
    ECHELON,
    /** The native library, or the plainer method, that Echelon is compared with. */
    PEER,
    /** The peer of {@link #CHECKED}, where {@link #PEER} only factors. */
    SOLVING_PEER,
    /** The machine's arithmetic or memory at its fastest. */
    PEAK,
    JAVA_PEER,
    /** Echelon on another backend. */
    BACKEND,
    /** Echelon on {@code simd}, by the call that refines, checks and estimates the condition. */
    CHECKED,
    /** Echelon on all threads, where the others have one. */
    THREADED;

    /** Whether its ratio to a peer is reported as Echelon's speed. */
    public boolean isSubject() {
      return this == ECHELON || this == CHECKED;
    }

    /** Such a contender may be very slow, so it is held to a time cap. */
    public boolean isCapped() {
      return this == JAVA_PEER || this == BACKEND;
    }
  }

  /** The program that is a whole run of {@code ./echelon solve}, on the matrix in the setting. */
  public static final String LAUNCHER = "launcher";

  public static final String SIMD = "simd";
  public static final String REFERENCE = "reference";
  private static final String PLAIN = "plain";
  private static final String BASELINE = "baseline";

  static final Contender ECHELON = of("Echelon", Role.ECHELON, SIMD, PLAIN);
  static final Contender CHECKED = of("checked", Role.CHECKED, SIMD, "checked");
  static final Contender THREADED = of("all threads", Role.THREADED, SIMD, PLAIN);
  static final Contender PEAK = of("peak", Role.PEAK, "peak", PLAIN);
  static final Contender OPENBLAS = of("OpenBLAS", Role.PEER, "openblas", PLAIN);
  static final Contender OPENBLAS_QR = of("OpenBLAS", Role.PEER, "openblas", "dgeqrt", "dgeqrf");
  static final Contender DGESV_LOOP = of("dgesv loop", Role.PEER, "openblas", PLAIN);
  static final Contender CHOLMOD = of("CHOLMOD", Role.PEER, "suitesparse", "AMD", "METIS");
  static final Contender CHOLMOD_SMALL =
      of("CHOLMOD", Role.PEER, "suitesparse", "AMD", "METIS", "simplicial");
  static final Contender UMFPACK = of("UMFPACK", Role.PEER, "suitesparse", "AMD", "METIS");
  static final Contender EIGEN = of("Eigen", Role.PEER, "eigen", PLAIN);
  static final Contender EJML = of("EJML", Role.JAVA_PEER, "ejml", PLAIN);
  static final Contender OJALGO = of("ojAlgo", Role.JAVA_PEER, "ojalgo", PLAIN);
  static final Contender WARM = of("warm", Role.PEER, SIMD, PLAIN);

  /** The number of threads that it may use in a group's benchmarks. */
  public int mostThreads(Group group, int processors) {
    boolean serial = settings.contains(BASELINE) || (group.isSerial() && role != Role.THREADED);
    return serial ? 1 : processors;
  }

  static Contender baseline(String name) {
    return of(name, Role.PEER, SIMD, BASELINE);
  }

  /** OpenBLAS from A and b to x, by the fastest of these routines. */
  static Contender solvingBy(String... routines) {
    return of("OpenBLAS solver", Role.SOLVING_PEER, "openblas", routines);
  }

  static Contender backend(String name) {
    return of(name, Role.BACKEND, name, PLAIN);
  }

  static Contender wholeProcess(String matrix) {
    return of("whole process", Role.ECHELON, LAUNCHER, matrix);
  }

  private static Contender of(String name, Role role, String program, String... settings) {
    return new Contender(name, role, program, List.of(settings));
  }
}
