/** The data that every contender is given, and the checks of its answers. */
@NullMarked
package dev.echelon.bench.problem;

import org.jspecify.annotations.NullMarked;
