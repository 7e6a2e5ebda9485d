package org.eventtemplates.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.result.AtomicFolder.Content;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;
import org.eventtemplates.settings.internal.OutputSettings;

/** A folder that holds one {@link Result}. It is written whole or not at all. */
public final class ResultFolder {
  private static final String REPORT = "report.json";
  private static final String METHODS = "methods.txt";

  private ResultFolder() {}

  /** The folder, as holding the files of any earlier result and these new ones. */
  private static AtomicFolder atomic(Path folder, boolean overwrite, Collection<String> fresh) {
    Set<String> names = new LinkedHashSet<>(ResultFiles.reserved());
    listed(folder).ifPresent(names::addAll);
    names.addAll(fresh);
    Collections.addAll(names, METHODS, REPORT);
    return AtomicFolder.of(folder, overwrite, names.toArray(new String[0]));
  }

  /** The files that a folder's report lists; empty if it has no report that can be read. */
  private static Optional<Set<String>> listed(Path folder) {
    try {
      Set<String> names =
          ReportJson.object(ReportJson.parse(folder.resolve(REPORT)), "files").keySet();
      return Optional.of(
          names.stream().filter(ResultFiles::isPossible).collect(Collectors.toSet()));
    } catch (IOException
        | JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException
        | InputException unreadable) {
      return Optional.empty();
    }
  }

  /** Stops with an {@link InputException} if a result could not be written there. */
  public static void check(Path folder, boolean overwrite) {
    check(folder, overwrite, Collections.emptyList());
  }

  /** The same for a result with files of these names, none of which may be the user's own. */
  @Internal
  public static void check(Path folder, boolean overwrite, Collection<String> names) {
    atomic(folder, true, Collections.emptyList()).check();
    List<String> foreign = new ArrayList<>(names);
    foreign.removeAll(ResultFiles.reserved());
    if (exists(folder)) {
      foreign.removeAll(listed(folder).orElse(new HashSet<>(names)));
    } else {
      Collections.addAll(foreign, REPORT, METHODS);
    }
    for (String name : foreign) {
      if (Files.exists(folder.resolve(name))) {
        throw new InputException(
            folder.resolve(name)
                + " is not part of a result, and a result would replace it. Move it, or choose"
                + " another folder with "
                + OutputSettings.OUT
                + ".");
      }
    }
    atomic(folder, overwrite, names).check();
  }

  /**
   * Writes a result's tables, report and methods paragraph, side by side with its figures.
   *
   * @param figures writers of {@code templates.png}, {@code kernel.png} or {@code difference.png}
   */
  public static void write(Result result, List<Content> figures, Path folder, boolean overwrite) {
    Map<String, Content> files = ResultFiles.of(result);
    List<Content> parts = new ArrayList<>(figures);
    parts.addAll(files.values());
    check(folder, overwrite, files.keySet());
    atomic(folder, overwrite, files.keySet())
        .write(
            into -> {
              writeSideBySide(parts, into);
              Files.write(into.resolve(METHODS), (result.methods() + "\n").getBytes(UTF_8));
              ReportJson.write(result, Staging.list(into), into.resolve(REPORT));
            });
  }

