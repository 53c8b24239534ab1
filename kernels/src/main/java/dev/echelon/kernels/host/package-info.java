/** Not API: the memory and threads of a backend that computes on the Java heap. */
@NullMarked
package dev.echelon.kernels.host;

import org.jspecify.annotations.NullMarked;
