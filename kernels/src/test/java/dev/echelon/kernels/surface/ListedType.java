package dev.echelon.kernels.surface;

import dev.echelon.kernels.surface.Listing.Entry;
import java.util.ArrayList;
import java.util.List;

/** A heading of a listing with the lines under it: a type, or the module's own descriptor. */
record ListedType(Declaration heading, List<String> supertypes, List<Declaration> members) {
  private static final String SUPERTYPE = "is ";

  static List<ListedType> allIn(Listing listing) {
    List<ListedType> types = new ArrayList<>();
    for (Entry entry : listing.entries()) {
      String line = entry.member();
      if (line.isEmpty()) {
        Declaration heading = Declaration.parse(entry.heading());
        types.add(new ListedType(heading, new ArrayList<>(), new ArrayList<>()));
      } else if (line.startsWith(SUPERTYPE)) {
        types.get(types.size() - 1).supertypes.add(line.substring(SUPERTYPE.length()));
      } else {
        types.get(types.size() - 1).members.add(Declaration.parse(line));
      }
    }
    return types;
  }

  /** The name by which a listing refers to this as a supertype, less any type arguments. */
  String briefName() {
    return Signatures.brief(heading.signature().split("[ <]", -1)[1]);
  }

  boolean isInterface() {
    return heading.signature().startsWith("interface ");
  }

  /** Whether users may extend or implement it. */
  boolean isOpen() {
    return (isInterface() || heading.signature().startsWith("class "))
        && !heading.is("final")
        && !heading.is("sealed");
  }

  /** Whether subtypes get this member. */
  boolean passesOn(Declaration member) {
    // An interface's fields are final, and its methods never are.
    boolean staticMethod = member.is("static") && !member.is("final");
    return !member.isConstructor() && !(isInterface() && staticMethod);
  }

  Entry entry(String member) {
    return new Entry(heading.line(), member);
  }

  Entry supertypeEntry(String supertype) {
    return entry(SUPERTYPE + supertype);
  }
}
