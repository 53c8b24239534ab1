package dev.echelon.cli.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Descriptions of this machine, for a page that others may read. None names it or its user. */
final class MachineDescription {
  private MachineDescription() {}

  static String processor() {
    int count = Runtime.getRuntime().availableProcessors();
    String model =
        linuxModel()
            .or(() -> Optional.ofNullable(System.getenv("PROCESSOR_IDENTIFIER")))
            .orElse(System.getProperty("os.arch"));
    return model + ", " + count + (count == 1 ? " processor" : " processors");
  }

  private static Optional<String> linuxModel() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  static String system() {
    return System.getProperty("os.name") + " on " + System.getProperty("os.arch");
  }

  static String java() {
    return String.format(
        Locale.ROOT,
        "%s %s, with a heap of up to %.1f GB",
        System.getProperty("java.vm.name"),
        System.getProperty("java.version"),
        (double) Runtime.getRuntime().maxMemory() / 1e9);
  }
}
