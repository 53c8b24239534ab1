/** The innermost loops on arrays and tiles, with the sizes and scratch space that they use. */
@NullMarked
package dev.echelon.simd.loops;

import org.jspecify.annotations.NullMarked;
