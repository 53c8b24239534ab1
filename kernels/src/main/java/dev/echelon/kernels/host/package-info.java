/**
 * Not API: the memory and threads of a backend that computes on the Java heap, and the extended
 * summations in that memory.
 */
@NullMarked
package dev.echelon.kernels.host;

import org.jspecify.annotations.NullMarked;
