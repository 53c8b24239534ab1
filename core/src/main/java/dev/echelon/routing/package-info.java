/**
 * Not API: from the request of a {@code Solver} to a judged solution. A route picks the form of a
 * method that suits the matrix, and lists its remedies. Three registries give the names.
 */
@NullMarked
package dev.echelon.routing;

import org.jspecify.annotations.NullMarked;
