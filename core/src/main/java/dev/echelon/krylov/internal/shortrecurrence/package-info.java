/** The engines that keep a fixed few vectors, by symmetry or by biorthogonality. */
@NullMarked
package dev.echelon.krylov.internal.shortrecurrence;

import org.jspecify.annotations.NullMarked;
