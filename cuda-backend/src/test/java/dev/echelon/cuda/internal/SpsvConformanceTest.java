package dev.echelon.cuda.internal;

import org.junit.jupiter.api.Tag;

@Tag("slow")
class SpsvConformanceTest extends CudaConformance {
  SpsvConformanceTest() {
    super("cuda:spsv", REVERSED);
  }
}
