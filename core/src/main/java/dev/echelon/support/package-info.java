/** Not API: all that Echelon's own command line and Spark module use of core beyond the API. */
@NullMarked
package dev.echelon.support;

import org.jspecify.annotations.NullMarked;
