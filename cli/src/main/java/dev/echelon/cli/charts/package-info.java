/** Pictures of matrices and of solves, as SVG or PNG. */
@NullMarked
package dev.echelon.cli.charts;

import org.jspecify.annotations.NullMarked;
