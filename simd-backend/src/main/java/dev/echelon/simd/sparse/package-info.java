/** Sparse products and triangular solves, and the layouts that they run on. */
@NullMarked
package dev.echelon.simd.sparse;

import org.jspecify.annotations.NullMarked;
