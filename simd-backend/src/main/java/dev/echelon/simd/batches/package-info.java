/** Batches of small systems, with a system in each lane of a vector. */
@NullMarked
package dev.echelon.simd.batches;

import org.jspecify.annotations.NullMarked;
