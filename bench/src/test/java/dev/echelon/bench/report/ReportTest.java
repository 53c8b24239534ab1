package dev.echelon.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.echelon.bench.measure.Result;
import dev.echelon.bench.measure.Timing;
import dev.echelon.bench.measure.Timing.Outcome;
import dev.echelon.bench.suite.Benchmark.Heading;
import dev.echelon.bench.suite.Contender.Role;
import dev.echelon.bench.suite.Group;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final Heading LU = new Heading("dense/lu", "LU", Group.DENSE, 0.9);

  private final Results results = new Results("jdk17-avx512", "a machine");

  @Test
  void aNewRunReplacesOnlyItsOwnSidesAndNoRatioMixesRuns(@TempDir Path folder) throws IOException {
    results.add(result(LU, "full", ours(1), peer(2), java("EJML", Outcome.TIMED, 8)));
    results.add(result(LU, "quick", ours(5), peer(1)));
    results.add(result(LU, "quick", ours(2), peer(3)));
    results.write(folder, List.of());

    assertThat(Files.readAllLines(folder.resolve("jdk17-avx512.jsonl"))).hasSize(3);
    assertThat(Document.tables(Results.readAll(folder)))
        .contains("| **1.50** | 0.9, met | 1e-15, 1e-15 | quick |")
        .contains("| **8.00** | 3, met | full |");
  }

  @Test
  void aMissingPeerIsReportedButErasesNothing() {
    Timing missing = new Timing("OpenBLAS", Role.PEER, Outcome.MISSING, "", 0, List.of(), 0, 0);
    results.add(result(LU, "full", ours(1), missing));
    assertThat(tables()).contains("OpenBLAS not installed").doesNotContain("met");
    results.add(result(LU, "full", ours(1), peer(2)));
    results.add(result(LU, "full", ours(4), missing));
    assertThat(tables()).contains("**2.00**");
  }

  @Test
  void theFasterJavaPeerCountsAndACapGivesOnlyABound() {
    Timing capped = java("EJML", Outcome.CAPPED, 10);
    results.add(result(LU, "full", ours(1), peer(1), capped, java("ojAlgo", Outcome.TIMED, 2)));
    assertThat(tables()).contains("| **2.00** | 3, **missed** |");
    results.add(result(LU, "full", ours(5), peer(1), capped, java("ojAlgo", Outcome.CAPPED, 10)));
    assertThat(tables()).contains("| > 10.0 s | > 10.0 s | **> 2.0** | 3, **undecided** |");
  }

  @Test
  void aNarrowMissIsNotRoundedUpToItsTarget() {
    results.add(result(LU, "full", ours(1), peer(0.899)));
    assertThat(tables()).contains("| LU | 0.9 | **0.89, missed** |");
  }

  @Test
  void realMatricesAreJudgedByTheirGeometricMean() {
    results.add(result(new Heading("real/a", "a", Group.REAL, 1), "full", ours(2), peer(1)));
    results.add(result(new Heading("real/b", "b", Group.REAL, 1), "full", ours(1), peer(8)));
    assertThat(tables()).contains("| 2 real matrices, geometric mean | 1 | 2.00 |");
  }

  @Test
  void aColdStartIsJudgedByItsExcessOverTheWarmTime() {
    results.add(result(new Heading("cold/a", "a", Group.COLD, 2.5), "full", ours(3), peer(1)));
    assertThat(tables()).contains("| a | warm + 2.5 s | warm + 2.00 s |");
  }

  @Test
  void onlyTheTextBetweenMarkersIsRewritten() throws IOException {
    assertThat(Document.fill("a\n<!-- t -->\nold\n<!-- /t -->\nb", Map.of("t", "new\n")))
        .isEqualTo("a\n<!-- t -->\n\nnew\n\n<!-- /t -->\nb");
    assertThatIOException()
        .isThrownBy(() -> Document.fill("<!-- t -->", Map.of("t", "")))
        .withMessageContaining("<!-- /t -->");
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

  private static Timing java(String name, Outcome outcome, double seconds) {
    return timing(name, Role.JAVA_PEER, outcome, seconds);
  }

  private static Timing timing(String contender, Role role, Outcome outcome, double seconds) {
    return new Timing(contender, role, outcome, "", 2, List.of(seconds), 1e-15, 0);
  }
}
