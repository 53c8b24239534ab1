/** Runs an engine: the set-up, the restarts, the stopping rule, and the words for a failure. */
@NullMarked
package dev.echelon.krylov.internal.run;

import org.jspecify.annotations.NullMarked;
