package dev.echelon.bench.suite;

import dev.echelon.bench.suite.Benchmark.Heading;
import dev.echelon.bench.suite.Contender.Role;
import java.util.Arrays;
import java.util.List;

/** A row of the README's table of speeds, and the benchmarks that it sums up. */
public enum Headline {
  DENSE(
      "Large dense systems and least squares",
      "OpenBLAS",
      Role.CHECKED,
      Group.DENSE,
      "lu",
      "cholesky",
      "qr"),
  INVERSE(
      "The inverse of a large triangular matrix",
      "OpenBLAS",
      Role.ECHELON,
      Group.DENSE,
      "triangular-inverse"),
  BATCH(
      "Batches of dense systems of order 8 to 32",
      "A compiled loop over `dgesv`",
      Role.ECHELON,
      Group.BATCH,
      "n8",
      "n16",
      "n32"),
  GRID(
      "Sparse systems on large grids",
      "CHOLMOD, UMFPACK",
      Role.CHECKED,
      Group.GRID,
      "poisson3d",
      "poisson2d",
      "convection3d",
      "convection2d"),
  /** It covers its whole group, whose members depend on the folder of matrices. */
  REAL(
      "Sparse systems from applications, geometric mean",
      "CHOLMOD, UMFPACK",
      Role.CHECKED,
      Group.REAL),
  CG("Conjugate gradients with Jacobi", "Eigen", Role.ECHELON, Group.ITERATIVE, "cg");

  private final String title;
  private final String peer;
  private final Role checkedCall;
  private final Group group;

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<String> names;

  Headline(String title, String peer, Role checkedCall, Group group, String... names) {
    this.title = title;
    this.peer = peer;
    this.checkedCall = checkedCall;
    this.group = group;
    this.names = Arrays.stream(names).map(group::nameOf).toList();
  }

  public static boolean anyCovers(Heading heading) {
    return Arrays.stream(values()).anyMatch(headline -> headline.covers(heading));
  }

  public boolean covers(Heading heading) {
    return this == REAL ? heading.group() == group : names.contains(heading.name());
  }

  public String title() {
    return title;
  }

  public String peer() {
    return peer;
  }

  /** Who makes the call that checks its answer. Some work has no other call. */
  public Role checkedCall() {
    return checkedCall;
  }

  /** The benchmarks that it names. */
  public List<String> names() {
    return names;
  }
}
