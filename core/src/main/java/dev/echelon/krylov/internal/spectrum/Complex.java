package dev.echelon.krylov.internal.spectrum;

/** A complex number, for the small eigenvalue problems that stay on the host. */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);

  public Complex plus(Complex z) {
    return new Complex(re + z.re, im + z.im);
  }

  public Complex minus(Complex z) {
    return new Complex(re - z.re, im - z.im);
  }

  public Complex times(Complex z) {
    return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
  }

  public Complex times(double factor) {
    return new Complex(factor * re, factor * im);
  }

  public Complex conjugate() {
    return new Complex(re, -im);
  }

  public double abs() {
    double square = re * re + im * im;
    // The safe way is many times slower.
    return square > 1e-300 && square < 1e300 ? Math.sqrt(square) : Math.hypot(re, im);
  }

  /** The root in the right half-plane. */
  public Complex sqrt() {
    double larger = Math.sqrt((abs() + Math.abs(re)) / 2);
    double smaller = larger == 0 ? 0 : Math.abs(im) / (2 * larger);
    return re >= 0
        ? new Complex(larger, Math.copySign(smaller, im))
        : new Complex(smaller, Math.copySign(larger, im));
  }
}
