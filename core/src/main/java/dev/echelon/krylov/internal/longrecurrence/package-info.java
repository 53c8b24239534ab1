/** The engines that orthogonalise against a window of old vectors, and truncate or restart it. */
@NullMarked
package dev.echelon.krylov.internal.longrecurrence;

import org.jspecify.annotations.NullMarked;
