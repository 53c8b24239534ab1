package dev.echelon.cli.command;

import dev.echelon.progress.ProgressListener;
import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar for the phase in hand, which appears once the work has proved long and leaves no trace. */
final class TerminalProgress implements ProgressListener {
  private static final int WIDTH = 72;
  private static final int STEPS = 100;
  private static final int REDRAW_MILLIS = 200;

  private final PrintWriter terminal;
  private final long dueAt;
  private @Nullable ProgressBar bar;
  private Line line = new Line();

  TerminalProgress(PrintWriter terminal, Duration patience) {
    this.terminal = terminal;
    this.dueAt = System.nanoTime() + patience.toNanos();
  }

  @Override
  public synchronized void onProgress(String phase, double fraction) {
    if (System.nanoTime() - dueAt < 0) {
      return;
    }
    long step = (long) (fraction * STEPS);
    if (bar == null || !bar.getTaskName().equals(phase) || step < bar.getCurrent()) {
      erase();
      line = new Line();
      bar =
          new ProgressBarBuilder()
              .setTaskName(phase)
              .setInitialMax(STEPS)
              .startsFrom(step, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(line::draw, WIDTH))
              .build();
      bar.refresh();
    }
    bar.stepTo(step);
  }

  synchronized void erase() {
    if (bar != null) {
      line.retire();
      bar.close();
      bar = null;
    }
  }

  /** The bar is drawn by another thread, which must not draw again over what follows it. */
  private final class Line {
    private boolean retired;

    synchronized void draw(String text) {
      if (!retired) {
        terminal.print("\r" + text);
        terminal.flush();
      }
    }

    synchronized void retire() {
      draw(" ".repeat(WIDTH) + "\r");
      retired = true;
    }
  }
}
