/** Dense LU with partial pivoting, by blocks on the backend. */
@NullMarked
package dev.echelon.dense.internal.lu;

import org.jspecify.annotations.NullMarked;
