/** Not API: what Echelon's own command line, Spark module and benchmarks use beyond the API. */
@NullMarked
package dev.echelon.support;

import org.jspecify.annotations.NullMarked;
