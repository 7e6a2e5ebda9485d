package org.eventtemplates.io.raw;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.InputException;

/** Finds the files that belong to a header. */
@Internal
public final class Companions {
  private Companions() {}

  /**
   * The file that a header names. It is sought in the header's folder or below it, and then by its
   * last name in any letter case, so a header never leads to a file elsewhere on the disk.
   */
  public static Optional<Path> find(Path header, String name) throws IOException {
    String path = name.replace('\\', '/');
    String last = path.substring(path.lastIndexOf('/') + 1);
    try {
      Path relative = header.getFileSystem().getPath(path).normalize();
      boolean below = relative.getRoot() == null && !relative.startsWith("..");
      if (below && Files.isRegularFile(header.resolveSibling(relative))) {
        return Optional.of(header.resolveSibling(relative));
      }
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
    List<Path> alike = beside(header, last::equalsIgnoreCase);
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** The same, for a file that must be there; {@code role} is as in "data file". */
  public static Path require(Path header, String name, String role) throws IOException {
    return find(header, name).orElseThrow(() -> missing(header, name, role));
  }

  /** The error for a companion that is not there. */
  public static InputException missing(Path header, String name, String role) {
    return new InputException(
        header
            + ": its "
            + role
            + " \""
            + name.replaceAll("\\p{Cc}", "?")
            + "\" is missing. Put that file in the same folder.");
  }

  /** The files in a header's folder whose names pass a test, sorted by name. */
  public static List<Path> beside(Path header, Predicate<String> name) throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> folder =
        Files.newDirectoryStream(header.toAbsolutePath().getParent())) {
      for (Path file : folder) {
        if (name.test(file.getFileName().toString()) && Files.isRegularFile(file)) {
          found.add(header.resolveSibling(file.getFileName()));
        }
      }
    }
    Collections.sort(found);
    return found;
  }

  /** A file's name up to its last dot. */
  public static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.indexOf('.') < 0 ? name : name.substring(0, name.lastIndexOf('.'));
  }

  /** What follows the last dot of a name, in lower case; empty without a dot. */
  public static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
