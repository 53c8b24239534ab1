import org.jspecify.annotations.NullMarked;

/** Matrices, files, orderings, factorizations and iterative methods. */
@NullMarked
module dev.echelon.core {
  requires transitive dev.echelon.kernels;
  requires ch.randelshofer.fastdoubleparser;

  exports dev.echelon;
  exports dev.echelon.accuracy;
  exports dev.echelon.batch;
  exports dev.echelon.catalog;
  exports dev.echelon.dense;
  exports dev.echelon.diagnosis;
  exports dev.echelon.direct;
  exports dev.echelon.io;
  exports dev.echelon.krylov;
  exports dev.echelon.matrix;
  exports dev.echelon.nonlinear;
  exports dev.echelon.ordering;
  exports dev.echelon.precond;
  exports dev.echelon.progress;
  exports dev.echelon.solution;
  exports dev.echelon.sparse;
  exports dev.echelon.structured;
  exports dev.echelon.triangular;
  exports dev.echelon.update;
}
