/** The kernels on long vectors, and the product of a dense matrix with a vector. */
@NullMarked
package dev.echelon.simd.vectors;

import org.jspecify.annotations.NullMarked;
