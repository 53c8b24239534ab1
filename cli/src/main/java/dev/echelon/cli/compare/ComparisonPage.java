package dev.echelon.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.echelon.cli.charts.Figure;
import dev.echelon.cli.charts.Svg;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.SolutionText;
import dev.echelon.cli.operands.MatrixArgument;
import dev.echelon.cli.solve.SolverOptions;
import dev.echelon.solution.Solution;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A comparison as one web page that needs no other file and no script. */
final class ComparisonPage {
  private final Comparison comparison;
  private final StringBuilder html = new StringBuilder();

  private ComparisonPage(Comparison comparison) {
    this.comparison = comparison;
  }

  /** {@code obstacle} says why no chart can be drawn, if that is so. */
  static String of(Comparison comparison, SolverOptions options, @Nullable String obstacle)
      throws IOException {
    ComparisonPage page = new ComparisonPage(comparison);
    page.addHead();
    page.addResult();
    page.addSetting(options.details());
    page.element("h2", "Charts");
    if (obstacle == null) {
      page.addCharts();
    } else {
      page.element("p", "There are none, since " + obstacle + ".");
    }
    return page.html
        .append(resource("comparison-method.html"))
        .append("</body>\n</html>\n")
        .toString();
  }

  private void addHead() throws IOException {
    html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n")
        .append(resource("comparison-head.html"));
    element("title", "Backends compared on " + comparison.system().name());
    html.append("</head>\n<body>\n");
    element("h1", "Backends compared on " + comparison.system().name());
  }

  private void addResult() {
    Comparison.Verdict verdict = comparison.verdict();
    html.append(verdict.status().isSuccess() ? "<div class=\"good\">" : "<div class=\"bad\">");
    element("strong", verdict.status().label() + ":");
    element("span", verdict.message());
    html.append("</div>\n<div class=\"wide\"><table>\n");
    List<List<String>> rows = ComparisonTable.of(comparison);
    for (int i = 0; i < rows.size(); i++) {
      html.append("<tr>");
      for (int j = 0; j < rows.get(i).size(); j++) {
        element(i == 0 || j == 0 ? "th" : "td", rows.get(i).get(j));
      }
      html.append("</tr>\n");
    }
    html.append("</table></div>\n");
    for (BackendResult result : comparison.results()) {
      result
          .message()
          .filter(message -> !message.equals(verdict.message()))
          .ifPresent(message -> element("p", result.name() + ": " + message));
    }
    comparison.warnings().forEach(warning -> element("p", "Warning: " + warning));
  }

  private void addSetting(Map<String, String> details) {
    Solution typical = comparison.typical();
    html.append("<h2>Problem</h2>\n<dl>\n");
    fact("matrix", MatrixArgument.describe(comparison.system().a()));
    fact("right-hand side", comparison.system().describeRightHandSides());
    fact("method", SolutionText.method(typical));
    typical
        .conditionEstimate()
        .ifPresent(value -> fact("condition about", SolutionText.figure(value)));
    details.forEach(this::fact);
    comparison.baseline().ifPresent(baseline -> fact("baseline", baseline.name()));
    html.append("</dl>\n<h2>Hardware</h2>\n<dl>\n");
    fact("processor", MachineDescription.processor());
    fact("system", MachineDescription.system());
    fact("Java", MachineDescription.java());
    fact(
        "Echelon",
        Objects.toString(ComparisonPage.class.getPackage().getImplementationVersion(), "unknown"));
    comparison.results().forEach(result -> fact(result.name(), result.trial().device()));
    comparison.unavailable().forEach((name, reason) -> fact(name, "unavailable: " + reason));
    html.append("</dl>\n");
  }

  private void addCharts() {
    int number = 0;
    for (Figure figure : ComparisonCharts.of(comparison)) {
      html.append("<figure>\n");
      element("figcaption", figure.caption());
      html.append(Svg.of(figure, figure.caption(), "chart" + ++number + "-")).append("</figure>\n");
    }
  }

  private void fact(String label, String value) {
    element("dt", label);
    element("dd", value);
  }

  /** All text from outside comes through here, and none goes into an attribute. */
  private void element(String tag, String text) {
    String escaped =
        Console.printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    html.append("<%s>%s</%s>\n".formatted(tag, escaped, tag));
  }

  private static String resource(String name) throws IOException {
    try (InputStream text =
        Objects.requireNonNull(ComparisonPage.class.getResourceAsStream(name))) {
      return new String(text.readAllBytes(), UTF_8);
    }
  }
}
