package dev.echelon.simd.loops;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The base of every class that holds vector code, which it keeps from being inlined into kernels.
 *
 * <p>C2 inlines only so much into one compiled method, and a vector loop takes a good part of that
 * budget. A kernel into which several were inlined could run out, and would then box the vectors of
 * the last. A library can set no compiler option, but C2 has a rule that serves: it takes the
 * methods of a {@link Throwable} for rare, and inlines one only into its direct caller, and only
 * when it compiles that caller by itself. That is the sole reason for the superclass. Nothing here
 * is ever instantiated or thrown.
 *
 * <p>So a vector loop has two parts. Its <em>entry</em> overrides the scalar twin and touches no
 * vector. Its <em>body</em> is a static method of a subclass of this, which only entries call.
 * Where C2 inlines an entry into a kernel, the body stays a call, and keeps a budget of its own.
 *
 * <p>No vector is passed to a method of ours: if C2 chose not to inline that method, it would box
 * the vector.
 */
@SuppressWarnings("serial")
public abstract class VectorBodies extends Throwable {
  /** Vectors of {@link BlockSizes#LANES} doubles. */
  protected static final VectorSpecies<Double> SPECIES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(BlockSizes.LANES * Double.SIZE));

  /**
   * The class of those vectors. A large body casts to it, at no cost, before it stores what it has
   * computed from a vector that a loop carried. Without the cast C2 guesses the class, and on JDK
   * 17, if its guesses inside the Vector API failed while other loops were warmed, it also provides
   * for a wrong guess, and boxes.
   */
  protected static final Class<? extends DoubleVector> EXACT =
      SPECIES.vectorType().asSubclass(DoubleVector.class);

  /** For the compiler alone. */
  protected VectorBodies() {}
}
