package dev.echelon.kernels.surface;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds a module's exports to the {@code api.txt} in its folder, and to its listing in each {@link
 * Release}. Each module extends this.
 */
public abstract class SurfaceContract {
  private static final Path RECORD = Path.of("api.txt");
  private static final Path PROJECT = Path.of("..");
  private static final Path SOURCES = Path.of("src/main/java");
  private static final Pattern OUR_TYPE = Pattern.compile("dev\\.echelon[.a-z]*\\.[A-Z][\\w$]*");

  private final Exports exports;

  protected SurfaceContract(Class<?> memberOfModule) {
    exports = Exports.of(memberOfModule);
  }

  @Test
  final void theExportsAreThoseOnRecord() throws IOException {
    String mode = System.getProperty("echelon.api", "check");
    assertThat(mode).as("echelon.api").isIn("check", "add", "rewrite");
    List<String> lines = Signatures.of(exports);
    Listing now = Listing.parse(lines);

    if (!mode.equals("rewrite")) {
      assertThat(breaks(recorded(), Listing.read(recordsOfAllModules())))
          .as("changes that would break users: removals, and new methods with no default body")
          .isEmpty();
    }
    if (!mode.equals("check")) {
      Files.writeString(RECORD, String.join("\n", lines) + "\n");
    }
    assertThat(now.missingFrom(recorded()))
        .as("new exports; to keep them for ever, run mvn test -Dtest=SurfaceTest -Dechelon.api=add")
        .isEmpty();
    assertThat(recorded().missingFrom(now))
        .as("lines that are out of date; run mvn test -Dtest=SurfaceTest -Dechelon.api=add")
        .isEmpty();
  }

  private static Listing recorded() throws IOException {
    return Listing.read(List.of(RECORD));
  }

  private static List<Path> recordsOfAllModules() throws IOException {
    try (Stream<Path> folders = Files.list(PROJECT)) {
      return folders.map(folder -> folder.resolve(RECORD)).filter(Files::exists).sorted().toList();
    }
  }

  /** No value of {@code echelon.api} affects this. */
  @Test
  final void noReleaseIsBroken() throws IOException {
    String module = Path.of("").toAbsolutePath().getFileName().toString();
    for (Release release : Release.allIn(PROJECT.resolve("releases"), Release.DIGESTS)) {
      for (Path listing : release.listings()) {
        // A module whose folder is renamed would otherwise count as new, and escape the check.
        assertThat(PROJECT.resolve(Release.moduleOf(listing)).resolve(RECORD)).exists();
      }
      assertThat(breaks(release.of(module), Listing.read(release.listings())))
          .as("changes that would break code written against release %s", release.version())
          .isEmpty();
    }
  }

  private List<Listing.Entry> breaks(Listing earlier, Listing siblings) {
    return earlier.brokenBy(
        Listing.parse(Signatures.of(exports)),
        siblings,
        Listing.parse(Signatures.ofAncestors(exports)));
  }

  @Test
  final void noSignatureNamesAHiddenType() throws ClassNotFoundException {
    Set<String> named = new TreeSet<>();
    for (Class<?> type : exports.types()) {
      Stream.concat(
              Signatures.supertypes(type).map(Type::getTypeName),
              Signatures.members(type).map(SurfaceContract::inFull))
          .flatMap(signature -> OUR_TYPE.matcher(signature).results())
          .map(MatchResult::group)
          .forEach(named::add);
    }
    for (String name : named) {
      Class<?> type = Class.forName(name, false, getClass().getClassLoader());
      assertThat(Exports.of(type).has(type)).as("%s is exported", name).isTrue();
    }
  }

  /** A method's own name starts in lower case, and so is never taken for a type. */
  private static String inFull(Member member) {
    return member instanceof Field field
        ? field.getGenericType().getTypeName()
        : ((Executable) member).toGenericString();
  }

  @Test
  final void everyClassCanGainFieldsAndMethods() {
    for (Class<?> type : exports.types()) {
      boolean exception = Throwable.class.isAssignableFrom(type);
      boolean closed = Modifier.isFinal(type.getModifiers()) || type.isSealed();
      assertThat(type.isRecord()).as("%s is a record", type).isFalse();
      assertThat(type.isInterface() || exception || closed).as("%s is closed", type).isTrue();
      assertThat(Signatures.members(type))
          .as("the fields of %s are constants", type)
          .noneMatch(member -> member instanceof Field field && !isConstant(field));
      assertThat(Signatures.members(type))
          .as("the constructors of %s take no list of fields", type)
          .noneMatch(m -> !exception && m instanceof Constructor<?> c && c.getParameterCount() > 1);
    }
  }

  private static boolean isConstant(Field field) {
    int constant = Modifier.STATIC | Modifier.FINAL;
    return (field.getModifiers() & constant) == constant && !field.getType().isArray();
  }

  @Test
  final void everyExportHasAComment() throws IOException {
    Set<Path> sources = new TreeSet<>();
    for (Class<?> type : exports.types()) {
      Path source = SOURCES.resolve(type.getNestHost().getName().replace('.', '/') + ".java");
      sources.add(source);
      sources.add(source.resolveSibling("package-info.java"));
    }

    assertThat(Comments.missingIn(List.copyOf(sources))).as("what lacks Javadoc").isEmpty();
  }
}
