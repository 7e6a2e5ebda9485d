package org.eventtemplates.fitting.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.eventtemplates.answers.internal.Answers;
import org.eventtemplates.design.Design;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.estimate.Uncertainty;
import org.eventtemplates.fitting.checks.internal.Checks;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.NoiseSummary;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.settings.internal.AnswerSettings;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.Catalog;
import org.eventtemplates.settings.internal.MethodSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.settings.internal.Values;

/** Checks and measures a finished fit, and gathers all of it into a result. */
public final class ResultAssembly {
  private final FinishedFit finished;
  private final Values settings;
  private final Warnings monitor;
  private final Templates templates;
  private final Uncertainty uncertainty;

  private final Answers answers;

  /**
   * Checks a fit.
   *
   * @param pair the two terms whose difference is asked for, or none
   */
  public ResultAssembly(FinishedFit finished, List<Term> pair, Warnings monitor) {
    Checks.run(
        finished.prepared(),
        finished.equations(),
        finished.noise().orElse(null),
        finished.fit(),
        monitor);
    this.finished = finished;
    this.settings = finished.settings();
    this.monitor = monitor;
    this.templates = finished.templates();
    this.uncertainty = finished.uncertainty();
    this.answers =
        new Answers(
            settings,
            finished.prepared(),
            finished.equations(),
            finished.fit(),
            uncertainty,
            fitted(pair),
            monitor);
  }

  /**
   * The result.
   *
   * @param stamp adds the time taken and the fingerprint, once the work is done
   */
  public Result result(String version, UnaryOperator<Report> stamp) {
    Fit fit = finished.fit();
    Map<String, String> texts = repeatable().toMap();
    texts.put(MethodSettings.METHOD.key(), finished.estimator().name());
    Report report =
        new Report(version, finished.estimator().name(), texts)
            .withRegularizer(kernel(fit), fit.lambda())
            .withChannelKernels(
                fit.channelFits().stream().map(ResultAssembly::kernel).toArray(double[][]::new))
            .withNoise(
                finished
                    .noise()
                    .map(noise -> new NoiseSummary(noise.name(), noise.variance(), noise.phi()))
                    .orElse(null))
            .withEvents(events());
    Result result = EventAmplitudes.addTo(answers.curves(report), finished, answers, monitor);
    boolean errors = result.standardErrors().isPresent();
    result =
        result.withReport(report, MethodsText.of(finished, report, monitor.sentences(), errors));

    result = answers.withResponses(result, monitor);
    result =
        answers.withAmplitudes(
            result,
            settings.get(AnswerSettings.AMPLITUDES).orElse(Collections.emptyList()),
            monitor);
    return result.withReport(stamp.apply(monitor.addTo(report)), result.methods());
  }

  /** This fit's result with the amplitudes in one more window. */
  public Result measure(Result result, Bounds span) {
    Result more = answers.withAmplitudes(result, Collections.singletonList(span), monitor);
    return more.withReport(more.report().withWarnings(monitor.all()), more.methods());
  }

  private static double[] kernel(Fit fit) {
    return fit.kernel().orElse(new double[0]);
  }

  /** The two terms of the difference, unless one has lost all its events. */
  private List<Term> fitted(List<Term> pair) {
    if (templates.terms().containsAll(pair)) {
      return pair;
    }
    monitor.warn("There is no difference, since one of its types has no template.");
    return Collections.emptyList();
  }

  private Map<String, EventSummary> events() {
    Design design = finished.equations().design();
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
  private Values repeatable() {
    Values kept = settings;
    for (Setting<?> setting : Catalog.FIT) {
      if (setting.is(Setting.Trait.INCIDENTAL)) {
        kept = kept.without(setting);
      } else if (setting.syntax().form() == Syntax.Form.FILES && settings.has(setting)) {
        List<Path> files = Syntax.FILES.read(settings.text(setting));
        files.replaceAll(
            file -> file.toString().equals(Loader.NO_TABLE) ? file : file.toAbsolutePath());
        kept = kept.withText(setting, Syntax.FILES.write(files));
      }
    }
    return kept;
  }
}
