package org.eventtemplates.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.eventtemplates.design.Design;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Uncertainty;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.NoiseSummary;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.noise.NoiseModel;

/** Gathers a pipeline's fit, its uncertainty and its report into a result. */
final class ResultAssembly {
  private final Pipeline pipeline;
  private final Settings settings;
  private final Monitor monitor;
  private final Fit fit;
  private final Templates templates;
  private final Uncertainty uncertainty;
  private NoiseModel noise;

  ResultAssembly(Pipeline pipeline, Monitor monitor) {
    this.pipeline = pipeline;
    this.settings = pipeline.settings();
    this.monitor = monitor;
    this.fit = pipeline.fit();
    this.templates = Templates.of(pipeline.design().terms(), pipeline.prepared(), fit.values());
    try {
      noise = pipeline.noise();
    } catch (InputException e) {
      monitor.warn("There are no standard errors. " + e.getMessage());
    }
    this.uncertainty = Uncertainty.of(pipeline.equations(), noise, fit, monitor);
  }

  /** The result, given how long the reading took and the {@link System#nanoTime} when it ended. */
  Result result(double readSeconds, long read, String fingerprint) {
    Templates errors =
        uncertainty
            .standardErrors()
            .map(values -> templates.withValues(templates.terms(), values))
            .orElse(null);
    List<Term> pair = pair();
    Report report =
        new Report(Version.current(), settings.text(Options.METHOD), repeatable().toMap())
            .withRegularizer(kernel(fit), fit.lambda())
            .withChannelKernels(
                fit.channelFits().stream().map(ResultAssembly::kernel).toArray(double[][]::new))
            .withNoise(
                noise == null
                    ? null
                    : new NoiseSummary(noise.name(), noise.variance(), noise.phi()))
            .withEvents(events())
            .withWarnings(pipeline.warnings())
            .withSeconds(readSeconds, (System.nanoTime() - read) / 1e9)
            .withFingerprint(fingerprint);
    String methods = MethodsText.of(settings, report, templates, errors != null);
    Result result = new Result(templates, report, methods).withStandardErrors(errors);
    return pair.isEmpty() ? result : withDifference(result, pair.get(0).name(), pair.get(1).name());
  }

  private static double[] kernel(Fit fit) {
    return fit.kernel().orElse(new double[0]);
  }

  /** The two terms of the difference, unless one has lost all its events. */
  private List<Term> pair() {
    List<Term> pair = Terms.difference(settings, pipeline.terms());
    if (templates.terms().containsAll(pair)) {
      return pair;
    }
    monitor.warn("There is no difference, since one of its types has no template.");
    return Collections.emptyList();
  }

  private Result withDifference(Result result, String first, String second) {
    Templates values = Difference.of(templates, first, second);
    return result.withDifference(
        values,
        uncertainty
            .differenceErrors(templates.indexOf(first), templates.indexOf(second))
            .map(errors -> values.withValues(values.terms(), errors))
            .orElse(null));
  }

  private Map<String, EventSummary> events() {
    Design design = pipeline.design();
    Map<String, OptionalDouble> pValues = new LinkedHashMap<>();
    for (int term = 0; term < design.terms().size(); term++) {
      pValues.put(design.terms().get(term).name(), uncertainty.pValue(term));
    }
    Map<String, EventSummary> events = new LinkedHashMap<>();
    design
        .counts()
        .forEach(
            (type, count) -> {
              OptionalDouble p = pValues.getOrDefault(type, OptionalDouble.empty());
              events.put(type, new EventSummary(count.used(), count.clipped(), count.dropped(), p));
            });
    return events;
  }

  /** The settings as they hold from any folder, without those that do not change the result. */
  private Settings repeatable() {
    Settings kept =
        settings.without(Options.OUT).without(Options.OVERWRITE).without(Options.THREADS);
    for (Option<List<Path>> option : Arrays.asList(Options.RECORDING, Options.EVENTS)) {
      List<Path> files = new ArrayList<>(settings.get(option).orElse(Collections.emptyList()));
      files.replaceAll(
          file -> file.toString().equals(Inputs.NO_TABLE) ? file : file.toAbsolutePath());
      kept = kept.with(option, files);
    }
    return kept;
  }
}
