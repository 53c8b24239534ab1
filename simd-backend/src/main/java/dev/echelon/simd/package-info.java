/** The SIMD backend: its provider, and the assembly of its kernels. */
@NullMarked
package dev.echelon.simd;

import org.jspecify.annotations.NullMarked;
