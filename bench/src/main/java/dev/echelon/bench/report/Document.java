package dev.echelon.bench.report;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.echelon.bench.suite.Contender.Role;
import dev.echelon.bench.suite.Group;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The manual's page and the README. A section lies between {@code <!-- NAME -->} and {@code <!--
 * /NAME -->}, and all else is prose, which is left as it is.
 */
public final class Document {
  private static final Set<Group> WITH_CHECKED_TABLE =
      Set.of(Group.DENSE, Group.GRID, Group.REAL, Group.UPDATE);

  private Document() {}

  /** Every table that has a row. */
  public static String tables(List<Results> configurations) {
    return sections(configurations).values().stream()
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  /** Rewrites their tables, and the charts beside the page. The main configuration is first. */
  public static void write(Path page, Path readme, List<Results> configurations)
      throws IOException {
    Summary summary = new Summary(configurations);
    Map<String, String> sections = sections(configurations);
    Path folder = page.resolveSibling("");
    String caption = "The speed of Echelon's checked call over the peer's";
    sections.put(
        "summary-chart", summary.checkedChart().write(folder, "benchmarks-summary.png", caption));
    sections.put("real-chart", summary.realChart().write(folder, "benchmarks-real.png", caption));
    replace(page, fill(Files.readString(page), sections));
    replace(readme, fill(Files.readString(readme), Map.of("speed", ReadmeTable.of(summary))));
  }

  static Map<String, String> sections(List<Results> configurations) {
    Summary summary = new Summary(configurations);
    Details main =
        new Details(configurations.isEmpty() ? new Results("", "") : configurations.get(0));
    Map<String, String> sections = new LinkedHashMap<>();
    sections.put("machines", summary.machines());
    for (Group group : Group.values()) {
      if (WITH_CHECKED_TABLE.contains(group)) {
        sections.put(group.label() + "-checked", main.comparisons(Role.CHECKED, group));
      }
      sections.put(
          group.label(),
          group == Group.COLD ? summary.coldStarts() : main.comparisons(Role.ECHELON, group));
    }
    sections.put("java", main.javaPeers());
    sections.put("backends", main.otherBackends());
    sections.put("summary-checked", summary.checkedCalls());
    sections.put("summary-unchecked", summary.uncheckedCalls());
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
        throw new IOException("a page lacks " + opening + " followed by " + closing);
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
