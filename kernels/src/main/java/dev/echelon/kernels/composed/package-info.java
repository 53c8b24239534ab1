/** Not API: algorithms made of other kernels, which any backend may run on its own. */
@NullMarked
package dev.echelon.kernels.composed;

import org.jspecify.annotations.NullMarked;
