/** {@code echelon compare}: times the backends on one system, and checks that they agree. */
@NullMarked
package dev.echelon.cli.compare;

import org.jspecify.annotations.NullMarked;
