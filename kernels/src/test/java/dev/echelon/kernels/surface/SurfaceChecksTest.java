package dev.echelon.kernels.surface;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.host.HostMemory;
import dev.echelon.kernels.internal.Shapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
