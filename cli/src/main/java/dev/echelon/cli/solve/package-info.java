/** {@code echelon solve}. */
@NullMarked
package dev.echelon.cli.solve;

import org.jspecify.annotations.NullMarked;
