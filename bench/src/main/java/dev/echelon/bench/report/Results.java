package dev.echelon.bench.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import dev.echelon.bench.measure.Result;
import dev.echelon.bench.measure.Timing;
import dev.echelon.bench.suite.Contender.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The latest results of one configuration. Its file has a line of JSON for the machine, and then
 * one for each result. A benchmark keeps an older result only for contenders that no newer one has.
 */
public final class Results {
  private static final String SUFFIX = ".jsonl";
  private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

  private record Header(String machine, Map<String, String> software) {}

  private final String configuration;
  private final String machine;
  private final Map<String, String> software = new TreeMap<>();

  /** By the benchmark's name, newest first. */
  private final Map<String, List<Result>> byName = new LinkedHashMap<>();

  public Results(String configuration, String machine) {
    this.configuration = configuration;
    this.machine = machine;
  }

  /** Every configuration in the folder. The main one is first: the oldest JDK, at its widest. */
  public static List<Results> readAll(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    List<Results> all = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(SUFFIX)).toList()) {
        all.add(read(file));
      }
    }
    all.sort(
        Comparator.comparing((Results results) -> results.configuration.endsWith("avx2"))
            .thenComparing(Results::configuration));
    return all;
  }

  private static Results read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    if (lines.isEmpty()) {
      throw new IOException(file + " is empty");
    }
    try {
      Header header = JSON.fromJson(lines.get(0), Header.class);
      Results results =
          new Results(file.getFileName().toString().replace(SUFFIX, ""), header.machine());
      results.describe(header.software());
      for (String line : lines.subList(1, lines.size())) {
        Result result = JSON.fromJson(line, Result.class);
        results.history(result.heading().name()).add(result);
      }
      return results;
    } catch (JsonParseException e) {
      throw new IOException(file + " is damaged: " + e.getMessage(), e);
    }
  }

  /** Writes the benchmarks in the given order, and those that it does not name last. */
  public void write(Path folder, List<String> order) throws IOException {
    StringBuilder text = new StringBuilder(JSON.toJson(new Header(machine, software)) + "\n");
    Stream.concat(order.stream(), byName.keySet().stream())
        .distinct()
        .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
        .forEach(result -> text.append(JSON.toJson(result)).append('\n'));
    Document.replace(Files.createDirectories(folder).resolve(configuration + SUFFIX), text);
  }

  public void add(Result result) {
    List<Result> history = history(result.heading().name());
    Set<String> covered = new HashSet<>(contenders(result));
    List<Result> kept =
        history.stream().filter(older -> covered.addAll(contenders(older))).toList();
    history.clear();
    history.add(result);
    history.addAll(kept);
  }

  public void describe(Map<String, String> programs) {
    software.putAll(programs);
  }

  public String configuration() {
    return configuration;
  }

  /** Such as "JDK 17, AVX-512". */
  String label() {
    return configuration
        .toUpperCase(Locale.ROOT)
        .replace("JDK", "JDK ")
        .replace("-", ", ")
        .replace("AVX512", "AVX-512");
  }

  /** Such as {@code jdk17}. */
  String jdk() {
    return configuration.split("-", 2)[0];
  }

  public String machine() {
    return machine;
  }

  Map<String, String> software() {
    return software;
  }

  /** For each benchmark, the newest result in which that role was played, else the newest. */
  List<Result> latest(Role role) {
    return latest(result -> result.all(role).stream().anyMatch(Timing::ran));
  }

  /** For each benchmark, the newest result that passes the test, else the newest. */
  List<Result> latest(Predicate<Result> test) {
    return byName.values().stream()
        .map(history -> history.stream().filter(test).findFirst().orElse(history.get(0)))
        .toList();
  }

  private List<Result> history(String name) {
    return byName.computeIfAbsent(name, key -> new ArrayList<>());
  }

  private static List<String> contenders(Result result) {
    return result.timings().stream().filter(Timing::ran).map(Timing::contender).toList();
  }
}
