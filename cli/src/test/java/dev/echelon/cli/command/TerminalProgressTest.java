package dev.echelon.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TerminalProgressTest {
  @Test
  void theBarWaitsForLongWorkAndIsErased() {
    StringWriter screen = new StringWriter();
    new TerminalProgress(new PrintWriter(screen), Duration.ofHours(1)).onProgress("factor", 0.5);
    assertThat(screen.toString()).isEmpty();
    TerminalProgress bar = new TerminalProgress(new PrintWriter(screen), Duration.ZERO);
    bar.onProgress("factor", 0.5);
    bar.erase();
    assertThat(screen.toString()).contains("factor", "50%").endsWith("   \r").doesNotContain("\n");
  }
}
