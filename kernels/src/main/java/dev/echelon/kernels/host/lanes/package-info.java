/** Not API: the batched kernels on the heap, with a system in each lane. */
@NullMarked
package dev.echelon.kernels.host.lanes;

import org.jspecify.annotations.NullMarked;
