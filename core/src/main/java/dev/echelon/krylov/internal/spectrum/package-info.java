/** Small eigenvalue problems and probes, which estimate the spectrum of an operator. */
@NullMarked
package dev.echelon.krylov.internal.spectrum;

import org.jspecify.annotations.NullMarked;
