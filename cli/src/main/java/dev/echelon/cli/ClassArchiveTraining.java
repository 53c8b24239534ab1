package dev.echelon.cli;

import dev.echelon.cli.command.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the usual commands once, so that the launcher can put the classes which they load into a
 * class-data archive. Starting from that archive spares the JVM parsing and verifying them.
 */
final class ClassArchiveTraining {
  private ClassArchiveTraining() {}

  /** Takes an existing directory for scratch files. */
  public static void main(String[] args) throws IOException {
    VectorModule.load();
    Path folder = Files.createTempDirectory(Path.of(args[0]), "training");
    String sparse = folder.resolve("a.mtx.gz").toString();
    String table = folder.resolve("a.csv").toString();
    String x = folder.resolve("x.npy").toString();
    String[][] commands = {
      {"generate", "poisson2d", "12", "-o", sparse},
      {"convert", sparse, table},
      {"info", sparse, "--json"},
      {"solve", sparse, "-o", x},
      {"solve", table, x, "--json"},
      {"solve", table, "--method", "qr"},
      {"solve", sparse, "--method", "cg", "--precond", "ic0"},
      {"solve", "gallery:convection-diffusion:40"},
      {"solve", "gallery:convection-diffusion:12", "--method", "gmres:30", "--precond", "ilu0"},
      {"backends"}
    };
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String[] command : commands) {
      Main.run(new Console(nowhere, nowhere, /* errIsTerminal= */ false), command);
    }
    for (String file : new String[] {sparse, table, x}) {
      Files.deleteIfExists(Path.of(file));
    }
    Files.delete(folder);
  }
}
