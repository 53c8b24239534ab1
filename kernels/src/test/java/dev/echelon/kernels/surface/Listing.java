package dev.echelon.kernels.surface;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The lines of {@link Signatures}, each member with the heading that it stands under. */
record Listing(List<Entry> entries) {
  static final Listing EMPTY = new Listing(List.of());

  /** A member, or with an empty one the heading itself. */
  record Entry(String heading, String member) {
    @Override
    public String toString() {
      return member.isEmpty() ? heading : heading + ": " + member;
    }
  }

  static Listing parse(List<String> lines) {
    List<Entry> entries = new ArrayList<>();
    String heading = "";
    for (String line : lines) {
      boolean indented = line.startsWith(" ");
      heading = indented ? heading : line;
      entries.add(new Entry(heading, indented ? line.strip() : ""));
    }
    return new Listing(entries);
  }

  static Listing read(List<Path> files) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : files) {
      lines.addAll(Files.readAllLines(file));
    }
    return parse(lines);
  }

  Listing and(Listing other) {
    return new Listing(Stream.concat(entries.stream(), other.entries.stream()).toList());
  }

  List<Entry> missingFrom(Listing other) {
    return entries.stream().filter(entry -> !other.entries.contains(entry)).toList();
  }

  /** What a later listing has lost, and the abstract methods that users' classes would lack. */
  List<Entry> brokenBy(Listing later) {
    return brokenBy(later, EMPTY, EMPTY);
  }

  /**
   * The same, for types that inherit from beyond their module.
   *
   * @param siblings the other modules, as they were when this listing was made
   * @param ancestors the supertypes of the later types, wherever they are declared
   */
  List<Entry> brokenBy(Listing later, Listing siblings, Listing ancestors) {
    // No listing of ours records the JDK's types, so the earlier side borrows them from the later.
    Hierarchy before = new Hierarchy(and(siblings).and(ancestors));
    Hierarchy after = new Hierarchy(later.and(ancestors));
    return new Compatibility(before, after).breaks(ListedType.allIn(this), ListedType.allIn(later));
  }
}
