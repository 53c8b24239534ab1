package dev.echelon.simd.dense;

import static org.assertj.core.api.Assertions.assertThat;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Block;
import dev.echelon.kernels.Scope;
import dev.echelon.kernels.Side;
import dev.echelon.kernels.Summation;
import dev.echelon.kernels.TriangularProduct;
import dev.echelon.simd.warmup.Warm;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SimdProductListsTest {
  /** Lists that the team cuts up, shares out whole, or takes in turn, depending on its size. */
  private static double[] run(int threads) {
    Random random = new Random(1);
    try (Backend backend = Warm.backend(threads);
        Scope scope = new Scope(backend)) {
      int n = 40;
      int vectors = 771;
      Block t = scope.upload(random.doubles((long) n * n, -0.1, 0.1).toArray(), n, n);
      Block b = scope.upload(random.doubles(3L * n * vectors).toArray(), 3 * n, vectors);
      for (int length = 1; length <= 3; length++) {
        List<TriangularProduct> items = new ArrayList<>();
        for (int k = 0; k < length; k++) {
          items.add(TriangularProduct.of(Side.LEFT, t.unitLower(), b.rowRange(k * n, k * n + n)));
        }
        backend.productLists().trsm(-1, items);
        for (Summation summation : Summation.values()) {
          backend.productLists().trmm(1, items, summation);
        }
      }
      return backend.memory().read(b);
    }
  }

  @Test
  void theBitsDoNotDependOnHowAListIsShared() {
    double[] alone = run(1);
    assertThat(run(2)).isEqualTo(alone);
    assertThat(run(3)).isEqualTo(alone);
  }
}
