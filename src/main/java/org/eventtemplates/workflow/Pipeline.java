package org.eventtemplates.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eventtemplates.answers.internal.Spans;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Estimator;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.fitting.internal.Choices;
import org.eventtemplates.fitting.internal.FinishedFit;
import org.eventtemplates.fitting.internal.Loader;
import org.eventtemplates.fitting.internal.LongFit;
import org.eventtemplates.fitting.internal.ModelChoices;
import org.eventtemplates.fitting.internal.NoiseChoices;
import org.eventtemplates.fitting.internal.ResultAssembly;
import org.eventtemplates.fitting.internal.Terms;
import org.eventtemplates.fitting.internal.Warnings;
import org.eventtemplates.fitting.internal.WindowUnits;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultFolder;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Term;
import org.eventtemplates.noise.NoiseModel;
import org.eventtemplates.prepare.internal.OverlappingEpochs;
import org.eventtemplates.settings.internal.Values;

/**
 * From a recording to a result: read, prepare, design, estimate the noise, fit, and measure the
 * uncertainty. Each step runs the steps before it, once, and throws {@link InputException} for bad
 * input. Use a pipeline from one thread at a time.
 *
 * <pre>{@code
 * Result result = Pipeline.of(settings, System.err::println).run();
 * }</pre>
 */
public final class Pipeline {

  private final Settings settings;
  private final Monitor listener;
  private final Warnings warnings;
  private final Values values;
  private final Loader inputs;
  private final Recording given;
  private Recording recording;
  private double readSeconds;
  private Recording prepared;
  private List<Term> terms;
  private Design design;
  private NormalEquations equations;
  private NoiseModel noise;
  private InputException noiseFailure;
  private Estimator estimator;
  private Fit fit;
  private ResultAssembly assembly;
  private Result result;

  private Pipeline(Recording given, Settings settings, Monitor monitor) {
    this.given = given;
    this.settings = settings;
    this.values = settings.values();
    this.listener = monitor;
    this.warnings = new Warnings(monitor);
    this.inputs = new Loader(values, warnings);
  }

  /** A pipeline over the files that the settings name. */
  public static Pipeline of(Settings settings, Monitor monitor) {
    return new Pipeline(null, settings, monitor);
  }

  /**
   * A pipeline over a recording in memory. Of the settings for input, the channels and the events
   * table apply; the recording has its rate already.
   */
  public static Pipeline of(Recording recording, Settings settings, Monitor monitor) {
    return new Pipeline(recording, settings, monitor);
  }

  /**
   * A new pipeline over the same input, which fits with this estimator in place of the settings'
   * method.
   */
  public Pipeline withEstimator(Estimator other) {
    Pipeline pipeline = new Pipeline(given, settings, listener);
    pipeline.estimator = other;
    return pipeline;
  }

  /** The settings. */
  public Settings settings() {
    return settings;
  }

  /** The warnings so far, each once. */
  public List<String> warnings() {
    return warnings.all();
  }

  /** The chosen channels of all runs, as read, with their events. */
  public Recording recording() {
    if (recording == null) {
      long start = System.nanoTime();
      recording =
          OverlappingEpochs.join(given == null ? inputs.read() : inputs.complete(given), warnings);
      readSeconds = (System.nanoTime() - start) / 1e9;
    }
    return recording;
  }

  /** The types that are fitted when the settings name none. */
  public List<String> defaultTypes() {
    recording();
    return new ArrayList<>(inputs.defaultTypes());
  }

  /** The recording after filtering, rejection and decimation, with missing samples excluded. */
  public Recording prepared() {
    if (prepared == null) {
      Recording read = recording();
      prepared =
          warnings.during(
              "Preparing", () -> ModelChoices.preparation(values).apply(read, warnings));
    }
    return prepared;
  }

  /** The templates asked for, with their windows in samples of the prepared recording. */
  public List<Term> terms() {
    if (terms == null) {
      inputs.requireEvents(recording());
      windowUnits().check(recording());
      terms = Terms.of(values, recording().events(), fittedRate(), defaultTypes(), warnings);
    }
    return new ArrayList<>(terms);
  }

  private double fittedRate() {
    return recording().rate() / settings.require(Options.DECIMATE);
  }

  private WindowUnits windowUnits() {
    return new WindowUnits(values, fittedRate());
  }

