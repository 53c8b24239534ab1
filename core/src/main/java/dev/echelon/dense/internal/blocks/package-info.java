/** Block LU, which does not pivot from one block to another. */
@NullMarked
package dev.echelon.dense.internal.blocks;

import org.jspecify.annotations.NullMarked;
