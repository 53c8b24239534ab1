package dev.echelon.kernels.surface;

import dev.echelon.kernels.surface.Listing.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The changes to a type that stop its users' code from compiling or linking. A signature is
 * compared as text, so any change to its types, nullness or exceptions counts as one.
 */
final class Compatibility {
  private final Hierarchy before;
  private final Hierarchy after;

  Compatibility(Hierarchy before, Hierarchy after) {
    this.before = before;
    this.after = after;
  }

  /** The earlier lines that do not hold, and the later abstract methods that users would lack. */
  List<Entry> breaks(List<ListedType> earlier, List<ListedType> later) {
    List<Entry> breaks = new ArrayList<>();
    for (ListedType old : earlier) {
      later.stream()
          .filter(type -> keepsHeading(old, type))
          .findFirst()
          .ifPresentOrElse(
              type -> {
                breaks.addAll(lostSupertypes(old, type));
                breaks.addAll(lostMembers(old, type));
                breaks.addAll(newAbstractMethods(old, type));
              },
              () -> breaks.add(old.entry("")));
    }
    return breaks;
  }

  private static boolean keepsHeading(ListedType old, ListedType type) {
    boolean instantiable =
        !old.heading().is("abstract")
            && old.members().stream().anyMatch(Declaration::isConstructor);
    return isReachedAlike(old.heading(), type.heading())
        && (type.isOpen() || !old.isOpen())
        && !(instantiable && type.heading().is("abstract"));
  }

  private static boolean isReachedAlike(Declaration old, Declaration later) {
    return old.signature().equals(later.signature())
        && old.is("static") == later.is("static")
        && (old.is("protected") || !later.is("protected"));
  }

  private List<Entry> lostSupertypes(ListedType old, ListedType type) {
    Set<String> kept = after.supertypes(type);
    return old.supertypes().stream()
        .filter(supertype -> !kept.contains(supertype))
        .map(old::supertypeEntry)
        .toList();
  }

  /** What the earlier type inherited is checked with the type that declared it. */
  private List<Entry> lostMembers(ListedType old, ListedType type) {
    Map<String, Declaration> kept = after.members(type);
    List<Entry> lost = new ArrayList<>();
    for (Declaration member : old.members()) {
      Declaration later = kept.get(member.signature());
      if (later == null
          || !isReachedAlike(member, later)
          || (old.isOpen() && later.is("final") && !member.is("final"))) {
        lost.add(old.entry(member.line()));
      }
    }
    return lost;
  }

  private List<Entry> newAbstractMethods(ListedType old, ListedType type) {
    if (!old.isOpen()) {
      return List.of();
    }
    Map<String, Declaration> known = before.members(old);
    List<Entry> added = new ArrayList<>();
    for (Declaration member : after.members(type).values()) {
      Declaration earlier = known.get(member.signature());
      if (member.is("abstract") && (earlier == null || !earlier.is("abstract"))) {
        added.add(type.entry(member.line()));
      }
    }
    return added;
  }
}
