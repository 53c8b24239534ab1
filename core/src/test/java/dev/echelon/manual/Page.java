package dev.echelon.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown file, split into its fenced blocks of Java and the lines outside any fence. */
record Page(Path file, List<String> prose, List<Example> examples) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** The README and every page under docs. */
  static List<Page> manual() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .map(Page::read)
          .toList();
    }
  }

  static Page read(Path file) {
    try {
      return parse(file, Files.readAllLines(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Page parse(Path file, List<String> lines) {
    List<String> prose = new ArrayList<>();
    List<Example> examples = new ArrayList<>();
    int fence = -1;
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).strip().startsWith("```")) {
        if (fence < 0) {
          prose.add(lines.get(i));
        }
      } else if (fence < 0) {
        fence = i;
      } else {
        if (lines.get(fence).strip().equals("```java")) {
          String code = String.join("\n", lines.subList(fence + 1, i)).stripIndent();
          examples.add(new Example(file.getFileName().toString(), fence + 2, code));
        }
        fence = -1;
      }
    }
    if (fence >= 0) {
      throw new IllegalArgumentException(file + " never closes the fence of line " + (fence + 1));
    }
    return new Page(file, prose, examples);
  }

  /** The prose between a heading and the next one. */
  Page section(String heading) {
    List<String> lines =
        prose.stream()
            .dropWhile(line -> !line.matches("#+ " + Pattern.quote(heading)))
            .skip(1)
            .takeWhile(line -> !line.startsWith("#"))
            .toList();
    return new Page(file, lines, List.of());
  }

  /** The first group of each match in the prose. */
  List<String> find(Pattern pattern) {
    return pattern.matcher(String.join("\n", prose)).results().map(hit -> hit.group(1)).toList();
  }

  /** The anchors that GitHub gives the headings. */
  Set<String> anchors() {
    Set<String> anchors = new HashSet<>();
    for (String heading : find(Pattern.compile("(?m)^#+ (.*)$"))) {
      String slug =
          heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-');
      String anchor = slug;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = slug + "-" + repeat;
      }
    }
    return anchors;
  }

  @Override
  public String toString() {
    return ROOT.relativize(file).toString();
  }
}
