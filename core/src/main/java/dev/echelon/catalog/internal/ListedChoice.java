package dev.echelon.catalog.internal;

import dev.echelon.catalog.Choice;
import java.util.List;

/** The one kind of {@link Choice}. */
public record ListedChoice(String name, List<String> parameters, String summary) implements Choice {
  @Override
  public String toString() {
    return parameters.isEmpty() ? name : name + ":" + String.join(",", parameters);
  }
}
