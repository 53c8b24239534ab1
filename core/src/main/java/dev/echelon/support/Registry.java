package dev.echelon.support;

import dev.echelon.catalog.Choice;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * All the names of one kind of thing, each with the factory that makes it. Parsing, suggestions,
 * help and completion read this one list.
 */
public final class Registry<T> {
  private final String kind;
  private final Map<String, Entry<T>> entries = new LinkedHashMap<>();

  /** A name with its factory. */
  public record Entry<T>(
      String name, List<String> parameters, String summary, Function<Arguments, T> factory)
      implements Choice {
    /** The form in which it is typed, such as {@code oc:K,M}. */
    @Override
    public String toString() {
      return parameters.isEmpty() ? name : name + ":" + String.join(",", parameters);
    }
  }

  /**
   * A registry of these entries, whose names must differ.
   *
   * @param kind what an error calls these things, such as "method"
   */
  public Registry(String kind, List<Entry<T>> entries) {
    this.kind = kind;
    for (Entry<T> entry : entries) {
      if (this.entries.put(entry.name, entry) != null) {
        throw new IllegalArgumentException("the " + kind + " " + entry.name + " is listed twice");
      }
    }
  }

  /**
   * The entry for a name.
   *
   * @param usage the name and the labels of its parameters, such as {@code oc:K,M}
   */
  public static <T> Entry<T> entry(String usage, String summary, Function<Arguments, T> factory) {
    Arguments labels = Arguments.parse(usage);
    return new Entry<>(labels.name(), labels.values(), summary, factory);
  }

  /** The constants of an enum under their names in lower case, which need no summary. */
  public static <E extends Enum<E>> Registry<E> ofEnum(String kind, E[] constants) {
    return new Registry<>(
        kind,
        Arrays.stream(constants)
            .map(each -> Registry.<E>entry(each.name().toLowerCase(Locale.ROOT), "", given -> each))
            .toList());
  }

  /** The entries, in the order in which they were listed. */
  public List<Choice> choices() {
    return List.copyOf(entries.values());
  }

  /**
   * What a text such as {@code gmres:30} stands for, whatever its case.
   *
   * @throws IllegalArgumentException for an unknown name, or wrong parameters
   */
  public T create(String text) {
    String typed = text.strip().toLowerCase(Locale.ROOT);
    Arguments given = Arguments.parse(typed);
    Entry<T> entry = entries.get(given.name());
    if (entry == null) {
      throw Spelling.unknown(kind, given.name(), entries.keySet());
    }
    int most = entry.parameters.size();
    if (given.values().size() > most) {
      throw new IllegalArgumentException(
          "unknown %s '%s': %s takes %s parameter%s, but got '%s'"
              .formatted(
                  kind,
                  typed,
                  entry.name,
                  most == 0 ? "no" : "at most " + most,
                  most == 1 ? "" : "s",
                  String.join(",", given.values())));
    }
    return entry.factory.apply(given);
  }
}
