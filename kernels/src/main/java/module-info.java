import org.jspecify.annotations.NullMarked;

/**
 * The kernel interface, backend discovery and the plain-Java reference backend. The packages that
 * are exported only to Echelon's own modules hold what backends share: {@code host} for those that
 * compute on the Java heap, {@code composed} for algorithms made of other kernels, and {@code
 * internal} for shape checks and schedules.
 */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module dev.echelon.kernels {
  requires static transitive org.jspecify;

  exports dev.echelon.kernels;
  exports dev.echelon.kernels.batched;
  exports dev.echelon.kernels.fronts;
  exports dev.echelon.kernels.spi;
  exports dev.echelon.kernels.internal to
      dev.echelon.core,
      dev.echelon.cuda,
      dev.echelon.simd;
  exports dev.echelon.kernels.composed to
      dev.echelon.cuda,
      dev.echelon.simd;
  exports dev.echelon.kernels.host to
      dev.echelon.simd;
  exports dev.echelon.kernels.host.fronts to
      dev.echelon.simd;
  exports dev.echelon.kernels.host.lanes to
      dev.echelon.simd;

  uses dev.echelon.kernels.spi.BackendProvider;
}
