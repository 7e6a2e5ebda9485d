package org.eventtemplates.workflow;

import java.util.StringJoiner;
import org.eventtemplates.fitting.internal.ModelText;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.NoiseSummary;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.Term;

/** A few lines that say what was fitted and chosen, for a terminal or a log. */
public final class Summary {
  private Summary() {}

  /** The lines, without the warnings and without a final line break. */
  public static String of(Result result) {
    Report report = result.report();
    Templates templates = result.templates();
    StringJoiner lines = new StringJoiner(System.lineSeparator());
    int recordings = report.recordings().size();
    lines.add(
        (recordings > 0 ? "Mean of " + Words.count(recordings, "recording") + ": " : "Fitted ")
            + Words.count(templates.terms().size(), "template")
            + " over "
            + Words.count(
                templates.channels().size(), templates.grid().isPresent() ? "pixel" : "channel")
            + " at "
            + Words.number(templates.rate(), 6)
            + " Hz");
    for (Term term : templates.terms()) {
      EventSummary events = report.events().get(term.name());
      lines.add(
          "  "
              + term.name()
              + ": "
              + ModelText.span(term, templates.rate())
              + (events == null ? "" : ", " + describe(events)));
    }
    lines.add("Method: " + report.method() + regularizer(report));
    report.noise().ifPresent(noise -> lines.add("Noise: " + describe(noise)));
    return lines.toString();
  }

  private static String describe(EventSummary events) {
    String text = Words.count(events.used(), "event");
    text += events.clipped() > 0 ? " (" + events.clipped() + " clipped)" : "";
    text += events.dropped() > 0 ? ", " + events.dropped() + " dropped" : "";
    if (events.pValue().isPresent()) {
      double p = events.pValue().getAsDouble();
      text += p < 0.001 ? ", p < 0.001" : ", p = " + Words.number(p, 2);
    }
    return text;
  }

  private static String describe(NoiseSummary noise) {
    return noise.model()
        + ", variance "
        + Words.number(noise.variance(), 4)
        + ", phi "
        + Words.number(noise.phi(), 3);
  }

  private static String regularizer(Report report) {
    if (report.lambda().isPresent()) {
      return ", lambda " + Words.number(report.lambda().getAsDouble(), 4);
    }
    if (report.channelKernels().length > 0) {
      return ", with a regularizer for each channel";
    }
    return report.kernel().length == 0 ? "" : ", kernel " + Words.kernel(report.kernel());
  }
}
