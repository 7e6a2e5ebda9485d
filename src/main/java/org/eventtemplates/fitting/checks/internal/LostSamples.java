package org.eventtemplates.fitting.checks.internal;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.design.Design;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.PreparationSettings;

/**
 * Says how much of the recording was left out and how many events stayed whole, and warns of a type
 * that has lost over half of the samples in its windows.
 */
final class LostSamples {
  private LostSamples() {}

  static void check(Examined fit, Monitor monitor) {
    Design design = fit.design;
    int lost = design.samples() - design.usedSamples();
    monitor.record(design.samples(), "samples", "all");
    monitor.record(lost, "samples", "leftOut");
    monitor.record((double) lost / design.samples(), "samples", "shareLeftOut");
    List<String> counts = new ArrayList<>();
    List<String> depleted = new ArrayList<>();
    for (int term : fit.responses()) {
      String type = design.terms().get(term).type();
      Window window = design.window(term);
      int whole = 0;
      long kept = 0;
      long inside = 0;
      Runs runs = design.runs();
      for (int onset : fit.onsets(type)) {
        int run = runs.indexOf(onset);
        int from = Math.max(runs.start(run), onset + window.first());
        int to = Math.max(from, Math.min(runs.end(run), onset + window.last() + 1));
        int used = design.usedSamples(from, to);
        whole += used == window.length() ? 1 : 0;
        kept += used;
        inside += to - from;
      }
      monitor.record(whole, "wholeEvents", type);
      int all = design.count(term).used() + design.count(term).dropped();
      String count = whole + " of " + Words.count(all, "event") + " of type \"" + type + '"';
      counts.add(count);
      if (2 * kept < inside) {
        depleted.add(count);
      }
    }
    String share = Words.percent(lost, design.samples());
    if (lost > 0) {
      monitor.describe(
          "In all, "
              + share
              + " of the samples were left out"
              + (counts.isEmpty() ? "." : ", and " + Words.list(counts) + " stayed whole."));
    }
    if (!depleted.isEmpty()) {
      monitor.warn(
          "Little is left to fit: "
              + share
              + " of the samples are left out, and "
              + Words.list(depleted)
              + " stayed whole. If "
              + PreparationSettings.REJECT
              + " took them, raise it, or fit without the channels that exceed it most.");
    }
  }
}
