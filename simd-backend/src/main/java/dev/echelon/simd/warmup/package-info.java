/** Keeps work on scalar loops until the JIT has compiled their vector twins. */
@NullMarked
package dev.echelon.simd.warmup;

import org.jspecify.annotations.NullMarked;
