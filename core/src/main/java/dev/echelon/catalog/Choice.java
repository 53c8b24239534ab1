package dev.echelon.catalog;

import dev.echelon.support.Registry;
import java.util.List;

/**
 * A name that an option accepts, such as the method {@code gmres}. Values for its parameters follow
 * a colon and are parted by commas, as in {@code gmres:30} or {@code oc:3,5}.
 */
public sealed interface Choice permits Registry.Entry {
  /** The name, in lower case. It is accepted with no parameters. */
  String name();

  /** A label for each parameter that it takes, such as {@code K}, in their order. */
  List<String> parameters();

  /** A line that says what it is, and what its parameters mean. */
  String summary();
}
