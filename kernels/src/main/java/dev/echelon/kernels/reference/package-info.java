/**
 * Not API: the plain-Java backend, which is the oracle for the others. Each kernel is written from
 * its contract in textbook loops. It shares host memory and the shape checks with other backends,
 * but no algorithm, so that a fault cannot agree with itself.
 */
@NullMarked
package dev.echelon.kernels.reference;

import org.jspecify.annotations.NullMarked;
