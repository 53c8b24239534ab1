package dev.echelon.simd.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.simd.Workload;
import org.junit.jupiter.api.Test;

class SparseLayoutTest {
  @Test
  void eachLayoutIsAmongTheCalls() {
    assertThat(new SparseLayout(Workload.stencil(false)).bandedShare()).isGreaterThan(0.8);
    assertThat(new SparseLayout(Workload.stencil(true)).bandedShare()).isLessThan(0.1);
  }
}
