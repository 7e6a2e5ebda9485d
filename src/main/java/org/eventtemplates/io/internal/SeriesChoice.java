package org.eventtemplates.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.Setting;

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
    return choose(file, names, names, options);
  }

  /** The same; with no name given, the choice is among the likely series if there are any. */
  public static int choose(
      Path file, List<String> names, List<String> likely, ReadOptions options) {
    Optional<String> given = options.settings().get(FormatSettings.SERIES);
    if (given.isPresent()) {
      return find(file, names, given.get());
    }
    List<String> left = likely.isEmpty() ? names : likely;
    if (left.size() != 1) {
      throw new Undecided(file, several(file, names, FormatSettings.SERIES));
    }
    return names.indexOf(left.get(0));
  }

  /**
   * The position of a table that is read beside a signal, as events are. The signal's setting
   * serves too, if it names a part of this file and the signal is in another.
   */
  public static int chooseTable(
      Path file, List<String> names, List<String> likely, ReadOptions options) {
    Optional<String> given = options.settings().get(FormatSettings.EVENTS_SERIES);
    List<String> left = new ArrayList<>(likely.isEmpty() ? names : likely);
    int[] signal =
        options
            .settings()
            .get(FormatSettings.SERIES)
            .map(name -> matches(names, name))
            .orElse(new int[0]);
    if (given.isPresent() && (names.size() > 1 || matches(names, given.get()).length > 0)) {
      return find(file, names, given.get());
    }
    if (signal.length == 1 && !isRecording(file, options)) {
      return signal[0];
    }
    IntStream.of(signal).mapToObj(names::get).forEach(left::remove);
    if (left.size() != 1 && names.size() != 1) {
      throw new InputException(several(file, names, FormatSettings.EVENTS_SERIES));
    }
    return names.size() == 1 ? 0 : names.indexOf(left.get(0));
  }

  /** The name of a recording's own events, unless the events come from another file. */
  public static Optional<String> ofOwnEvents(ReadOptions options) {
    return options
        .settings()
        .get(FormatSettings.EVENTS_SERIES)
        .filter(name -> !options.settings().has(EventSettings.EVENTS));
  }

  /** Whether the settings name a file as a recording. */
  public static boolean isRecording(Path file, ReadOptions options) {
    return options.settings().get(InputSettings.RECORDING).orElse(Collections.emptyList()).stream()
        .anyMatch(
            other -> other.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize()));
  }

  private static String several(Path file, List<String> names, Setting<String> cure) {
    return file
        + ": it holds several series: "
        + Words.quoted(names)
        + ". Choose one with "
        + cure
        + ".";
  }

  /** The position of a name. The end of a path will do, in any letter case, if only one has it. */
  public static int find(Path file, List<String> names, String name) {
    int[] alike = matches(names, name);
    if (alike.length != 1) {
      throw new InputException(
          file
              + (alike.length == 0 ? ": it has nothing called \"" : ": it has more than one \"")
              + name
              + (names.isEmpty() ? "\"." : "\". Choose from " + Words.quoted(names) + "."));
    }
    return alike[0];
  }

  private static int[] matches(List<String> names, String name) {
    if (names.contains(name)) {
      return new int[] {names.indexOf(name)};
    }
    String end = name.trim().replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    return IntStream.range(0, names.size())
        .filter(
            i -> {
              String path = "/" + names.get(i).toLowerCase(Locale.ROOT);
              return path.endsWith("/" + end) || path.endsWith("." + end);
            })
        .toArray();
  }
}
