/** Dense QR, with its rank and its pseudo-inverse. */
@NullMarked
package dev.echelon.dense.internal.qr;

import org.jspecify.annotations.NullMarked;
