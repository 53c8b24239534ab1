package dev.echelon.simd;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.conformance.BackendConformance;
import dev.echelon.simd.warmup.Warm;

/** The contract, on the vector loops. {@link SameBitsTest} carries it over to the scalar ones. */
class SimdConformanceTest extends BackendConformance {
  @Override
  protected Backend openBackend() {
    return Warm.backend(3);
  }
}
