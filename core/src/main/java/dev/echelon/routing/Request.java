package dev.echelon.routing;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.BackendOptions;
import dev.echelon.krylov.IterativeSolver;
import dev.echelon.ordering.Ordering;
import dev.echelon.precond.Preconditioner;
import dev.echelon.progress.ProgressListener;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The options of a {@code Solver}, which changes only a fresh copy. Null means automatic. */
public final class Request {
  public Route route = AutomaticRoute.INSTANCE;
  public @Nullable Ordering ordering;
  public @Nullable Preconditioner preconditioner;
  public boolean leastSquares;
  public @Nullable Backend backend;
  public BackendOptions backendOptions = BackendOptions.defaults();
  public ProgressListener progress = ProgressListener.NONE;

  /** The options that only an iteration takes, by the name that a warning gives them. */
  public final Map<String, UnaryOperator<IterativeSolver>> iterationOptions = new LinkedHashMap<>();

  public Request copy() {
    Request copy = new Request();
    copy.route = route;
    copy.ordering = ordering;
    copy.preconditioner = preconditioner;
    copy.leastSquares = leastSquares;
    copy.backend = backend;
    copy.backendOptions = backendOptions;
    copy.progress = progress;
    copy.iterationOptions.putAll(iterationOptions);
    return copy;
  }
}
