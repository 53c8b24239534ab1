package dev.echelon.cuda.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.echelon.cuda.emulator.Emulator;
import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendException;
import dev.echelon.kernels.BackendUnavailableException;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Buffer;
import dev.echelon.kernels.CompressedRows;
import dev.echelon.kernels.Indices;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.SparsePlan;
import dev.echelon.kernels.conformance.Patterns;
import dev.echelon.kernels.conformance.Table;
import dev.echelon.kernels.conformance.Workbench;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the conformance suite cannot know about: parameters, devices and paths of this backend. */
class CudaBackendTest {
  @ParameterizedTest
  @ValueSource(strings = {"cuda:fast", "cuda:-1", "cuda:0,1", "cuda:1,", "cuda:99999999999"})
  void nonsenseParametersAreRefused(String name) {
    assertThatThrownBy(() -> Backends.open(name))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("cuda:1,spsv");
  }

  @Test
  void aSecondDeviceWorksBesideTheFirst() {
    TestDevice.assumeEmulated();
    try (Backend first = TestDevice.open("cuda");
        Backend second = TestDevice.open("cuda:1,spsv");
        Buffer onFirst = first.memory().allocate(1)) {
      long launchesOnFirst = Emulator.get("launches.0");
      assertThat(SelfTest.firstMismatch(second)).isEmpty();
      assertThat(Emulator.get("launches.0")).isEqualTo(launchesOnFirst);
      assertThat(second.device()).contains("GPU 1");
      assertThatThrownBy(() -> second.vectors().fill(0, Block.of(onFirst, 1, 1)))
          .isInstanceOf(IllegalArgumentException.class);
    }
    assertThatThrownBy(() -> Backends.open("cuda:2"))
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageEndingWith("there is no GPU 2; the driver shows 2, numbered from 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cuda", "cuda:spmm"})
  void aProductWithSeveralColumnsCopesWithOneVeryLongRow(String name) {
    int n = 3000;
    int[] starts = IntStream.rangeClosed(0, n).map(i -> i == 0 ? 0 : n + i - 1).toArray();
    int[] columns = IntStream.concat(IntStream.range(0, n), IntStream.range(1, n)).toArray();
    double[] ones = new double[columns.length];
    Arrays.fill(ones, 1);
    try (Backend backend = TestDevice.open(name);
        Workbench bench = new Workbench(backend);
        SparsePlan a = backend.sparse().prepare(CompressedRows.wrap(n, n, starts, columns, ones))) {
      Block y = bench.output(n, 3);
      backend.sparse().multiply(2, a, bench.place(Table.of(n, 3, (i, j) -> j + 1)), 0, y);
      bench.expectExactly(y, Table.of(n, 3, (i, j) -> 2.0 * (j + 1) * (i == 0 ? n : 1)));
    }
  }

  @Test
  void manyThreadsShareOnePlanAndItsLazyTranspose() throws Exception {
    CompressedRows a = Patterns.PATH.square();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try (Backend backend = TestDevice.open("cuda");
        SparsePlan plan = backend.sparse().prepare(a)) {
      List<Callable<double[]>> products = new ArrayList<>();
      for (int k = 0; k < 64; k++) {
        double value = k;
        products.add(
            () -> {
              try (Scope scope = new Scope(backend)) {
                Block xy = scope.allocate(a.rows(), 2);
                backend.vectors().fill(value, xy.column(0));
                backend.sparse().multiplyTransposed(1, plan, xy.column(0), 0, xy.column(1));
                return backend.memory().read(xy.column(1));
              }
            });
      }
      List<Future<double[]>> together = threads.invokeAll(products);
      for (int k = 0; k < products.size(); k++) {
        assertThat(together.get(k).get()).isEqualTo(products.get(k).call());
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aKernelThatFaultsIsAnErrorAtTheNextRead() {
    TestDevice.assumeEmulated();
    try (Backend backend = TestDevice.open("cuda");
        Scope scope = new Scope(backend)) {
      Block y = scope.zeros(1, 1);
      backend.vectors().gatherRows(scope.share(new int[] {100}), scope.zeros(1, 1), y);
      Emulator.set("quiet", 1);
      try {
        assertThatThrownBy(() -> backend.memory().read(y))
            .isInstanceOf(BackendException.class)
            .hasMessageContaining("CUDA_ERROR_ILLEGAL_ADDRESS");
        assertThat(Emulator.diagnosis()).contains("gatherRows");
      } finally {
        Emulator.set("clear_fault", 1);
        Emulator.set("quiet", 0);
      }
    }
  }

  @Test
  void transfersLongerThanTheStagingAreaArriveWhole() {
    int[] values = new Random(1).ints(1_700_001).toArray();
    try (Backend backend = TestDevice.open("cuda");
        Scope scope = new Scope(backend)) {
      Indices odd = scope.share(new int[] {7});
      assertThat(Arrays.mismatch(backend.memory().read(scope.share(values)), values)).isEqualTo(-1);
      assertThat(backend.memory().read(odd)).containsExactly(7);
    }
  }

  @Test
  @Tag("slow")
  void theEmulatorPassesItsOwnTests(@TempDir Path folder) throws Exception {
    TestDevice.assumeEmulated();
    Path log = folder.resolve("log");
    ProcessBuilder script =
        new ProcessBuilder("emulator/test").redirectErrorStream(true).redirectOutput(log.toFile());
    script.environment().remove("ECHELON_EMULATOR_DEVICES");
    int status = script.start().waitFor();
    assertThat(status).as(Files.readString(log)).isZero();
  }
}
