package dev.echelon.bench.report;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.echelon.bench.suite.Contender.Role;
import dev.echelon.bench.suite.Group;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The manual's page. A section lies between {@code <!-- NAME -->} and {@code <!-- /NAME -->}, and
 * all else is prose, which is left as it is.
 */
public final class Document {
  private Document() {}

  /** Every table that has a row. */
  public static String tables(List<Results> configurations) {
    return sections(configurations).values().stream()
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  /** Rewrites the page's tables, and its charts beside it. The main configuration is first. */
  public static void write(Path page, List<Results> configurations) throws IOException {
    Map<String, String> sections = sections(configurations);
    Chart targets = new Chart();
    Chart real = new Chart();
    for (Results results : configurations) {
      String label = Summary.label(results);
      Score.against(Role.PEER, results).forEach(score -> targets.add(label, score));
      new Details(results)
          .members(Role.PEER, Group.REAL)
          .forEach(result -> Score.of(Role.PEER, result).ifPresent(s -> real.add(label, s)));
    }
    Path folder = page.resolveSibling("");
    String caption = "Echelon's speed over the native peer's";
    sections.put("targets-chart", targets.write(folder, "benchmarks-targets.png", caption));
    sections.put("real-chart", real.write(folder, "benchmarks-real.png", caption));
    replace(page, fill(Files.readString(page), sections));
  }

  private static Map<String, String> sections(List<Results> configurations) {
    Details main =
        new Details(configurations.isEmpty() ? new Results("", "") : configurations.get(0));
    Map<String, String> sections = new LinkedHashMap<>();
    sections.put("machines", Summary.machines(configurations));
    for (Group group : Group.values()) {
      sections.put(
          group.name().toLowerCase(Locale.ROOT).replace('_', '-'),
          group == Group.COLD ? main.coldStarts() : main.comparison(group));
    }
    sections.put("java", main.javaPeers());
    sections.put("backends", main.otherBackends());
    sections.put("targets", Summary.targets(configurations));
    return sections;
  }

  static String fill(String page, Map<String, String> sections) throws IOException {
    StringBuilder text = new StringBuilder(page);
    for (Map.Entry<String, String> section : sections.entrySet()) {
      String opening = "<!-- " + section.getKey() + " -->";
      String closing = "<!-- /" + section.getKey() + " -->";
      int start = text.indexOf(opening);
      int end = text.indexOf(closing);
      if (start < 0 || end < start) {
        throw new IOException("the page lacks " + opening + " followed by " + closing);
      }
      String body = section.getValue().isEmpty() ? "\n" : "\n\n" + section.getValue() + "\n";
      text.replace(start + opening.length(), end, body);
    }
    return text.toString();
  }

  /** An interruption leaves the old file or the new one, never a part. */
  static void replace(Path file, CharSequence text) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    Files.move(Files.writeString(draft, text), file, ATOMIC_MOVE);
  }
}
