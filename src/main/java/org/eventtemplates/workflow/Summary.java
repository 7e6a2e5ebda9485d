package org.eventtemplates.workflow;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.eventtemplates.answers.internal.Responses;
import org.eventtemplates.answers.internal.Spans;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.result.EventSummary;
import org.eventtemplates.io.result.NoiseSummary;
import org.eventtemplates.io.result.Report;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.io.result.internal.ClusterRow;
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
            + channels(templates)
            + " at "
            + Words.number(templates.rate(), 6)
            + " Hz");
    templates.terms().forEach(term -> lines.add(describe(term, result)));
    result
        .difference()
        .ifPresent(difference -> lines.add(describe(difference.terms().get(0), result)));
    lines.add("Method: " + report.method() + regularizer(report));
    report.noise().ifPresent(noise -> lines.add("Noise: " + describe(noise)));
    result.table(ResultTable.Kind.CLUSTERS).ifPresent(table -> describe(table, lines));
    return lines.toString();
  }

  private static void describe(ResultTable table, StringJoiner lines) {
    List<ClusterRow> significant = ClusterRow.significant(table);
    lines.add(
        "Cluster test: "
            + significant.size()
            + " of "
            + Words.count(table.rows(), "cluster")
            + " with p < "
            + ClusterRow.LEVEL);
    for (ClusterRow cluster : significant) {
      lines.add(
          "  "
              + Words.number(cluster.from(), 4)
              + " to "
              + Words.number(cluster.to(), 4)
              + " s, "
              + (cluster.mass() > 0 ? "positive" : "negative")
              + ", p = "
              + Words.number(cluster.p(), 2)
              + ", in "
              + Words.list(cluster.channels(), 6));
    }
  }

  private static String describe(Term term, Result result) {
    Templates templates = result.templates();
    StringJoiner parts = new StringJoiner(", ", "  " + term.name() + ": ", "");
    parts.add(Spans.of(term, templates.rate()));
    Optional<EventSummary> events = Optional.ofNullable(result.report().events().get(term.name()));
    events.ifPresent(counts -> parts.add(describe(counts)));
    events
        .map(EventSummary::pValue)
        .orElseGet(() -> Responses.overall(result, term.name()))
        .ifPresent(p -> parts.add(p < 0.001 ? "p < 0.001" : "p = " + Words.number(p, 2)));
    if (templates.channels().size() > 1) {
      String verb = templates.terms().contains(term) ? "response" : "difference";
      Responses.responding(result, term.name())
          .ifPresent(
              found ->
                  parts.add(
                      "a "
                          + verb
                          + " in "
                          + found.length
                          + " of "
                          + channels(templates)
                          + " (q < "
                          + Responses.LEVEL
                          + ")"));
    }
    return parts.toString();
  }

  private static String channels(Templates templates) {
    return Words.count(
        templates.channels().size(), templates.grid().isPresent() ? "pixel" : "channel");
  }

  private static String describe(EventSummary events) {
    return Words.count(events.used(), "event")
        + (events.clipped() > 0 ? " (" + events.clipped() + " clipped)" : "")
        + (events.dropped() > 0 ? ", " + events.dropped() + " dropped" : "");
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
