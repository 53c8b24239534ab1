/** {@code echelon invert}. */
@NullMarked
package dev.echelon.cli.invert;

import org.jspecify.annotations.NullMarked;