  private static void writeSideBySide(List<Content> parts, Path into) throws IOException {
    try {
      Parallel.forEach(
          parts.size(),
          index -> {
            try {
              parts.get(index).writeTo(into);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Whether a folder holds a result or the remains of one. */
  public static boolean exists(Path folder) {
    if (ResultFiles.find(folder, ResultFiles.Part.TEMPLATES).isPresent()) {
      return true;
    }
    Path report = folder.resolve(REPORT);
    try {
      return Files.isRegularFile(report)
          && new String(Files.readAllBytes(report), UTF_8).contains("\"formatVersion\"");
    } catch (IOException unreadable) {
      return false;
    }
  }

  /**
   * The report of a folder that has every file which its report lists, at the size listed; empty
   * otherwise. What a killed writer left is dealt with first. A newer format is refused.
   */
  public static Optional<Report> intact(Path folder) throws IOException {
    atomic(folder, false, Collections.emptyList()).recover();
    try {
      JsonObject json = ReportJson.parse(folder.resolve(REPORT));
      for (Map.Entry<String, JsonElement> file : ReportJson.object(json, "files").entrySet()) {
        if (Files.size(folder.resolve(file.getKey())) != file.getValue().getAsLong()) {
          return Optional.empty();
        }
      }
      return Optional.of(ReportJson.report(json));
    } catch (NoSuchFileException
        | JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException damaged) {
      return Optional.empty();
    }
  }

  /**
   * Reads a result back: exactly for traces, and at single precision for a movie.
   *
   * @throws InputException if the folder holds no result, a damaged one, or one of a newer format
   */
  public static Result read(Path folder) {
    Path report = folder.resolve(REPORT);
    if (!Files.isRegularFile(report)) {
      throw new InputException(
          folder + " has no " + REPORT + ". Give a folder that a fit or a group mean wrote.");
    }
    try {
      JsonObject json = ReportJson.parse(report);
      Path methods = folder.resolve(METHODS);
      String text = Files.exists(methods) ? new String(Files.readAllBytes(methods), UTF_8) : "";
      Templates templates = read(folder, ResultFiles.Part.TEMPLATES, json);
      if (templates == null) {
        throw damaged(folder, new IOException("its templates are missing or cut short"));
      }
      Result result = new Result(templates, ReportJson.report(json), text.trim());
      for (ResultFiles.Part part : EnumSet.complementOf(EnumSet.of(ResultFiles.Part.TEMPLATES))) {
        result = part.setter.apply(result, read(folder, part, json));
      }
      for (ResultTable.Kind kind : ResultTable.Kind.values()) {
        Path file = folder.resolve(ResultFiles.name(kind, templates.grid().isPresent()));
        if (listedSize(file, json).isPresent() && Files.exists(file)) {
          result = result.withTable(read(file, kind, templates, json));
        }
      }
      return result;
    } catch (IOException
        | JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw damaged(report, e);
    }
  }

  /** A part, or null if the folder has none. */
  private static Templates read(Path folder, ResultFiles.Part part, JsonObject json) {
    Path file = ResultFiles.find(folder, part).orElse(null);
    if (file == null) {
      return null;
    }
    try {
      Axes axes = new Axes(json);
      Templates values = ResultFiles.read(file, axes);
      // A spreadsheet may have saved it again with fewer digits, so its rows count where known.
      boolean rowsKnown = part == ResultFiles.Part.TEMPLATES || part == ResultFiles.Part.ERRORS;
      if (rowsKnown && !axes.complete(values)
          || isShort(file, json) && (!rowsKnown || ResultFiles.endsInsideLine(file))) {
        throw new IOException("it is cut short");
      }
      return values;
    } catch (IOException e) {
      throw damaged(file, e);
    }
  }

  private static ResultTable read(
      Path file, ResultTable.Kind kind, Templates axes, JsonObject json) {
    try {
      if (isShort(file, json)) {
        throw new IOException("it is cut short");
      }
      return ResultFiles.read(file, kind, axes);
    } catch (IOException | NumberFormatException e) {
      throw damaged(file, e);
    }
  }

  private static OptionalDouble listedSize(Path file, JsonObject json) {
    return ReportJson.number(ReportJson.object(json, "files"), file.getFileName().toString());
  }

  /** Whether a file has lost more than its last line break. */
  private static boolean isShort(Path file, JsonObject json) throws IOException {
    return Files.size(file) < listedSize(file, json).orElse(0) - 1;
  }

  private static InputException damaged(Path path, Exception cause) {
    String reason = String.valueOf(cause.getMessage()).split("\n")[0];
    return new InputException(
        path + " cannot be read as a result (" + reason + "). Copy it or fit it again.", cause);
  }
}
