/** Not API: the frontal kernels of a threaded CPU backend. */
@NullMarked
package dev.echelon.kernels.host.fronts;

import org.jspecify.annotations.NullMarked;
