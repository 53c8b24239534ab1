package dev.echelon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.echelon.cli.charts.PictureFile;
import dev.echelon.cli.charts.SpyChart;
import dev.echelon.cli.command.CommandReport;
import dev.echelon.matrix.Gallery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A file's name and content stay text in every kind of output. */
@DisabledOnOs(
    value = OS.WINDOWS,
    disabledReason = "Windows forbids these characters in the names of files")
class HostileTextTest {
  private static final String CONTROLS = "[\\x00-\\x09\\x0b-\\x1f\\x7f-\\x9f\\u202e]";
  private static final String COMMENT = "% </title></svg><script>alert(1)</script> \033[2J\n";

  @TempDir Path folder;

  /** Each name, and how it is shown. */
  static String[][] names() {
    String markup = "<script>alert(1)<b>&amp;]]><!--\"'%s$1\\";
    return new String[][] {
      {markup, markup},
      {"a\033[2J\001\n\177z", "a [2J   z"},
      {"é矩😀", "é矩😀"},
      {"a\u009b\uffff\u202ez", "a   z"}
    };
  }

  private Path path(String name) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException e) {
      return abort("this locale has no such file names");
    }
  }

  private Path matrix(String name, String entry) throws IOException {
    return Files.writeString(
        path(name),
        "%%MatrixMarket matrix array real general\n" + COMMENT + "1 1\n" + entry + "\n");
  }

  private static void assertHeading(Path svg, String shown) throws Exception {
    var xml = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(svg.toFile());
    assertThat(xml.getElementsByTagName("title").item(0).getTextContent()).endsWith(shown);
    assertThat(xml.getElementsByTagName("text").item(0).getTextContent()).endsWith(shown);
    assertThat(xml.getElementsByTagName("script").getLength()).isZero();
  }

  @ParameterizedTest
  @MethodSource("names")
  void inPicturesAndJson(String name, String shown) throws Exception {
    Path svg = path(name + ".svg");
    for (List<String> use : List.of(List.of("info", "spy"), List.of("solve", "plot"))) {
      Outcome outcome = Outcome.of(use.get(0), matrix(name, "2"), "--" + use.get(1), svg, "--json");
      assertThat(outcome.json(0).get(use.get(1)).getAsString()).isEqualTo(svg.toString());
      assertThat(outcome.out()).doesNotContainPattern(CONTROLS);
      assertHeading(svg, shown);
      Files.delete(svg);
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void onThePageAndTheTerminal(String name, String shown) throws IOException {
    Path page = path(name + ".html");
    Outcome outcome =
        Outcome.of(
            "compare",
            matrix(name, "2"),
            "--html",
            page,
            "--backend=reference",
            "--repeat=1",
            "--time-limit=0.1");
    assertThat(outcome.out()).contains(shown).doesNotContainPattern(CONTROLS);
    Document html = Jsoup.parse(Files.readString(page));
    assertThat(html.selectFirst("h1").wholeText()).endsWith(shown);
    assertThat(html.select("script, b")).isEmpty();

    Outcome refused = Outcome.of("info", matrix(name, "\033]0;x\007"));
    refused.assertRefused(2, "is not a number");
    assertThat(refused.err()).doesNotContainPattern(CONTROLS);
  }

  /** These need no file of that name, so they run in any locale. */
  @Test
  void evenHalfACharacterIsHarmless() throws Exception {
    String name = "é😀\u009b\uffff\ud800z";
    Path svg = path("a.svg");
    new PictureFile(svg, List.of()).write(name, new SpyChart(Gallery.poisson2d(2)));
    assertHeading(svg, "é😀   z");

    String json = new CommandReport().key("name", name).json();
    assertThat(json).isEqualTo("{\"name\":\"é😀\\u009b\\uffff\\ud800z\"}\n");
  }
}
