package dev.echelon.cli.check;

import dev.echelon.cli.command.CommandReport;
import dev.echelon.cli.command.Console;
import dev.echelon.cli.command.Subcommand;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List the backends, and say why any is unavailable.", sortOptions = false)
public final class BackendsCommand extends Subcommand {
  @Option(
      names = "--check",
      description = "Compare each backend's kernels and solves with those of reference.")
  boolean check;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "Only this backend, such as cuda:1.")
  @Nullable String only;

  private final Function<String, Backend> opener;

  public BackendsCommand() {
    this(Backends::open);
  }

  BackendsCommand(Function<String, Backend> opener) {
    this.opener = opener;
  }

  private record Entry(String name, boolean available, String detail) {}

  @Override
  protected CommandReport run(Console console) {
    CommandReport report = new CommandReport();
    CheckTable table = check ? CheckTable.ofAllChecks() : null;
    List<CommandReport> entries = new ArrayList<>();
    for (Entry backend : survey()) {
      CommandReport entry =
          new CommandReport()
              .key("name", backend.name)
              .key("available", backend.available)
              .key(backend.available ? "device" : "reason", backend.detail);
      report.line(backend.name, (backend.available ? "" : "unavailable: ") + backend.detail);
      if (table != null && backend.available && !backend.name.equals("reference")) {
        entry.key("checks", table.add(backend.name, opener.apply(backend.name)));
      }
      entries.add(entry);
    }
    report.key("backends", entries);
    return table == null ? report : table.finish(report);
  }

  private List<Entry> survey() {
    if (only == null) {
      return Backends.list().stream()
          .map(one -> new Entry(one.name(), one.isAvailable(), one.detail()))
          .toList();
    }
    try (Backend backend = opener.apply(only)) {
      return List.of(new Entry(only, true, backend.device()));
    }
  }
}
