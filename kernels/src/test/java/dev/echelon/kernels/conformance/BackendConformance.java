package dev.echelon.kernels.conformance;

import dev.echelon.kernels.Backend;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/** The contract of every kernel, as tests. A backend's test class extends this and opens it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class BackendConformance
    implements MemoryConformance,
        VectorConformance,
        ProductConformance,
        ProductListConformance,
        PanelConformance,
        SparseConformance,
        BatchConformance,
        BatchOracleConformance,
        FrontConformance,
        FrontOracleConformance,
        RepeatabilityConformance {

  private Backend backend;
  private Workbench bench;

  /** Opens the backend under test, once for the class. */
  protected abstract Backend openBackend();

  @Override
  public final Workbench bench() {
    return bench;
  }

  @BeforeAll
  final void open() {
    backend = openBackend();
  }

  @BeforeEach
  final void setUpBench() {
    bench = new Workbench(backend);
  }

  @AfterEach
  final void checkBench() {
    bench.close();
  }

  @AfterAll
  final void close() {
    if (backend != null) {
      backend.close();
    }
  }
}
