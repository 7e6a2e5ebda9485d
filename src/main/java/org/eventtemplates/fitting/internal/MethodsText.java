package org.eventtemplates.fitting.internal;

import java.util.List;
import java.util.StringJoiner;
import org.eventtemplates.estimate.Estimator;
import org.eventtemplates.estimate.Method;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.NoiseSummary;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.model.Templates;
import org.eventtemplates.settings.internal.Catalog;
import org.eventtemplates.settings.internal.NoiseSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Topic;
import org.eventtemplates.settings.internal.Values;

/** A paragraph for a paper's methods section, written from the settings used. */
public final class MethodsText {
  private static final String REFERENCE =
      "Yonathan Murin and Alexandre Gramfort. Learning Regularization Structure for Biosignal"
          + " Template Estimation.";

  private final Values settings;
  private final Report report;
  private final StringJoiner text = new StringJoiner(" ");

  private MethodsText(Values settings, Report report) {
    this.settings = settings;
    this.report = report;
  }

  /** The paragraph of a fit, with the sentences that its steps have added. */
  static String of(FinishedFit fit, Report report, List<String> found, boolean errors) {
    MethodsText methods = new MethodsText(fit.settings(), report);
    methods.introduction();
    methods.signal(fit.templates());
    methods.estimator(fit.estimator());
    found.forEach(methods.text::add);
    report.noise().ifPresent(noise -> methods.text.add(methods.noise(noise) + "."));
    if (errors) {
      methods.text.add(fit.estimator().describeErrors());
    }
    methods.declared(Topic.Step.NOISE);
    methods.declared(Topic.Step.OUTPUT);
    return methods.withReference();
  }

  /** The paragraph of a group mean, from the settings that all its recordings share. */
  public static String ofGroup(
      Report report, Templates templates, boolean sameSettings, List<String> closing) {
    Values settings = Values.among(report.settings());
    MethodsText methods = new MethodsText(settings, report);
    methods.introduction();
    if (sameSettings) {
      methods.signal(templates);
      if (Method.keys().contains(report.method())) {
        methods.estimator(Method.of(report.method()).estimator(settings));
      }
      methods.declared(Topic.Step.OUTPUT);
      methods.text.add("Each recording was fitted on its own.");
    }
    int count = report.recordings().size();
    methods.text.add(
        "The templates of "
            + Words.count(count, "recording")
            + " were averaged with equal weights"
            + (count > 1 ? "; standard errors are those of the mean between recordings." : "."));
    closing.forEach(methods.text::add);
    return methods.withReference();
  }

  private String withReference() {
    return text + "\n\n" + REFERENCE;
  }

  private void introduction() {
    text.add(
        "Event-locked responses were estimated with Event Templates "
            + report.version()
            + ", which implements the framework of Murin and Gramfort.");
  }

  private void signal(Templates templates) {
    ModelText model = new ModelText(settings, report, text);
    declared(Topic.Step.INPUT);
    declared(Topic.Step.PREPARATION);
    model.preparation();
    model.model(templates);
    declared(Topic.Step.MODEL);
  }

  /** The sentences that the given settings of a step bring with them. */
  private void declared(Topic.Step step) {
    for (Setting<?> setting : Catalog.FIT) {
      if (setting.topic().step() == step) {
        setting.describe(settings).ifPresent(text::add);
      }
    }
  }

  private void estimator(Estimator estimator) {
    text.add(estimator.describe());
    if (estimator.learns() && report.lambda().isPresent()) {
      text.add("The weight was lambda = " + Words.number(report.lambda().getAsDouble(), 4) + ".");
    } else if (estimator.learns() && report.kernel().length > 0) {
      text.add("The kernel was " + Words.kernel(report.kernel()) + ".");
    }
    declared(Topic.Step.METHOD);
  }

  private String noise(NoiseSummary noise) {
    boolean given =
        settings.has(NoiseSettings.NOISE_VARIANCE) || settings.has(NoiseSettings.NOISE_PHI);
    String figures =
        " (variance "
            + Words.number(noise.variance(), 4)
            + ", lag-1 correlation "
            + Words.number(noise.phi(), 3)
            + ")";
    if (given) {
      boolean both =
          settings.has(NoiseSettings.NOISE_VARIANCE) && settings.has(NoiseSettings.NOISE_PHI);
      String fixed = settings.has(NoiseSettings.NOISE_PHI) ? "its correlation" : "its variance";
      return "The noise model was "
          + noise.model()
          + figures
          + ", with "
          + (both ? "both values" : fixed)
          + " fixed beforehand";
    }
    switch (settings.require(NoiseSettings.NOISE)) {
      case RESIDUAL:
        return "The noise autocovariance was estimated from the least-squares residual" + figures;
      case PAIRWISE:
        return "The noise was taken as white and estimated from differences between epochs"
            + figures;
      case WHITE:
        return "The noise was taken as white and estimated from the baselines" + figures;
      default:
        return "The noise was modelled as AR(1) and estimated from the baselines" + figures;
    }
  }
}
