package org.eventtemplates.io.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.FormatSettings;

/** How every reader finds the series, stream, variable or sheet that the user chose. */
public final class SeriesChoice {
  private SeriesChoice() {}

  /** A file has several series, and the user has named none. */
  public static final class Undecided extends InputException {
    private static final long serialVersionUID = 1;

    private final transient Path file;

    Undecided(Path file, String message) {
      super(message);
      this.file = file;
    }

    /** Whether the series are those of this file. */
    public boolean isAbout(Path other) {
      return other.equals(file);
    }
  }

  /** The position of the series that the options name, or else of the only one. */
  public static int choose(Path file, List<String> names, ReadOptions options) {
    return choose(file, names, names, options.settings().get(FormatSettings.SERIES));
  }

  /** The same; with no name given, the choice is among the likely series if there are any. */
  public static int choose(
      Path file, List<String> names, List<String> likely, Optional<String> given) {
    if (given.isPresent()) {
      return find(file, names, given.get());
    }
    List<String> left = likely.isEmpty() ? names : likely;
    if (left.size() != 1) {
      throw new Undecided(
          file,
          file
              + ": it holds several series: "
              + Words.quoted(names)
              + ". Choose one with "
              + FormatSettings.SERIES
              + ".");
    }
    return names.indexOf(left.get(0));
  }

  /** The position of a name. The end of a path will do, in any letter case, if only one has it. */
  public static int find(Path file, List<String> names, String name) {
    if (names.contains(name)) {
      return names.indexOf(name);
    }
    String end = name.trim().replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    int[] alike =
        IntStream.range(0, names.size())
            .filter(
                i -> {
                  String path = "/" + names.get(i).toLowerCase(Locale.ROOT);
                  return path.endsWith("/" + end) || path.endsWith("." + end);
                })
            .toArray();
    if (alike.length != 1) {
      throw new InputException(
          file
              + (alike.length == 0 ? ": it has nothing called \"" : ": it has more than one \"")
              + name
              + (names.isEmpty() ? "\"." : "\". Choose from " + Words.quoted(names) + "."));
    }
    return alike[0];
  }
}
