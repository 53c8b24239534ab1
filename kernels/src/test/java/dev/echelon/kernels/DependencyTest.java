package dev.echelon.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Who may use whom in this module, by the references in its class files. */
class DependencyTest {
  /** A line of jdeps. Nested classes count as their outermost one. */
  private static final Pattern USE =
      Pattern.compile(
          "dev\\.echelon\\.kernels\\.([\\w.]+)\\S* +-> dev\\.echelon\\.kernels\\.([\\w.]+)");

  /** The public packages: what a kernel is asked, and no way of computing it. */
  private static final String CONTRACT = "(batched\\.|fronts\\.|spi\\.)?\\w+";

  private record Use(String user, String used) {}

  private static List<Use> uses;

  @BeforeAll
  static void readClassFiles() throws URISyntaxException {
    Path classes =
        Path.of(Backend.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    // Given the module's root, jdeps would insist on finding the modules that it requires.
    String tree = classes.resolve("dev").toString();
    int status = ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, "-v", tree);
    assertThat(status).as(listing.toString()).isZero();
    uses =
        USE.matcher(listing.toString())
            .results()
            .map(m -> new Use(m.group(1), m.group(2)))
            .toList();
  }

  /** What the classes that match use, other than each other and the contract. */
  private static Set<String> usedBy(String classes) {
    Set<String> used = new TreeSet<>();
    uses.stream().filter(use -> use.user.matches(classes)).forEach(use -> used.add(use.used));
    used.removeIf(name -> name.matches(classes) || name.matches(CONTRACT));
    return used;
  }

  private static List<String> usersOf(String classes) {
    return uses.stream()
        .filter(use -> use.used.matches(classes) && !use.user.matches(classes))
        .map(Use::user)
        .distinct()
        .toList();
  }

  @Test
  void theOracleSharesOnlyMemoryAndShapeChecks() {
    assertThat(usedBy("reference\\..*"))
        .containsExactlyInAnyOrder(
            "host.HostBlock",
            "host.HostMemory",
            "host.HostResource",
            "internal.BatchShapes",
            "internal.FrontShapes",
            "internal.Shapes");
    assertThat(usedBy("host\\.Host(Block|Memory|Resource)|internal\\.\\w*Shapes")).isEmpty();
  }

  /** A default method of {@link Backend} is a way in that no class file of the oracle shows. */
  @Test
  void theOracleHasItsOwnProductLists() {
    try (Backend reference = Backends.open("reference")) {
      assertThat(reference.productLists().getClass().getPackageName())
          .isEqualTo("dev.echelon.kernels.reference");
    }
  }

  @Test
  void onlyDiscoveryKnowsTheOracle() {
    assertThat(usersOf("reference\\..*")).containsExactly("Selector");
  }

  @Test
  void composedAlgorithmsReadNoMemoryThemselves() {
    assertThat(usedBy("composed\\..*")).containsExactly("host.ExtendedProducts");
    assertThat(usersOf("host\\.ExtendedProducts")).containsExactly("composed.SerialProductLists");
  }

  @Test
  void hostMemoryAndThreadsKnowNoAlgorithm() {
    assertThat(usedBy("host\\.\\w+")).isEmpty();
  }
}
