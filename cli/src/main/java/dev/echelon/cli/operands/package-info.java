/** The matrices and systems that arguments name, and the files that commands write. */
@NullMarked
package dev.echelon.cli.operands;

import org.jspecify.annotations.NullMarked;
