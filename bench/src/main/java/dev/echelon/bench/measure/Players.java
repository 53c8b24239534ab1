package dev.echelon.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.echelon.bench.measure.Player.Withdrawal;
import dev.echelon.bench.measure.Timing.Outcome;
import dev.echelon.bench.suite.Contender;
import dev.echelon.bench.worker.WorkerMain;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Builds and starts each program when it is first needed, and keeps it for the whole run. */
public final class Players implements AutoCloseable {
  private static final Path NATIVE = Path.of("bench", "native");

  private final Configuration configuration;
  private final Mode mode;
  private final Map<String, Worker> workers = new ConcurrentHashMap<>();
  private final Map<String, String> missing = new ConcurrentHashMap<>();
  private final Map<String, String> software = new ConcurrentHashMap<>();
  private @Nullable Launcher launcher;
  private volatile boolean closed;

  public Players(Configuration configuration, Mode mode) {
    this.configuration = configuration;
    this.mode = mode;
    software.put("java", "JDK " + System.getProperty("java.version"));
  }

  /** What each program that was started says that it is. */
  public Map<String, String> software() {
    return new TreeMap<>(software);
  }

  /** Starts the JVMs that are new, or that a cap has ended, all at once to save time. */
  void revive(List<Contender> contenders) {
    contenders.parallelStream()
        .filter(contender -> contender.role().isCapped() || contender.equals(contenders.get(0)))
        .forEach(
            contender -> {
              try {
                get(contender.program());
              } catch (Withdrawal e) {
                // It is remembered, and reported when the contender's turn comes.
              }
            });
  }

  Player get(String program) throws Withdrawal {
    if (program.equals(Contender.LAUNCHER)) {
      launcher = launcher == null ? new Launcher(configuration) : launcher;
      return launcher;
    }
    Worker worker = workers.get(program);
    if (worker != null && worker.isAlive()) {
      return worker;
    }
    String reason = missing.get(program);
    if (reason == null) {
      try {
        return start(program);
      } catch (IOException | Withdrawal e) {
        reason = String.valueOf(e.getMessage());
        missing.put(program, reason);
      }
    }
    throw new Withdrawal(Outcome.MISSING, reason);
  }

  private Worker start(String program) throws IOException, Withdrawal {
    boolean isJvm = !Files.exists(NATIVE.resolve(program + ".cpp"));
    Worker worker = new Worker(isJvm ? java(program) : compiled(program), isJvm);
    workers.put(program, worker);
    software.put(program, worker.about());
    return worker;
  }

  private ProcessBuilder java(String library) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(configuration.javaOptions());
    command.addAll(List.of("-Xlog:disable", "-XX:+DisplayVMOutputToStderr", "-Xmx6g"));
    if (mode.isTimed()) {
      // A peer that exceeds its cap is started again, so its heap is quicker to touch.
      command.addAll(
          List.of(library.equals(Contender.SIMD) ? "-Xms2g" : "-Xms256m", "-XX:+AlwaysPreTouch"));
    }
    if (System.getProperty("os.name").equals("Linux")) {
      command.add("-XX:+UseTransparentHugePages");
    }
    command.addAll(List.of("-Djmh.ignoreLock=true", "-Djmh.blackhole.autoDetect=false"));
    if (library.equals(Contender.SIMD)) {
      command.addAll(List.of("--add-modules", "jdk.incubator.vector"));
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(WorkerMain.class.getName(), library));
    return new ProcessBuilder(command);
  }

  private ProcessBuilder compiled(String program) throws IOException {
    String architecture = configuration.architecture();
    Process build =
        new ProcessBuilder(NATIVE.resolve("build").toString(), program, architecture)
            .redirectError(Redirect.INHERIT)
            .start();
    String complaint = new String(build.getInputStream().readAllBytes(), UTF_8).strip();
    if (build.onExit().join().exitValue() != 0) {
      throw new IOException(complaint);
    }
    ProcessBuilder command =
        new ProcessBuilder(Path.of("bench", "target", "native", architecture, program).toString());
    Map<String, String> environment = command.environment();
    // Inherited settings could tie a peer to another processor's kernels, or to fewer threads.
    environment.keySet().removeIf(name -> name.matches("(OPENBLAS|GOTO|G?OMP)_.*"));
    if (configuration.avx2()) {
      environment.put("OPENBLAS_CORETYPE", "Haswell");
    }
    if (program.equals("suitesparse")) {
      // CHOLMOD's own OpenMP threads would fight OpenBLAS's, and slow it many times over.
      environment.put("OMP_THREAD_LIMIT", "1");
    }
    // Like a JVM's heap: huge pages, which are kept when they are freed.
    environment.put(
        "GLIBC_TUNABLES",
        "glibc.malloc.hugetlb=1:glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=" + (1L << 36));
    return command;
  }

  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
    workers.values().forEach(Worker::close);
  }
}
