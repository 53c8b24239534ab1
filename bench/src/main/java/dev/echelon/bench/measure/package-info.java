/** Runs the contenders of a benchmark in turns, each in its own process. */
@NullMarked
package dev.echelon.bench.measure;

import org.jspecify.annotations.NullMarked;
