/** Dense products, triangular solves and the factorizations of panels. */
@NullMarked
package dev.echelon.simd.dense;

import org.jspecify.annotations.NullMarked;
