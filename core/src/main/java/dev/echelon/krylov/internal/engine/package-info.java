/** What every Krylov engine is built from: its contract, its operator, its vectors and scalars. */
@NullMarked
package dev.echelon.krylov.internal.engine;

import org.jspecify.annotations.NullMarked;
