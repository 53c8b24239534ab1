package dev.echelon.kernels.conformance;

import dev.echelon.kernels.Backend;
import dev.echelon.kernels.Backends;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.AfterEach;

/** The product lists that a backend gets when it writes none of its own. */
class DefaultProductListsTest implements ProductListConformance {
  private final Backend reference = Backends.open("reference");
  private final Workbench bench = new Workbench(withDefaultMethods(reference));

  private static Backend withDefaultMethods(Backend base) {
    InvocationHandler handler =
        (proxy, method, arguments) ->
            method.isDefault()
                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                : method.invoke(base, arguments);
    return (Backend)
        Proxy.newProxyInstance(
            Backend.class.getClassLoader(), new Class<?>[] {Backend.class}, handler);
  }

  @Override
  public Workbench bench() {
    return bench;
  }

  @AfterEach
  void close() {
    try (reference) {
      bench.close();
    }
  }
}
