/** Writes the shells' completion scripts, during the build. */
@NullMarked
package dev.echelon.cli.completion;

import org.jspecify.annotations.NullMarked;
