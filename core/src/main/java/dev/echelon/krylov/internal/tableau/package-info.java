/** The engines whose step is a tableau of coefficients: Richardson, Chebyshev and oc(k, m). */
@NullMarked
package dev.echelon.krylov.internal.tableau;

import org.jspecify.annotations.NullMarked;
