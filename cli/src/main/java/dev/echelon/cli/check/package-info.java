/** {@code echelon backends}, and its checks of each backend against {@code reference}. */
@NullMarked
package dev.echelon.cli.check;

import org.jspecify.annotations.NullMarked;
