/** The team of threads among which the kernels share their work. */
@NullMarked
package dev.echelon.simd.threads;

import org.jspecify.annotations.NullMarked;
