/** {@code echelon convert} and {@code echelon generate}, which only write a matrix. */
@NullMarked
package dev.echelon.cli.convert;

import org.jspecify.annotations.NullMarked;
