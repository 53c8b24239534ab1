package dev.echelon.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.echelon.kernels.Backend;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class WarmUpWatchTest {
  private static final long A_DAY_OF_MILLIS = 86_400_000;

  private static Backend backend(BooleanSupplier isWarm) {
    return (Backend)
        Proxy.newProxyInstance(
            Backend.class.getClassLoader(),
            new Class<?>[] {Backend.class},
            (proxy, method, arguments) -> isWarm.getAsBoolean());
  }

  @Test
  void oneColdBackendIsEnough() {
    Backend warm = backend(() -> true);

    assertThat(new WarmUpWatch(List.of(warm), () -> 0).hasSettled()).isTrue();
    assertThat(new WarmUpWatch(List.of(warm, backend(() -> false)), () -> 0).hasSettled())
        .isFalse();
  }

  @Test
  void onlyCompilationSinceTheStartCounts() {
    AtomicLong compiled = new AtomicLong(A_DAY_OF_MILLIS);
    WarmUpWatch watch = new WarmUpWatch(List.of(), compiled::get);
    assertThat(watch.hasSettled()).isTrue();

    compiled.addAndGet(A_DAY_OF_MILLIS);

    assertThat(watch.hasSettled()).isFalse();
  }

  @Test
  void waitsUntilTheBackendIsWarm() {
    AtomicInteger asked = new AtomicInteger();
    Backend warming = backend(() -> asked.incrementAndGet() >= 3);

    new WarmUpWatch(List.of(warming), () -> 0).awaitBackends(Double.POSITIVE_INFINITY);

    assertThat(asked).hasValue(3);
  }

  @Test
  void aWaitEndsAtItsLimitOrOnAnInterrupt() {
    WarmUpWatch watch = new WarmUpWatch(List.of(backend(() -> false)), () -> 0);
    watch.awaitBackends(0.01);
    assertThat(watch.hasSettled()).isFalse();

    Thread.currentThread().interrupt();

    assertThatThrownBy(() -> watch.awaitBackends(Double.POSITIVE_INFINITY))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
