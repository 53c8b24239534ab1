/**
 * The names by which methods, preconditioners and orderings are chosen, as {@link
 * dev.echelon.catalog.Choice} describes them.
 */
@NullMarked
package dev.echelon.catalog;

import org.jspecify.annotations.NullMarked;
