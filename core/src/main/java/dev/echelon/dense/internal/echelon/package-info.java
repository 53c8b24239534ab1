/** Elimination under any rule for the pivots, for a matrix of any shape and rank. */
@NullMarked
package dev.echelon.dense.internal.echelon;

import org.jspecify.annotations.NullMarked;
