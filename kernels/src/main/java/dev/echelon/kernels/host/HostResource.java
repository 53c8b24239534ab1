package dev.echelon.kernels.host;

import dev.echelon.kernels.Resource;
import org.jspecify.annotations.Nullable;

/**
 * A buffer or plan on the Java heap. Closing hands its contents to the garbage collector, and makes
 * a later use fail as it would on a device.
 */
public abstract class HostResource<T> implements Resource {
  private @Nullable T contents;

  protected HostResource(T contents) {
    this.contents = contents;
  }

  /** The error for a buffer or plan that some other kind of backend made. */
  public static IllegalArgumentException foreign() {
    return new IllegalArgumentException("this buffer or plan belongs to another backend");
  }

  /** What this resource holds, while it is open. */
  public final T contents() {
    T open = contents;
    if (open == null) {
      throw new IllegalStateException("this buffer or plan is closed");
    }
    return open;
  }

  @Override
  public final void close() {
    contents = null;
  }
}
