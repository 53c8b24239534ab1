package dev.echelon.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.measure.Timing;
import dev.echelon.bench.measure.Timing.Outcome;
import dev.echelon.bench.suite.Benchmark;
import dev.echelon.bench.suite.Benchmark.Heading;
import dev.echelon.bench.suite.Catalog;
import dev.echelon.bench.suite.Contender.Role;
import dev.echelon.bench.suite.Group;
import dev.echelon.bench.suite.Headline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final Heading LU = new Heading("dense/lu", "LU", Group.DENSE);

  private final Results results = new Results("jdk17-avx512", "a machine");

  @Test
  void aNewRunReplacesOnlyItsOwnSidesAndNoRatioMixesRuns(@TempDir Path folder) throws IOException {
    results.add(result(LU, "full", ours(1), peer(2), java("EJML", Outcome.TIMED, 8)));
    results.add(result(LU, "quick", ours(5), peer(1)));
    results.add(result(LU, "quick", ours(2), peer(3)));
    results.write(folder, List.of());

    assertThat(Files.readAllLines(folder.resolve("jdk17-avx512.jsonl"))).hasSize(3);
    assertThat(Document.tables(Results.readAll(folder)))
        .contains("| **1.50** | 1e-15, 1e-15 | quick |")
        .contains("| **8.00** | full |");
  }

  @Test
  void aMissingPeerIsReportedButErasesNothing() {
    Timing missing = new Timing("OpenBLAS", Role.PEER, Outcome.MISSING, "", 0, List.of(), 0, 0);
    results.add(result(LU, "full", ours(1), missing));
    assertThat(tables()).contains("OpenBLAS not installed").doesNotContain("**");
    results.add(result(LU, "full", ours(1), peer(2)));
    results.add(result(LU, "full", ours(4), missing));
    assertThat(tables()).contains("**2.00**");
  }

  @Test
  void theFasterJavaPeerCountsAndACapGivesOnlyABound() {
    Timing capped = java("EJML", Outcome.CAPPED, 10);
    results.add(result(LU, "full", ours(1), peer(1), capped, java("ojAlgo", Outcome.TIMED, 2)));
    assertThat(tables()).contains("| **2.00** | full |");
    results.add(result(LU, "full", ours(5), peer(1), capped, java("ojAlgo", Outcome.CAPPED, 10)));
    assertThat(tables()).contains("| > 10.0 s | > 10.0 s | **> 2.0** | full |");
  }

  @Test
  void aRatioIsRoundedDown() {
    results.add(result(LU, "full", ours(1), peer(0.899)));
    assertThat(tables()).contains("| LU | 0.89 |");
  }

  @Test
  void realMatricesAreSummedUpByTheirGeometricMean() {
    results.add(result(new Heading("real/a", "a", Group.REAL), "full", ours(2), peer(1)));
    results.add(result(new Heading("real/b", "b", Group.REAL), "full", ours(1), peer(8)));
    assertThat(tables()).contains("| 2 real matrices, geometric mean | 2.00 |");
  }

  @Test
  void aColdStartStandsBesideTheWarmTime() {
    results.add(result(new Heading("cold/a", "a", Group.COLD), "full", ours(3), peer(1)));
    assertThat(tables()).contains("| a | JDK 17, AVX-512 | 3.00 s | 1.00 s |");
  }

  @Test
  void aCheckedCallIsComparedWithThePeerThatAlsoSolves() {
    results.add(result(LU, "quick", ours(1), peer(2), checked(4), solvingPeer(3)));

    assertThat(summary().checkedCalls()).contains("| LU | 0.75 |");
    assertThat(summary().uncheckedCalls()).contains("| LU | 2.00 |");
    assertThat(tables()).contains("| LU | 4.00 s (2) | OpenBLAS solver 3.00 s (2) | **0.75** |");
  }

  @Test
  void theReadmeSpansCheckedCallsAlone() {
    Results avx2 = new Results("jdk17-avx2", "a machine");
    Results newer = new Results("jdk25-avx2", "a machine");
    double seconds = 1;
    for (String name : Headline.DENSE.names()) {
      Heading heading = new Heading(name, name, Group.DENSE);
      results.add(result(heading, "quick", ours(1), peer(9), checked(seconds), solvingPeer(2)));
      avx2.add(result(heading, "quick", ours(1), peer(9)));
      seconds *= 2;
    }
    Heading cg = new Heading("iterative/cg", "CG", Group.ITERATIVE);
    avx2.add(result(cg, "quick", ours(1), peer(3)));
    newer.add(result(cg, "quick", ours(1), peer(7)));
    results.add(
        result(new Heading("real/a", "a", Group.REAL), "full", ours(1), peer(2), checked(8)));
    results.add(
        result(new Heading("real/b", "b", Group.REAL), "full", ours(1), peer(2), checked(2)));

    assertThat(ReadmeTable.of(new Summary(List.of(results, newer, avx2))))
        .startsWith("| Work | Peer | JDK 17, AVX2 | JDK 17, AVX-512 |\n")
        .contains("| OpenBLAS |  | 0.50 to 2.00 |")
        .contains("|  | 0.50 on 2 matrices |")
        .contains("| Eigen | 3.00 |  |");
  }

  @Test
  void theReadmeGivesNoSpanOverPartOfARow() {
    results.add(result(LU, "quick", ours(1), peer(2), checked(4), solvingPeer(3)));
    assertThat(ReadmeTable.of(summary())).contains(Headline.DENSE.title()).doesNotContain("0.75");
  }

  @Test
  void aQuickRunKeepsWhatOnlyFullModeMeasures() {
    Heading batch = new Heading("batch/n8", "n = 8", Group.BATCH);
    Timing threaded = timing("all threads", Role.THREADED, Outcome.TIMED, 2);
    results.add(result(batch, "full", ours(3), peer(3), threaded));
    results.add(result(batch, "quick", ours(1), peer(4)));
    assertThat(tables()).contains("| **4.00** | 1.50 | 1e-15, 1e-15 | quick |");
  }

  @Test
  void everyHeadlineNamesBenchmarksThatMakeItsCheckedCall(@TempDir Path noMatrices)
      throws IOException {
    List<Benchmark> catalog = Catalog.all(noMatrices, /* tiny= */ true);
    for (Headline headline : Headline.values()) {
      List<Benchmark> covered = catalog.stream().filter(b -> headline.covers(b.heading())).toList();
      assertThat(covered).map(b -> b.heading().name()).isEqualTo(headline.names());
      for (Benchmark benchmark : covered) {
        boolean hasOwnCall =
            benchmark.contenders().stream().anyMatch(c -> c.role() == Role.CHECKED);
        assertThat(headline.checkedCall()).isEqualTo(hasOwnCall ? Role.CHECKED : Role.ECHELON);
      }
    }
  }

  @Test
  void aStoredResultOpensWhateverOtherKeysItHas(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("jdk17-avx2.jsonl"),
        """
        {"machine":"a machine","software":{}}
        {"heading":{"name":"dense/lu","title":"LU","group":"DENSE","other":0.9},"mode":"full",\
        "timings":[{"side":"Echelon","role":"ECHELON","outcome":"TIMED","detail":"","seconds":[1]},\
        {"side":"OpenBLAS","role":"PEER","outcome":"TIMED","detail":"","seconds":[2]}]}
        """);
    assertThat(Document.tables(Results.readAll(folder))).contains("OpenBLAS 2.00 s", "**2.00**");
  }

  @Test
  void theManualAndTheReadmeShowTheStoredResults() throws IOException {
    List<Results> stored = Results.readAll(Path.of("results"));
    String page = Files.readString(Path.of("..", "docs", "benchmarks.md"));

    assertThat(stored).isNotEmpty();
    assertThat(Document.fill(page, Document.sections(stored))).isEqualTo(page);
    assertThat(Files.readString(Path.of("..", "README.md")))
        .contains(ReadmeTable.of(new Summary(stored)));
  }

  @Test
  void onlyTheTextBetweenMarkersIsRewritten() throws IOException {
    assertThat(Document.fill("a\n<!-- t -->\nold\n<!-- /t -->\nb", Map.of("t", "new\n")))
        .isEqualTo("a\n<!-- t -->\n\nnew\n\n<!-- /t -->\nb");
    assertThatIOException()
        .isThrownBy(() -> Document.fill("<!-- t -->", Map.of("t", "")))
        .withMessageContaining("<!-- /t -->");
  }

  private Summary summary() {
    return new Summary(List.of(results));
  }

  private String tables() {
    return Document.tables(List.of(results));
  }

  private static Result result(Heading heading, String mode, Timing... timings) {
    return new Result(heading, mode, 0, "", List.of(timings));
  }

  private static Timing ours(double seconds) {
    return timing("Echelon", Role.ECHELON, Outcome.TIMED, seconds);
  }

  private static Timing peer(double seconds) {
    return timing("OpenBLAS", Role.PEER, Outcome.TIMED, seconds);
  }

  private static Timing checked(double seconds) {
    return timing("checked", Role.CHECKED, Outcome.TIMED, seconds);
  }

  private static Timing solvingPeer(double seconds) {
    return timing("OpenBLAS solver", Role.SOLVING_PEER, Outcome.TIMED, seconds);
  }

  private static Timing java(String name, Outcome outcome, double seconds) {
    return timing(name, Role.JAVA_PEER, outcome, seconds);
  }

  private static Timing timing(String contender, Role role, Outcome outcome, double seconds) {
    return new Timing(contender, role, outcome, "", 2, List.of(seconds), 1e-15, 0);
  }
}
