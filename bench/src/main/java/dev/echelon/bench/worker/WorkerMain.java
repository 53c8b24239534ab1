package dev.echelon.bench.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.echelon.bench.problem.Job;
import dev.echelon.bench.problem.Operands;
import dev.echelon.bench.worker.Task.Answer;
import dev.echelon.support.WarmUpWatch;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Times one library on request. Every worker, Java or native, answers each line of standard input
 * with one line, or with {@code error MESSAGE} before it exits.
 *
 * <ul>
 *   <li>{@code about}: its name and version.
 *   <li>{@code load JOB FILE}: reads the operands.
 *   <li>{@code choose SETTING THREADS}: picks the variant that the next requests mean.
 *   <li>{@code time SECONDS}: runs for at least that long, and gives the seconds of one run.
 *   <li>{@code settle}, for a JVM only: whether it was warm during that time.
 *   <li>{@code answer FILE}: writes the latest answer as raw doubles, and gives its count.
 * </ul>
 */
public final class WorkerMain {
  private final String name;
  private final Library library;
  private final Map<String, Task> variants = new HashMap<>();
  private WarmUpWatch watch = new WarmUpWatch(List.of(), WorkerMain::compilerMillis);
  private Job job = Job.GEMM;
  private Operands operands = Operands.NONE;
  private Task chosen = Task.of(() -> {}, () -> new double[0]);

  private WorkerMain(String name) {
    this.name = name;
    library = named(name);
  }

  /** The argument is {@code ejml}, {@code ojalgo}, or the name of one of Echelon's backends. */
  public static void main(String[] arguments) {
    PrintStream replies = new PrintStream(System.out, true, UTF_8);
    // Whatever a library prints must not pass for a reply.
    System.setOut(System.err);
    try {
      WorkerMain worker = new WorkerMain(arguments[0]);
      BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = requests.readLine(); line != null; line = requests.readLine()) {
        replies.println(worker.serve(line.split(" ", -1)));
      }
    } catch (IOException | RunnerException | RuntimeException | OutOfMemoryError failure) {
      replies.println("error " + rootCause(failure).toString().replace('\n', ' '));
    }
    System.exit(0);
  }

  private static Library named(String name) {
    return switch (name) {
      case "ejml" -> new Ejml();
      case "ojalgo" -> new OjAlgo();
      default -> new EchelonLibrary(name);
    };
  }

  /** JMH hands on a benchmark's failure as a suppressed exception. */
  private static Throwable rootCause(Throwable failure) {
    Throwable[] suppressed = failure.getSuppressed();
    Throwable cause = suppressed.length > 0 ? suppressed[0] : failure.getCause();
    return cause == null ? failure : rootCause(cause);
  }

  private String serve(String[] words) throws IOException, RunnerException {
    return switch (words[0]) {
      case "about" -> library.about();
      case "load" -> load(Job.valueOf(words[1]), Path.of(words[2]));
      case "choose" -> choose(words[1], Integer.parseInt(words[2]));
      case "time" -> time(Double.parseDouble(words[1]));
      case "settle" -> Boolean.toString(settle());
      case "answer" -> answer(Path.of(words[1]));
      default -> throw new IllegalArgumentException("unknown request " + words[0]);
    };
  }

  private String load(Job newJob, Path file) throws IOException {
    variants.clear();
    library.forgetTasks();
    job = newJob;
    operands = Operands.read(file);
    return "";
  }

  private String choose(String setting, int threads) {
    chosen =
        variants.computeIfAbsent(
            setting + " " + threads, key -> library.prepare(job, operands, setting, threads));
    return "";
  }

  private String time(double atLeast) throws RunnerException {
    watch = new WarmUpWatch(library.backends(), WorkerMain::compilerMillis);
    return Double.toString(Turn.secondsPerRun(chosen.run(), atLeast) / chosen.units());
  }

  /** Whether the latest turn ran warm. It waits for the backend, so that the next one can. */
  private boolean settle() {
    boolean settled = watch.hasSettled();
    watch.awaitBackends(Double.POSITIVE_INFINITY);
    return settled;
  }

  private static long compilerMillis() {
    return ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
  }

  private String answer(Path file) throws IOException {
    Answer answer = chosen.answer().get();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * answer.x().length);
    bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(answer.x());
    Files.write(file, bytes.array());
    return Long.toString(answer.count());
  }
}
