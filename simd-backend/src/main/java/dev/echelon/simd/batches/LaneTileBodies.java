package dev.echelon.simd.batches;

import static dev.echelon.simd.loops.BlockSizes.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.echelon.simd.loops.VectorBodies;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** What {@link VectorLanes} does in registers, four columns wide. Positions count doubles. */
@SuppressWarnings("serial")
final class LaneTileBodies extends VectorBodies {
  private LaneTileBodies() {}

  /**
   * Exchanges four slots from {@code top} with those of the row below that each lane's pivot names.
   */
  static void exchange(double[] w, int top, int rows, int down, int pivot) {
    DoubleVector t0 = fromArray(SPECIES, w, top);
    DoubleVector t1 = fromArray(SPECIES, w, top + LANES);
    DoubleVector t2 = fromArray(SPECIES, w, top + 2 * LANES);
    DoubleVector t3 = fromArray(SPECIES, w, top + 3 * LANES);
    DoubleVector distances = fromArray(SPECIES, w, pivot);
    for (int i = 0; i < rows; i++) {
      int at = top + (i + 1) * down;
      distances = distances.sub(1);
      VectorMask<Double> served = distances.eq(0);
      DoubleVector r0 = fromArray(SPECIES, w, at);
      DoubleVector r1 = fromArray(SPECIES, w, at + LANES);
      DoubleVector r2 = fromArray(SPECIES, w, at + 2 * LANES);
      DoubleVector r3 = fromArray(SPECIES, w, at + 3 * LANES);
      r0.blend(t0, served).intoArray(w, at);
      t0 = t0.blend(r0, served);
      r1.blend(t1, served).intoArray(w, at + LANES);
      t1 = t1.blend(r1, served);
      r2.blend(t2, served).intoArray(w, at + 2 * LANES);
      t2 = t2.blend(r2, served);
      r3.blend(t3, served).intoArray(w, at + 3 * LANES);
      t3 = t3.blend(r3, served);
    }
    EXACT.cast(t0).intoArray(w, top);
    EXACT.cast(t1).intoArray(w, top + LANES);
    EXACT.cast(t2).intoArray(w, top + 2 * LANES);
    EXACT.cast(t3).intoArray(w, top + 3 * LANES);
  }

  /** C ← C − AB for four rows of C. */
  static void subtractProduct(
      double[] w, int length, int a, int b, int bDown, int bAcross, int c0, int down) {
    int c1 = c0 + down;
    int c2 = c1 + down;
    int c3 = c2 + down;
    DoubleVector c00 = fromArray(SPECIES, w, c0).neg();
    DoubleVector c01 = fromArray(SPECIES, w, c0 + LANES).neg();
    DoubleVector c02 = fromArray(SPECIES, w, c0 + 2 * LANES).neg();
    DoubleVector c03 = fromArray(SPECIES, w, c0 + 3 * LANES).neg();
    DoubleVector c10 = fromArray(SPECIES, w, c1).neg();
    DoubleVector c11 = fromArray(SPECIES, w, c1 + LANES).neg();
    DoubleVector c12 = fromArray(SPECIES, w, c1 + 2 * LANES).neg();
    DoubleVector c13 = fromArray(SPECIES, w, c1 + 3 * LANES).neg();
    DoubleVector c20 = fromArray(SPECIES, w, c2).neg();
    DoubleVector c21 = fromArray(SPECIES, w, c2 + LANES).neg();
    DoubleVector c22 = fromArray(SPECIES, w, c2 + 2 * LANES).neg();
    DoubleVector c23 = fromArray(SPECIES, w, c2 + 3 * LANES).neg();
    DoubleVector c30 = fromArray(SPECIES, w, c3).neg();
    DoubleVector c31 = fromArray(SPECIES, w, c3 + LANES).neg();
    DoubleVector c32 = fromArray(SPECIES, w, c3 + 2 * LANES).neg();
    DoubleVector c33 = fromArray(SPECIES, w, c3 + 3 * LANES).neg();
    for (int k = 0, row = b; k < length; k += LANES, row += bDown) {
      DoubleVector b0 = fromArray(SPECIES, w, row);
      DoubleVector b1 = fromArray(SPECIES, w, row + bAcross);
      DoubleVector b2 = fromArray(SPECIES, w, row + 2 * bAcross);
      DoubleVector b3 = fromArray(SPECIES, w, row + 3 * bAcross);
      DoubleVector factor = fromArray(SPECIES, w, a + k);
      c00 = factor.fma(b0, c00);
      c01 = factor.fma(b1, c01);
      c02 = factor.fma(b2, c02);
      c03 = factor.fma(b3, c03);
      factor = fromArray(SPECIES, w, a + k + down);
      c10 = factor.fma(b0, c10);
      c11 = factor.fma(b1, c11);
      c12 = factor.fma(b2, c12);
      c13 = factor.fma(b3, c13);
      factor = fromArray(SPECIES, w, a + k + 2 * down);
      c20 = factor.fma(b0, c20);
      c21 = factor.fma(b1, c21);
      c22 = factor.fma(b2, c22);
      c23 = factor.fma(b3, c23);
      factor = fromArray(SPECIES, w, a + k + 3 * down);
      c30 = factor.fma(b0, c30);
      c31 = factor.fma(b1, c31);
      c32 = factor.fma(b2, c32);
      c33 = factor.fma(b3, c33);
    }
    EXACT.cast(c00.neg()).intoArray(w, c0);
    EXACT.cast(c01.neg()).intoArray(w, c0 + LANES);
    EXACT.cast(c02.neg()).intoArray(w, c0 + 2 * LANES);
    EXACT.cast(c03.neg()).intoArray(w, c0 + 3 * LANES);
    EXACT.cast(c10.neg()).intoArray(w, c1);
    EXACT.cast(c11.neg()).intoArray(w, c1 + LANES);
    EXACT.cast(c12.neg()).intoArray(w, c1 + 2 * LANES);
    EXACT.cast(c13.neg()).intoArray(w, c1 + 3 * LANES);
    EXACT.cast(c20.neg()).intoArray(w, c2);
    EXACT.cast(c21.neg()).intoArray(w, c2 + LANES);
    EXACT.cast(c22.neg()).intoArray(w, c2 + 2 * LANES);
    EXACT.cast(c23.neg()).intoArray(w, c2 + 3 * LANES);
    EXACT.cast(c30.neg()).intoArray(w, c3);
    EXACT.cast(c31.neg()).intoArray(w, c3 + LANES);
    EXACT.cast(c32.neg()).intoArray(w, c3 + 2 * LANES);
    EXACT.cast(c33.neg()).intoArray(w, c3 + 3 * LANES);
  }
}
