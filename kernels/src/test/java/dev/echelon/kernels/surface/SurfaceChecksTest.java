package dev.echelon.kernels.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.internal.Shapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks of the surface can fail. */
class SurfaceChecksTest {
  private static final Listing OLD = listing("interface A", "  int f()", "sealed interface B");

  private static Listing listing(String... lines) {
    return Listing.parse(List.of(lines));
  }

  @Test
  void aChangedOrMovedMethodBreaksUsers() {
    Listing changed = listing("interface A", "  long f()", "sealed interface B");
    Listing moved = listing("interface A", "sealed interface B", "  int f()");

    assertThat(OLD.brokenBy(changed)).hasToString("[interface A: int f()]");
    assertThat(OLD.brokenBy(moved)).hasToString("[interface A: int f()]");
  }

  @Test
  void aNewAbstractMethodBreaksOnlyWhatUsersCouldImplement() {
    String added = "  abstract int g()";
    Listing later =
        listing(
            "interface A", "  int f()", added, "sealed interface B", added, "interface C", added);

    assertThat(OLD.brokenBy(later)).hasToString("[interface A: abstract int g()]");
    assertThat(later.missingFrom(OLD)).hasSize(4);
  }

  /** A listing on one line: a type is its heading and then its lines, separated by colons. */
  private static Listing types(String text) {
    return listing(text.replace(": ", ";   ").split("; ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # A class implements a new subinterface of one that it had.
          interface I; final class C: is I | interface I; interface J: is I; final class C: is J
          # A member moves up.
          final class C: int f() | interface I: int f(); final class C: is I
          interface I: abstract int f() | interface H: abstract int f(); interface I: is H
          class C: static int f() | class B: static int f(); class C: is B
          interface I: static final int N = 1 | interface H: static final int N = 1; interface I: is H
          # An abstract method gains a body.
          interface I: abstract int f() | interface I: int f()
          interface I | interface H: abstract int f(); interface I: is H: int f()
          interface I | interface G: abstract int f(); interface H: is G: int f(); interface I: is G: is H
          class C | interface I: abstract int f(); class B: int f(); class C: is I: is B
          # An inherited abstract method is declared again.
          interface H: abstract int f(); interface I: is H | interface H: abstract int f(); interface I: is H: abstract int f()
          # Users cannot have extended these.
          final class C: int f() | sealed abstract class C: final int f()
          sealed interface I: int f() | sealed interface I: abstract int f()
          # More is allowed.
          final class C | class C
          sealed interface I | interface I
          class C: protected final int f() | class C: int f()
          enum E: X | enum E: W: X
          """)
  void compatibleChangesPass(String earlier, String later) {
    assertThat(types(earlier).brokenBy(types(later))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # A type is lost or changed.
          class p.C; class p.D | class p.D | class p.C
          class p.C | class q.C | class p.C
          class C | interface C | class C
          class C | class C<T extends Object> | class C
          static class C$D | class C$D | static class C$D
          module m: requires transitive n | module m | module m: requires transitive n
          # A type is closed.
          class C | final class C | class C
          interface I | sealed interface I | interface I
          class C: new() | abstract class C: new() | class C
          # A supertype is lost.
          interface I; class C: is I | interface I; class C | class C: is I
          interface H; interface I: is H; class C: is I | interface H; interface I: is H; class C: is H | class C: is I
          class C: is List<A> | class C: is List<B> | class C: is List<A>
          # A member is lost or changed.
          enum E: X: Y | enum E: X | enum E: Y
          class C: int f() | class C: static int f() | class C: int f()
          class C: int f() | class C: protected int f() | class C: int f()
          class C: int f() | class C: final int f() | class C: int f()
          class C: int f() | class C: int f() throws IOException | class C: int f()
          class C: static final int N = 1 | class C: static final int N = 2 | class C: static final int N = 1
          # A member moves up, but is not inherited.
          class C: new() | class B: new(); class C: is B | class C: new()
          interface I: static I of() | interface H: static I of(); interface I: is H | interface I: static I of()
          # Users' classes would lack a method.
          interface I: int f() | interface I: abstract int f() | interface I: abstract int f()
          interface I | interface G: abstract int f(); interface H: is G; interface I: is H | interface I: abstract int f()
          interface H: int f(); interface I: is H | interface H: int f(); interface I: is H: abstract int f() | interface I: abstract int f()
          interface G: int f(); interface I: is G | interface G: int f(); interface H: is G: abstract int f(); interface I: is G: is H | interface I: abstract int f()
          sealed interface H; interface I: is H | sealed interface H: abstract int f(); interface I: is H | interface I: abstract int f()
          abstract class C | abstract class C: protected abstract int f() | abstract class C: protected abstract int f()
          """)
  void eachBreakIsNamed(String earlier, String later, String line) {
    assertThat(types(earlier).brokenBy(types(later))).hasToString("[" + line + "]");
  }

  @Test
  void whatIsInheritedFromAnotherModuleIsJudgedByThatModulesOwnPast() {
    Listing module = types("interface I: is H");
    Listing other = types("sealed interface H: abstract int f()");

    assertThat(module.brokenBy(module, other, other)).isEmpty();
    assertThat(module.brokenBy(module, types("sealed interface H"), other))
        .hasToString("[interface I: abstract int f()]");
  }

  @Test
  void whatIsInheritedFromTheJdkCounts() {
    Listing jdk = Listing.parse(Signatures.ofAncestors(Exports.of(Backend.class)));
    Listing closeable = types("interface I: is AutoCloseable");
    Listing failure = types("class E: is RuntimeException");
    Listing overriding = types("class E: is Exception: String getMessage(): int hashCode()");

    assertThat(closeable.brokenBy(closeable, Listing.EMPTY, jdk)).isEmpty();
    assertThat(overriding.brokenBy(failure, Listing.EMPTY, jdk)).isEmpty();
    assertThat(types("interface I").brokenBy(closeable, Listing.EMPTY, jdk))
        .hasToString("[interface I: abstract void close() throws Exception]");
  }

  @Test
  void aReleaseCannotBeEditedAddedOrDroppedUnnoticed(@TempDir Path folder) throws IOException {
    Path listing = Files.createDirectory(folder.resolve("1.0")).resolve("core.txt");
    Files.writeString(listing, "enum E\n  X\n");
    Map<String, String> digests = Map.of("1.0", new Release("1.0", List.of(listing)).digest());

    Files.writeString(listing, "enum E\r\n  X\r\n");
    assertThat(Release.allIn(folder, digests).get(0).of("core")).isEqualTo(types("enum E: X"));
    assertRefused(folder, Map.of());
    Files.writeString(listing, "enum E\n");
    assertRefused(folder, digests);
    Files.delete(listing);
    assertRefused(folder, digests);
    Files.delete(listing.getParent());
    assertRefused(folder, digests);
  }

  private static void assertRefused(Path folder, Map<String, String> digests) {
    assertThatThrownBy(() -> Release.allIn(folder, digests))
        .hasMessageContaining("restore an edited listing");
  }

  @Test
  void aQualifiedExportIsHidden() {
    assertThat(Exports.of(Backend.class).types())
        .contains(Backend.class)
        .doesNotContain(Shapes.class, HostMemory.class);
  }

  @Test
  void aMissingCommentIsFound(@TempDir Path folder) throws IOException {
    String source =
        """
        /** Has one. */
        public interface A {
          void bare();
          private void hidden() {}
          @Override String toString();
          /** Has one. */
          enum E { /** Has one. */ X, Y }
        }
        """;
    Path type = Files.writeString(folder.resolve("A.java"), source);
    Path info = Files.writeString(folder.resolve("package-info.java"), "package p;");

    assertThat(Comments.missingIn(List.of(type, info)))
        .containsExactly(type + ": bare", type + ": Y", info + ": package-info");
  }
}
