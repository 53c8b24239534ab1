/** {@code echelon info}. */
@NullMarked
package dev.echelon.cli.info;

import org.jspecify.annotations.NullMarked;
