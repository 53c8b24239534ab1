/** Not API: the batched kernels of the CPU backends, with a system in each lane. */
@NullMarked
package dev.echelon.kernels.host.lanes;

import org.jspecify.annotations.NullMarked;
