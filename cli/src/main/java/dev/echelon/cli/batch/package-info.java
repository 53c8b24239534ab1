/** {@code echelon batch}. */
@NullMarked
package dev.echelon.cli.batch;

import org.jspecify.annotations.NullMarked;
