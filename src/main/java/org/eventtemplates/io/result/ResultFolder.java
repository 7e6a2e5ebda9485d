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
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eventtemplates.io.result.AtomicFolder.Content;
import org.eventtemplates.io.tiff.TemplateImages;
import org.eventtemplates.io.tiff.TiffWriter;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Templates;

/** A folder that holds one {@link Result}. It is written whole or not at all. */
public final class ResultFolder {
  private static final String REPORT = "report.json";
  private static final String METHODS = "methods.txt";
  private static final String TEMPLATES = "templates";
  private static final String ERRORS = "standard-errors";
  private static final String DIFFERENCE = "difference";
  private static final String DIFFERENCE_ERRORS = "difference-standard-errors";

  private ResultFolder() {}

  private static AtomicFolder atomic(Path folder, boolean overwrite) {
    List<String> names = new ArrayList<>();
    for (String stem : Arrays.asList(TEMPLATES, ERRORS, DIFFERENCE, DIFFERENCE_ERRORS)) {
      Collections.addAll(names, stem + ".csv", stem + ".tif");
    }
    Collections.addAll(names, "templates.png", "kernel.png", "difference.png", METHODS, REPORT);
    return AtomicFolder.of(folder, overwrite, names.toArray(new String[0]));
  }

  /** Stops with an {@link InputException} if a result could not be written there. */
  public static void check(Path folder, boolean overwrite) {
    atomic(folder, true).check();
    for (String name : Arrays.asList(REPORT, METHODS)) {
      if (Files.exists(folder.resolve(name)) && !exists(folder)) {
        throw new InputException(
            folder.resolve(name)
                + " is not part of a result, and a result would replace it. Move it, or choose"
                + " another folder with --out.");
      }
    }
    atomic(folder, overwrite).check();
  }

  /**
   * Writes a result's tables, report and methods paragraph, side by side with its figures.
   *
   * @param figures writers of {@code templates.png}, {@code kernel.png} or {@code difference.png}
   */
  public static void write(Result result, List<Content> figures, Path folder, boolean overwrite) {
    List<Content> parts = new ArrayList<>(figures);
    parts.add(into -> write(result.templates(), into, TEMPLATES));
    result.standardErrors().ifPresent(values -> parts.add(into -> write(values, into, ERRORS)));
    result.difference().ifPresent(values -> parts.add(into -> write(values, into, DIFFERENCE)));
    result
        .differenceErrors()
        .ifPresent(values -> parts.add(into -> write(values, into, DIFFERENCE_ERRORS)));
    check(folder, overwrite);
    atomic(folder, overwrite)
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

  private static void write(Templates templates, Path folder, String stem) throws IOException {
    if (templates.grid().isPresent()) {
      TiffWriter.write(templates, folder.resolve(stem + ".tif"));
    } else {
      TemplateTable.write(templates, folder.resolve(stem + ".csv"));
    }
  }

  /** Whether a folder holds a result or the remains of one. */
  public static boolean exists(Path folder) {
    if (tableOrImage(folder, TEMPLATES).isPresent()) {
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
    atomic(folder, false).recover();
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
      Axes axes = new Axes(json);
      Templates templates = read(folder, TEMPLATES, axes);
      Templates errors = read(folder, ERRORS, axes);
      if (templates == null || !axes.complete(templates)) {
        throw damaged(folder, new IOException("its templates are missing or cut short"));
      }
      if (errors != null && !axes.complete(errors)) {
        throw damaged(folder, new IOException("its standard errors are cut short"));
      }
      Path methods = folder.resolve(METHODS);
      String text = Files.exists(methods) ? new String(Files.readAllBytes(methods), UTF_8) : "";
      return new Result(templates, ReportJson.report(json), text.trim())
          .withStandardErrors(errors)
          .withDifference(read(folder, DIFFERENCE, axes), read(folder, DIFFERENCE_ERRORS, axes));
    } catch (IOException
        | JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException e) {
      throw damaged(report, e);
    }
  }

  private static Templates read(Path folder, String stem, Axes axes) {
    Path file = tableOrImage(folder, stem).orElse(null);
    if (file == null) {
      return null;
    }
    try {
      return file.toString().endsWith(".csv")
          ? TemplateTable.read(file, axes)
          : TemplateImages.read(file);
    } catch (IOException e) {
      throw damaged(file, e);
    }
  }

  private static Optional<Path> tableOrImage(Path folder, String stem) {
    Path table = folder.resolve(stem + ".csv");
    Path image = folder.resolve(stem + ".tif");
    return Optional.of(Files.exists(table) ? table : image).filter(Files::exists);
  }

  private static InputException damaged(Path path, Exception cause) {
    String reason = String.valueOf(cause.getMessage()).split("\n")[0];
    return new InputException(
        path + " cannot be read as a result (" + reason + "). Copy it or fit it again.", cause);
  }
}
