/** The list of benchmarks, with their peers. */
@NullMarked
package dev.echelon.bench.suite;

import org.jspecify.annotations.NullMarked;
