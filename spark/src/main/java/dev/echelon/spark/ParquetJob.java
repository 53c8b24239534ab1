package dev.echelon.spark;

import dev.echelon.spark.ColumnNames.Role;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** A job for {@code spark-submit} that runs a {@link SparkBatchSolver} from Parquet to Parquet. */
public final class ParquetJob {
  private static final int BAD_INPUT = 2;

  private ParquetJob() {}

  /**
   * Writes a row for each system, and prints how many ended in each status. A system that is not
   * solved does not fail the job. A wrong argument or schema ends the JVM with exit code 2.
   *
   * @param args the input, the output, and the options that {@code --help} lists
   * @throws IOException if the output's file system fails
   */
  public static void main(String[] args) throws IOException {
    int code;
    try {
      code = run(args, System.out, System.err);
    } finally {
      if (SparkSession.getDefaultSession().isDefined()) {
        SparkSession.getDefaultSession().get().stop();
      }
    }
    // YARN takes any call of exit for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }

  /** Starts Spark only once the arguments are known to be good, and leaves it running. */
  static int run(String[] args, PrintStream out, PrintStream err) throws IOException {
    JobOptions options = new JobOptions();
    CommandLine parser =
        new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    SparkBatchSolver solver;
    try {
      if (parser.parseArgs(args).isUsageHelpRequested()) {
        parser.usage(out);
        return 0;
      }
      solver = options.solver();
    } catch (NoSuchFileException e) {
      return refuse(e.getFile() + ": no such file", err);
    } catch (ParameterException | IllegalArgumentException | IOException e) {
      return refuse(String.valueOf(e.getMessage()), err);
    }

    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> solutions;
    try {
      solutions = solver.solve(read(spark, options.input));
    } catch (AnalysisException | IllegalArgumentException e) {
      return refuse(options.input + ": " + e.getMessage(), err);
    }
    Path output = new Path(options.output);
    FileSystem files = output.getFileSystem(spark.sparkContext().hadoopConfiguration());
    if (files.exists(output)) {
      return refuse(options.output + " exists already; remove it, or name another output", err);
    }
    try {
      solutions.write().parquet(options.output);
    } finally {
      // A job that fails leaves an empty folder, which would stop the next attempt.
      if (files.exists(output) && files.listStatus(output).length == 0) {
        files.delete(output, /* recursive= */ false);
      }
    }
    out.println(summary(spark.read().schema(solutions.schema()).parquet(options.output)));
    return 0;
  }

  /** Declares what Scala throws undeclared, for an input that is missing or empty. */
  private static Dataset<Row> read(SparkSession spark, String input) throws AnalysisException {
    return spark.read().parquet(input);
  }

  private static int refuse(String message, PrintStream err) {
    err.println("echelon: " + message);
    return BAD_INPUT;
  }

  /** Counts what was written, since an accumulator would count a repeated task twice. */
  private static String summary(Dataset<Row> written) {
    Map<String, Long> counts = new TreeMap<>();
    for (Row row : written.groupBy(ColumnNames.USUAL.name(Role.STATUS)).count().collectAsList()) {
      counts.put(row.getString(0), row.getLong(1));
    }
    StringBuilder text = new StringBuilder("systems: ");
    text.append(counts.values().stream().mapToLong(Long::longValue).sum());
    counts.forEach(
        (status, count) -> text.append("\n  ").append(status).append(": ").append(count));
    return text.toString();
  }
}
