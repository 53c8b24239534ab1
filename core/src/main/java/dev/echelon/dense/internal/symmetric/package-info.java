/** Dense Cholesky and LDLᵀ. */
@NullMarked
package dev.echelon.dense.internal.symmetric;

import org.jspecify.annotations.NullMarked;
