package dev.echelon.kernels.surface;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the types of a listing inherit. Of two types with one brief name, the first counts. */
final class Hierarchy {
  private final Map<String, ListedType> types = new HashMap<>();

  Hierarchy(Listing listing) {
    ListedType.allIn(listing).forEach(type -> types.putIfAbsent(type.briefName(), type));
  }

  /** The names of the direct and indirect supertypes, with their type arguments. */
  Set<String> supertypes(ListedType type) {
    Set<String> names = new LinkedHashSet<>(type.supertypes());
    ancestors(type).forEach(ancestor -> names.addAll(ancestor.supertypes()));
    return names;
  }

  /** The members that a type declares or inherits, by signature. */
  Map<String, Declaration> members(ListedType type) {
    Map<String, Declaration> members = new LinkedHashMap<>();
    Set<ListedType> ancestors = ancestors(type);
    for (ListedType ancestor : ancestors) {
      for (Declaration member : ancestor.members()) {
        if (ancestor.passesOn(member) && !isOverridden(member, ancestor, ancestors)) {
          // A body from one supertype meets the abstract method of another.
          members.merge(member.signature(), member, (a, b) -> a.is("abstract") ? b : a);
        }
      }
    }
    type.members().forEach(member -> members.put(member.signature(), member));
    return members;
  }

  private boolean isOverridden(Declaration member, ListedType owner, Set<ListedType> candidates) {
    return candidates.stream()
        .filter(other -> ancestors(other).contains(owner))
        .flatMap(other -> other.members().stream())
        .anyMatch(other -> other.signature().equals(member.signature()));
  }

  private Set<ListedType> ancestors(ListedType type) {
    List<String> parents = new ArrayList<>(type.supertypes());
    if (!type.isInterface() && !type.briefName().equals("Object")) {
      parents.add("Object");
    }
    Set<ListedType> ancestors = new LinkedHashSet<>();
    for (String name : parents) {
      ListedType parent = types.get(name.replaceAll("<.*", ""));
      if (parent != null) {
        ancestors.add(parent);
        ancestors.addAll(ancestors(parent));
      }
    }
    return ancestors;
  }
}