  /** The slow terms that are fitted with the templates. */
  public Drift drift() {
    return ModelChoices.drift(values, prepared().rate());
  }

  /** The design. A type with no usable event has no term in it. */
  public Design design() {
    if (design == null) {
      List<Term> asked = terms();
      Recording signal = prepared();
      design = windowUnits().explaining(() -> Design.of(signal, asked, drift()));
      design.warnings().forEach(warnings::warn);
    }
    return design;
  }

  /** The normal equations. */
  public NormalEquations equations() {
    if (equations == null) {
      Design model = design();
      equations =
          warnings.during(
              "Solving the design",
              () ->
                  windowUnits()
                      .explaining(() -> NormalEquations.of(model, prepared().signal(), warnings)));
    }
    return equations;
  }

  /** The noise model. */
  public NoiseModel noise() {
    return optionalNoise().orElseThrow(() -> noiseFailure);
  }

  private Optional<NoiseModel> optionalNoise() {
    if (noise == null && noiseFailure == null) {
      NoiseChoices.check(values, warnings);
      NormalEquations solved = equations();
      try {
        noise =
            warnings.during(
                "Estimating the noise",
                () -> NoiseChoices.noise(values, solved, prepared().rate(), warnings));
      } catch (InputException e) {
        noiseFailure = e;
      }
    }
    return Optional.ofNullable(noise);
  }

  private Estimator estimator() {
    if (estimator == null) {
      Choices.check(values, warnings);
      estimator = Choices.method(values).estimator(values);
    }
    return estimator;
  }

  /** The fit. A method that needs no noise model works even if there can be none. */
  public Fit fit() {
    if (fit == null) {
      LongFit.announce(values, design(), prepared().signal().channels(), listener);
      NoiseModel model = estimator().needsNoise() ? noise() : optionalNoise().orElse(null);
      NormalEquations solved = equations();
      fit = warnings.during("Fitting", () -> estimator().fit(solved, model, warnings));
    }
    return fit;
  }

  /** The prepared recording with the signal that the fit predicts, drift included. */
  public Recording fitted() {
    return prepared().withSignal(equations().fitted(fit().values()));
  }

  /** The prepared recording less {@link #fitted}. */
  public Recording residual() {
    return prepared().withSignal(equations().residual(fit().values()));
  }

  /** The templates with their uncertainty and report. Nothing is saved. */
  public Result result() {
    return result("");
  }

  Result result(String fingerprint) {
    if (result == null) {
      estimator();
      ModelChoices.requireWindow(values);
      recording();
      long read = System.nanoTime();
      List<Term> pair = Terms.difference(values, terms());
      Spans.check(values, terms(), fittedRate() * terms().get(0).oversampling());
      fit();
      if (!optionalNoise().isPresent()) {
        warnings.warn("There are no standard errors. " + noiseFailure.getMessage());
      }
      assembly =
          warnings.during(
              "Testing for responses",
              () ->
                  new ResultAssembly(
                      new FinishedFit(
                          values, prepared(), equations(), noise, estimator, fit, warnings),
                      pair,
                      warnings));
      result =
          warnings.during(
              "Checks and standard errors",
              () ->
                  assembly.result(
                      Version.current(),
                      report ->
                          report
                              .withSeconds(readSeconds, (System.nanoTime() - read) / 1e9)
                              .withFingerprint(fingerprint)));
    }
    return result;
  }

  /**
   * Adds the amplitudes in one more window of seconds to the {@link #result}, with their standard
   * errors and p-values, and returns it. Nothing is fitted again, and nothing is saved.
   */
  public Result measure(Interval window) {
    Result before = result();
    result = assembly.measure(before, window.bounds());
    return result;
  }

  /**
   * The whole job on the threads that the settings allow: the result, saved if they name a folder.
   * That folder is checked before the long work starts.
   */
  public Result run() {
    return Choices.onThreads(values, this::save);
  }

  private Result save() {
    Optional<Path> out = settings.get(Options.OUT);
    boolean overwrite = settings.require(Options.OVERWRITE);
    out.ifPresent(folder -> ResultFolder.check(folder, overwrite));
    Result found = result();
    if (out.isPresent()) {
      warnings.progress("Saving", 0);
      Results.save(found, out.get(), overwrite);
    }
    return found;
  }
}
