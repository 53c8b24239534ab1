package dev.echelon.kernels.surface;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The listings of one release: {@code releases/VERSION/MODULE.txt} was that module's api.txt. */
record Release(String version, List<Path> listings) {
  /**
   * Each release, with the SHA-256 digest of its listings. A line is added when a release is made,
   * and never changed: a test that fails against a release has found a break, to be mended in code.
   */
  static final Map<String, String> DIGESTS =
      Map.ofEntries(
          Map.entry("0.1.0", "127a63959a399b755bf3bea5dfa1ca5295e90b51a37f85f26a69cb08d344152a"));

  /** The releases in a folder, which must be exactly those with the given digests. */
  static List<Release> allIn(Path folder, Map<String, String> digests) throws IOException {
    List<Release> releases = new ArrayList<>();
    Map<String, String> found = new TreeMap<>();
    for (Path version : visibleFiles(folder)) {
      Release release = new Release(version.getFileName().toString(), visibleFiles(version));
      releases.add(release);
      found.put(release.version, release.digest());
    }
    assertThat(found)
        .as("the digests of %s: restore an edited listing, or add a new release to DIGESTS", folder)
        .isEqualTo(digests);
    return releases;
  }

  private static List<Path> visibleFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> !file.getFileName().toString().startsWith(".")).sorted().toList();
    }
  }

  /** The name of the module's folder. */
  static String moduleOf(Path listing) {
    return listing.getFileName().toString().replaceAll("\\.txt$", "");
  }

  /** Goes by lines, so that a checkout with other line endings has the same digest. */
  String digest() throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path listing : listings) {
      text.append(moduleOf(listing)).append('\n');
      Files.readAllLines(listing).forEach(line -> text.append(line).append('\n'));
    }
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      return HexFormat.of().formatHex(sha.digest(text.toString().getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The module's listing, which is empty if the module is younger than the release. */
  Listing of(String module) throws IOException {
    return Listing.read(listings.stream().filter(file -> moduleOf(file).equals(module)).toList());
  }
}
