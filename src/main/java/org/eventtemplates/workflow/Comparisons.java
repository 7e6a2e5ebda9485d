package org.eventtemplates.workflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.evaluate.Measure;
import org.eventtemplates.evaluate.Protocol;
import org.eventtemplates.fitting.internal.Choices;
import org.eventtemplates.fitting.internal.ModelChoices;
import org.eventtemplates.fitting.internal.NoiseChoices;
import org.eventtemplates.fitting.internal.Warnings;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.AtomicFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Term;
import org.eventtemplates.plot.ComparisonFigure;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.tables.internal.ComparisonTables;
import org.eventtemplates.tables.internal.RunRecord;

/**
 * Compares estimators on a recording, which is read and prepared as for a fit. The settings are
 * those of {@link CompareOptions#ALL}. If they name a folder, it is checked before the long work
 * starts, and the tables and figure appear there together or not at all.
 */
public final class Comparisons {
  private Comparisons() {}

  /** Compares on the files that the settings name; throws {@link InputException} for bad input. */
  public static Comparison run(Settings settings, Monitor monitor) {
    Warnings warnings = new Warnings(monitor);
    return save(Pipeline.of(settings, warnings), warnings);
  }

  /** Compares on a recording in memory; throws {@link InputException} for bad input. */
  public static Comparison run(Recording recording, Settings settings, Monitor monitor) {
    Warnings warnings = new Warnings(monitor);
    return save(Pipeline.of(recording, settings, warnings), warnings);
  }

  private static Comparison compare(Pipeline pipeline, Monitor monitor) {
    Settings settings = pipeline.settings();
    Protocol protocol = protocol(settings, monitor);
    List<Term> terms = pipeline.terms();
    Recording recording = pipeline.prepared();
    return protocol
        .withNoise(
            (equations, own) ->
                NoiseChoices.noise(settings.values(), equations, recording.rate(), own))
        .run(recording, terms, pipeline.drift(), monitor);
  }

  private static Protocol protocol(Settings settings, Monitor monitor) {
    ModelChoices.requireWindow(settings.values());
    NoiseChoices.check(settings.values(), monitor);
    Measure measure = settings.require(CompareOptions.MEASURE);
    if (measure != Measure.REFERENCE && settings.has(CompareOptions.REFERENCE)) {
      monitor.warn(CompareOptions.REFERENCE + " has no effect with this measure.");
    }
    List<Method> methods = CompareOptions.methods(settings);
    Method reference = settings.require(CompareOptions.REFERENCE);
    for (Method method : Method.values()) {
      if (method != reference
          && !methods.contains(method)
          && CompareOptions.isAskedFor(method, settings)) {
        throw new InputException(
            Words.list(
                    method.ownSettings().stream()
                        .map(Setting::toString)
                        .collect(Collectors.toList()))
                + " are for "
                + method.key()
                + ". Leave them out, or add it to "
                + CompareOptions.METHODS
                + ".");
      }
    }
    double[] counts = settings.require(CompareOptions.COUNTS);
    Protocol protocol =
        Protocol.standard()
            .withMeasure(measure)
            .withReference(reference.estimator(settings.values()))
            .withDraws(settings.require(CompareOptions.DRAWS))
            .withSeed(settings.require(CompareOptions.SEED));
    if (settings.has(CompareOptions.COUNTS)) {
      protocol =
          protocol.withCounts(Arrays.stream(counts).mapToInt(count -> (int) count).toArray());
    }
    for (Method method : methods) {
      protocol = protocol.withEstimator(method.key(), method.estimator(settings.values()));
    }
    return protocol;
  }

  private static Comparison save(Pipeline pipeline, Warnings warnings) {
    Settings settings = pipeline.settings();
    Optional<AtomicFolder> out = settings.get(Options.OUT).map(path -> folder(path, settings));
    out.ifPresent(AtomicFolder::check);
    Comparison comparison = Choices.onThreads(settings.values(), () -> compare(pipeline, warnings));
    if (out.isPresent()) {
      warnings.progress("Saving", 0);
      out.get()
          .write(
              folder -> {
                ComparisonFigure.of(comparison).writePng(folder.resolve("comparison.png"));
                ComparisonTables.scores(comparison).write(folder.resolve("comparison.csv"));
                ComparisonTables.tests(comparison).write(folder.resolve("tests.csv"));
                ComparisonTables.draws(comparison).write(folder.resolve("draws.csv"));
                Path record = folder.resolve("comparison.json");
                RunRecord.write(
                    record,
                    Version.current(),
                    settings.values(),
                    Option.settings(CompareOptions.ALL),
                    comparison.unit(),
                    warnings.all());
              });
    }
    return comparison;
  }

  private static AtomicFolder folder(Path path, Settings settings) {
    return AtomicFolder.of(
        path,
        settings.require(Options.OVERWRITE),
        "comparison.png",
        "comparison.csv",
        "tests.csv",
        "draws.csv",
        "comparison.json");
  }
}
