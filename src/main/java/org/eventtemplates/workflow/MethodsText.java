package org.eventtemplates.workflow;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.NoiseSummary;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;

/** A paragraph for a paper's methods section, written from the settings used. */
final class MethodsText {
  private static final String REFERENCE =
      "Yonathan Murin and Alexandre Gramfort. Learning Regularization Structure for Biosignal"
          + " Template Estimation.";
  private static final String SURE = "by minimizing Stein's unbiased risk estimate (SURE)";

  private final Settings settings;
  private final Report report;
  private final StringJoiner text = new StringJoiner(" ");

  private MethodsText(Settings settings, Report report) {
    this.settings = settings;
    this.report = report;
  }

  static String of(Settings settings, Report report, Templates templates, boolean errors) {
    MethodsText methods = new MethodsText(settings, report);
    methods.introduction();
    methods.preparation();
    methods.model(templates);
    methods.text.add(methods.estimator() + ".");
    report.noise().ifPresent(noise -> methods.text.add(methods.noise(noise) + "."));
    if (errors) {
      methods.text.add(methods.errors() + ".");
    }
    return methods.withReference();
  }

  /** The paragraph of a group mean, from the settings that all its recordings share. */
  static String ofGroup(Report report, Templates templates, boolean sameSettings) {
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : Options.ALL) {
      settings = settings.withText(option, report.settings().get(option.key()));
    }
    MethodsText methods = new MethodsText(settings, report);
    methods.introduction();
    if (sameSettings) {
      methods.preparation();
      methods.model(templates);
      methods.text.add(methods.estimator() + ". Each recording was fitted on its own.");
    }
    int count = report.recordings().size();
    methods.text.add(
        "The templates of "
            + Words.count(count, "recording")
            + " were averaged with equal weights"
            + (count > 1 ? "; standard errors are those of the mean between recordings." : "."));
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

  private void preparation() {
    Interval band = Choices.band(settings);
    String low = Words.exact(band.start());
    String high = Words.exact(band.end());
    if (band.start() + band.end() > 0) {
      String filter = "band-pass filtered from " + low + " to " + high;
      filter = band.start() == 0 ? "low-pass filtered at " + high : filter;
      filter = band.end() == 0 ? "high-pass filtered at " + low : filter;
      text.add("The signal was " + filter + " Hz (order-4 Butterworth, forward and backward).");
    }
    if (settings.has(Options.REJECT)) {
      text.add(
          "Stretches with a peak-to-peak amplitude above "
              + settings.text(Options.REJECT)
              + " (in the recording's unit) were left out.");
    }
    if (settings.has(Options.DECIMATE)) {
      text.add(
          "The signal was decimated by "
              + settings.text(Options.DECIMATE)
              + " after an anti-alias filter.");
    }
  }

  private void model(Templates templates) {
    List<String> types = new ArrayList<>();
    Set<String> covariates = new LinkedHashSet<>();
    for (Term term : templates.terms()) {
      term.covariate().ifPresent(covariates::add);
      EventSummary events = report.events().get(term.type());
      if (!term.covariate().isPresent() && events != null) {
        types.add(
            '"'
                + term.type()
                + "\" ("
                + Words.count(events.used(), "event")
                + ", "
                + Summary.span(term, templates.rate())
                + ")");
      }
    }
    text.add(
        "The continuous signal ("
            + Words.count(
                templates.channels().size(), templates.grid().isPresent() ? "pixel" : "channel")
            + " at "
            + Words.number(templates.rate(), 6)
            + " Hz) was modelled as the sum of responses to events of type "
            + Words.list(types)
            + drift()
            + ".");
    if (!covariates.isEmpty()) {
      text.add(
          "Responses varied linearly with "
              + Words.quoted(covariates)
              + ", centred within each type.");
    }
  }

