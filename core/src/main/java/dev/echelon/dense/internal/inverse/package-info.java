/** Explicit inverses from the factors of a dense matrix. */
@NullMarked
package dev.echelon.dense.internal.inverse;

import org.jspecify.annotations.NullMarked;
