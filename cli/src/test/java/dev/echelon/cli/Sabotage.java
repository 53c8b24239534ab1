package dev.echelon.cli;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import dev.echelon.kernels.DenseKernels;
import dev.echelon.kernels.Memory;
import dev.echelon.kernels.SparseKernels;
import dev.echelon.kernels.VectorKernels;
import dev.echelon.kernels.batched.BatchedKernels;
import dev.echelon.kernels.fronts.FrontKernels;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;

/** Backends that are wrong on purpose. */
public final class Sabotage {
  public static final List<Class<?>> FAMILIES =
      List.of(VectorKernels.class, DenseKernels.class, SparseKernels.class);

  private static final List<Class<?>> OTHER_PARTS =
      List.of(Memory.class, BatchedKernels.class, FrontKernels.class);

  private Sabotage() {}

  /**
   * The reference backend, with each kernel whose name matches the pattern left to the saboteur.
   */
  public static Backend sabotaged(String kernel, InvocationHandler saboteur) {
    return (Backend) wrap(Backend.class, Backends.open("reference"), kernel, saboteur);
  }

  private static Object wrap(
      Class<?> type, Object sound, String kernel, InvocationHandler saboteur) {
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          if (method.getName().matches(kernel)) {
            return saboteur.invoke(sound, method, arguments);
          }
          Object result;
          try {
            result = method.invoke(sound, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
          Class<?> returned = method.getReturnType();
          return FAMILIES.contains(returned) || OTHER_PARTS.contains(returned)
              ? wrap(returned, result, kernel, saboteur)
              : result;
        });
  }
}