  private String drift() {
    String drift = Choices.driftName(settings);
    switch (drift) {
      case "none":
        return "";
      case "constant":
        return ", plus an offset for each run";
      case "linear":
        return ", plus a linear trend for each run";
      default:
        return ", plus a cosine drift basis with a cut-off period of " + drift + " s for each run";
    }
  }

  private String errors() {
    String usual = "Standard errors account for the overlap of responses and for this noise";
    switch (settings.require(Options.METHOD)) {
      case AVERAGE:
        return "Standard errors account for this noise, but not for the bias from overlap";
      case OLS:
        return usual;
      case JOINT:
        return "Standard errors are posterior standard deviations under the learned prior";
      default:
        return usual + ", but not for the bias of regularization";
    }
  }

  private String estimator() {
    String each = settings.has(Options.PER_CHANNEL) ? " for each channel" : "";
    String weight =
        report.lambda().isPresent()
            ? " (lambda = " + Words.number(report.lambda().getAsDouble(), 4) + ")"
            : "";
    String tikhonov = "Templates were fitted by Tikhonov-regularized least squares with ";
    String chosen =
        tikhonov + "a second-difference penalty, whose weight" + weight + " was chosen" + each;
    switch (settings.require(Options.METHOD)) {
      case AVERAGE:
        return "Templates were the means of the complete epochs, with no correction for overlap";
      case OLS:
        return "Templates were fitted by ordinary least squares";
      case TIKHONOV:
        return settings.has(Options.KERNEL)
            ? tikhonov + "the fixed penalty kernel [" + settings.text(Options.KERNEL) + "]"
            : tikhonov
                + "a second-difference penalty of fixed weight "
                + settings.text(Options.LAMBDA);
      case GCV:
        return chosen + " by generalized cross-validation";
      case L_CURVE:
        return chosen + " by the L-curve criterion";
      case EMPIRICAL_BAYES:
        return chosen + " by maximizing the marginal likelihood (empirical Bayes)";
      case SURE_LAMBDA:
        return chosen + " " + SURE;
      case SURE_KERNEL:
        return tikhonov
            + (settings.has(Options.ASYMMETRIC) ? "an unconstrained" : "a symmetric")
            + " penalty kernel of up to "
            + Words.count(settings.require(Options.KERNEL_LENGTH), "tap")
            + ", learned"
            + each
            + " "
            + SURE
            + (report.kernel().length == 0 ? "" : "; it was " + Words.kernel(report.kernel()));
      case JOINT:
        return "Templates were posterior means under a Gaussian prior over lags and channels"
            + " (smoothness, temporal envelope, strength of each type and spatial patterns), learned"
            + each
            + " from the data by marginal likelihood; this joint estimator is the program's own"
            + " extension of that framework";
      default:
        return "Templates were fitted with the program's " + report.method() + " estimator";
    }
  }

  private String noise(NoiseSummary noise) {
    boolean given = settings.has(Options.NOISE_VARIANCE) || settings.has(Options.NOISE_PHI);
    String figures =
        " (variance "
            + Words.number(noise.variance(), 4)
            + ", lag-1 correlation "
            + Words.number(noise.phi(), 3)
            + ")";
    if (given) {
      boolean both = settings.has(Options.NOISE_VARIANCE) && settings.has(Options.NOISE_PHI);
      String fixed = settings.has(Options.NOISE_PHI) ? "its correlation" : "its variance";
      return "The noise model was "
          + noise.model()
          + figures
          + ", with "
          + (both ? "both values" : fixed)
          + " fixed beforehand";
    }
    switch (noise.model()) {
      case "residual":
        return "The noise autocovariance was estimated from the least-squares residual" + figures;
      case "pairwise":
        return "The noise was taken as white and estimated from differences between epochs"
            + figures;
      case "white":
        return "The noise was taken as white and estimated from the baselines" + figures;
      default:
        return "The noise was modelled as AR(1) and estimated from the baselines" + figures;
    }
  }
}
