package dev.echelon.simd.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.kernels.Backends;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Opens every gate, so that tests reach the vector loops however little work they do. */
public final class Warm {
  /**
   * Every gate of the module, by the name of its field. A new one is found without being listed.
   */
  static final Map<String, Gate<?>> GATES = findGates();

  private Warm() {}

  public static Backend backend(int threads) {
    openGates();
    return Backends.open(BackendOptions.defaults().name("simd").threads(threads));
  }

  public static boolean isOpen(Gate<?> gate) {
    return gate.isOpen();
  }

  /** Sends all work to the scalar twins, until the gates are opened again. */
  public static void shutGates() {
    GATES.values().forEach(Warm::shut);
  }

  private static <T extends ScalarTwins<T>> void shut(Gate<T> gate) {
    gate.route(gate.scalar());
  }

  public static void openGates() {
    GATES.forEach(
        (name, gate) -> {
          if (!gate.isOpen()) {
            List<Rehearsal> active = gate.rehearsals(new Meter());
            while (!active.isEmpty()) {
              WarmUp.playOneRoundEach(active);
            }
          }
          assertThat(gate.isOpen()).as("%s is compiled", name).isTrue();
        });
  }

  private static Map<String, Gate<?>> findGates() {
    Map<String, Gate<?>> gates = new TreeMap<>();
    try {
      for (String name : namesOfMainClasses()) {
        Class<?> type = Class.forName(name, false, Gate.class.getClassLoader());
        for (Field field : type.getDeclaredFields()) {
          if (field.getType() == Gate.class && Modifier.isStatic(field.getModifiers())) {
            field.setAccessible(true);
            gates.put(type.getSimpleName() + "." + field.getName(), (Gate<?>) field.get(null));
          }
        }
      }
    } catch (IOException | URISyntaxException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    assertThat(gates).containsKeys("ArrayLoops.DOT", "TileLoops.TILE", "ScalarLanes.GATE");
    return gates;
  }

  private static List<String> namesOfMainClasses() throws IOException, URISyntaxException {
    Path root = Path.of(Gate.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(file -> file.endsWith(".class") && !file.endsWith("-info.class"))
          .map(file -> file.replaceFirst("\\.class$", "").replace(File.separatorChar, '.'))
          .toList();
    }
  }
}
