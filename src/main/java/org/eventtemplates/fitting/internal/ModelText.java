package org.eventtemplates.fitting.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.eventtemplates.answers.internal.Spans;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;
import org.eventtemplates.settings.internal.Bounds;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.PreparationSettings;
import org.eventtemplates.settings.internal.Values;

/** The sentences of a methods section that say how the signal was prepared and modelled. */
final class ModelText {
  private final Values settings;
  private final Report report;
  private final StringJoiner text;

  ModelText(Values settings, Report report, StringJoiner text) {
    this.settings = settings;
    this.report = report;
    this.text = text;
  }

  void preparation() {
    Bounds band = ModelChoices.band(settings);
    String low = Words.exact(band.start());
    String high = Words.exact(band.end());
    if (band.start() + band.end() > 0) {
      String filter = "band-pass filtered from " + low + " to " + high;
      filter = band.start() == 0 ? "low-pass filtered at " + high : filter;
      filter = band.end() == 0 ? "high-pass filtered at " + low : filter;
      text.add("The signal was " + filter + " Hz (order-4 Butterworth, forward and backward).");
    }
    if (settings.has(PreparationSettings.REJECT)) {
      text.add(
          "Stretches with a peak-to-peak amplitude above "
              + settings.text(PreparationSettings.REJECT)
              + " (in the recording's unit) were left out.");
    }
    if (settings.has(PreparationSettings.DECIMATE)) {
      text.add(
          "The signal was decimated by "
              + settings.text(PreparationSettings.DECIMATE)
              + " after an anti-alias filter.");
    }
  }

  void model(Templates templates) {
    List<String> types = new ArrayList<>();
    List<String> regressors = new ArrayList<>();
    List<String> covariates = ModelSettings.names(settings, ModelSettings.COVARIATES);
    for (Term term : templates.terms()) {
      if (!term.hasEvents()) {
        regressors.add('"' + term.name() + "\" (" + Spans.of(term, templates.rate()) + ")");
      }
      EventSummary events = report.events().get(term.type());
      if (term.isResponse() && events != null) {
        types.add(
            '"'
                + term.type()
                + "\" ("
                + Words.count(events.used(), "event")
                + ", "
                + Spans.of(term, templates.rate())
                + ")");
      }
    }
    List<String> drivers = new ArrayList<>();
    if (!types.isEmpty() || regressors.isEmpty()) {
      drivers.add("to events of type " + Words.list(types));
    }
    if (!regressors.isEmpty()) {
      drivers.add(
          "to the continuous regressor"
              + (regressors.size() > 1 ? "s " : " ")
              + Words.list(regressors));
    }
    text.add(
        "The continuous signal ("
            + Words.count(
                templates.channels().size(), templates.grid().isPresent() ? "pixel" : "channel")
            + " at "
            + Words.number(templates.rate() / settings.get(ModelSettings.OVERSAMPLE).orElse(1), 6)
            + " Hz) was modelled as the sum of responses "
            + String.join(", and ", drivers)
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
    String drift = ModelChoices.driftName(settings);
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
}
