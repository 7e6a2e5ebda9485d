package org.eventtemplates.workflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.evaluate.Comparison;
import org.eventtemplates.evaluate.Measure;
import org.eventtemplates.evaluate.Protocol;
import org.eventtemplates.io.result.AtomicFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Term;
import org.eventtemplates.plot.ComparisonFigure;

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
        .withNoise((equations, own) -> Choices.noise(settings, equations, recording.rate(), own))
        .run(recording, terms, pipeline.drift(), monitor);
  }

  private static Protocol protocol(Settings settings, Monitor monitor) {
    Choices.requireWindow(settings);
    Choices.checkNoise(settings, monitor);
    Measure measure = settings.require(CompareOptions.MEASURE);
    if (measure != Measure.REFERENCE && settings.has(CompareOptions.REFERENCE)) {
      monitor.warn(CompareOptions.REFERENCE + " has no effect with this measure.");
    }
    List<Method> methods = CompareOptions.methods(settings);
    Method reference = settings.require(CompareOptions.REFERENCE);
    checkPenalty(settings, methods.contains(Method.TIKHONOV) || reference == Method.TIKHONOV);
    double[] counts = settings.require(CompareOptions.COUNTS);
    Protocol protocol =
        Protocol.standard()
            .withMeasure(measure)
            .withReference(Choices.estimator(reference, settings))
            .withCounts(Arrays.stream(counts).mapToInt(count -> (int) count).toArray())
            .withDraws(settings.require(CompareOptions.DRAWS))
            .withSeed(settings.require(CompareOptions.SEED));
    for (Method method : methods) {
      protocol = protocol.withEstimator(method.key(), Choices.estimator(method, settings));
    }
    return protocol;
  }

  private static void checkPenalty(Settings settings, boolean tikhonov) {
    boolean kernel = settings.has(Options.KERNEL);
    boolean lambda = settings.has(Options.LAMBDA);
    if (tikhonov && kernel == lambda) {
      throw new InputException("tikhonov needs either --kernel or --lambda. Give one of them.");
    }
    if (!tikhonov && (kernel || lambda)) {
      throw new InputException(
          "--kernel and --lambda are for tikhonov. Leave them out, or add it to --methods.");
    }
  }

  private static Comparison save(Pipeline pipeline, Warnings warnings) {
    Settings settings = pipeline.settings();
    Optional<AtomicFolder> out = settings.get(Options.OUT).map(path -> folder(path, settings));
    out.ifPresent(AtomicFolder::check);
    Comparison comparison = Choices.onThreads(settings, () -> compare(pipeline, warnings));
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
                    record, settings, CompareOptions.ALL, comparison.unit(), warnings.all());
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
