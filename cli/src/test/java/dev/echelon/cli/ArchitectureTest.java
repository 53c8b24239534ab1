package dev.echelon.cli;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.echelon.Echelon;
import dev.echelon.kernels.Backend;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final Pattern PACKAGE = Pattern.compile("dev\\.echelon(\\.[a-z]\\w*)*");

  /** It reads the sources, since a class file keeps no trace of a constant's origin. */
  @Test
  void usesOnlyTheExportedPackagesAndTheSupportPackage() throws Exception {
    Set<String> allowed = new HashSet<>(Set.of("dev.echelon.support"));
    allowed.addAll(exportedBeside(Echelon.class));
    allowed.addAll(exportedBeside(Backend.class));

    assertThat(packagesNamedInTheSources())
        .filteredOn(name -> !name.startsWith("dev.echelon.cli"))
        .contains("dev.echelon.support", "dev.echelon.kernels")
        .isSubsetOf(allowed);
  }

  @Test
  void packagesFormNoCycle() throws Exception {
    slices()
        .matching("dev.echelon.(**)")
        .should()
        .beFreeOfCycles()
        .check(new ClassFileImporter().importPath(locationOf(Main.class)));
  }

  private static Set<String> packagesNamedInTheSources() throws IOException {
    Set<String> named = new HashSet<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        PACKAGE
            .matcher(Files.readString(file))
            .results()
            .map(MatchResult::group)
            .forEach(named::add);
      }
    }
    return named;
  }

  /** The packages that the module of a class exports to everyone. */
  private static List<String> exportedBeside(Class<?> type) throws URISyntaxException {
    return ModuleFinder.of(locationOf(type)).findAll().stream()
        .flatMap(module -> module.descriptor().exports().stream())
        .filter(export -> !export.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .toList();
  }

  private static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
