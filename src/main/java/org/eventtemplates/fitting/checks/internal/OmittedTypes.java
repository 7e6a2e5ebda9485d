package org.eventtemplates.fitting.checks.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Window;
import org.eventtemplates.settings.internal.ModelSettings;

/**
 * Warns of a type that is not fitted and is locked to one that is, so that its response does not
 * average out. Locked means that its events gather in some range of delays, far beyond their rate
 * in the windows around.
 */
final class OmittedTypes {
  /** The excess of omitted events for each fitted event: the share of their response that stays. */
  private static final double MATTERS = 1.0 / 3;

  /** The chance of such a gathering in one range. Hundreds of ranges are looked at. */
  private static final double CHANCE = 1e-6;

  /** The rate is taken over this many windows on either side. */
  private static final int AROUND = 5;

  /** Fitted events are sampled down to this many. */
  private static final int ENOUGH_EVENTS = 500;

  private OmittedTypes() {}

  static void check(Examined fit, Monitor monitor) {
    List<String> names = new ArrayList<>();
    List<String> findings = new ArrayList<>();
    for (String type : fit.recording.events().counts().keySet()) {
      if (!fit.design.counts().containsKey(type)) {
        int[] omitted = fit.onsets(type);
        Arrays.stream(fit.responses())
            .mapToObj(term -> locking(fit, term, type, omitted))
            .filter(Optional::isPresent)
            .findFirst()
            .ifPresent(
                finding -> {
                  names.add(type);
                  findings.add(finding.get());
                });
      }
    }
    if (!names.isEmpty()) {
      monitor.warn(
          "Events of type "
              + Words.quoted(names)
              + " are left out but locked to fitted ones, so any response to them ends up in the"
              + " templates. "
              + findings.get(0));
    }
  }

  private static Optional<String> locking(Examined fit, int term, String type, int[] omitted) {
    int[] all = fit.design.onsets(term);
    if (omitted.length < MATTERS * all.length) {
      return Optional.empty();
    }
    int[] fitted = new int[Math.min(all.length, ENOUGH_EVENTS)];
    Arrays.setAll(fitted, i -> all[(int) ((long) i * all.length / fitted.length)]);
    Window window = fit.design.window(term);
    // An earlier event counts while the first half of a response as long as this one can reach in.
    int earliest = window.first() - Math.max(0, window.last()) / 2;
    int[] below = new int[window.last() - earliest + 2];
    double around = 0;
    double samples = 0;
    for (int onset : fitted) {
      int run = fit.design.runs().indexOf(onset);
      long reach = (long) AROUND * window.length();
      long start = Math.max(fit.design.runs().start(run), onset + earliest - reach);
      long end = Math.min(fit.design.runs().end(run), onset + window.last() + reach);
      around += Math.max(0, before(omitted, end) - before(omitted, start));
      samples += Math.max(0, end - start);
      int last = before(omitted, Math.min(end, onset + window.last() + 1L));
      for (int e = before(omitted, Math.max(start, onset + earliest)); e < last; e++) {
        below[omitted[e] - onset - earliest + 1]++;
      }
    }
    Arrays.parallelPrefix(below, Integer::sum);
    int[] range = gathering(below, around / samples * fitted.length, MATTERS * fitted.length);
    if (range.length == 0) {
      return Optional.empty();
    }
    int[] fixed = omitted.length <= all.length ? holding(below, fitted.length) : new int[0];
    range = fixed.length > 0 ? fixed : range;
    int count = below[range[1] + 1] - below[range[0]];
    String delays =
        (range[0] == range[1] ? "at " : "between " + fit.seconds(earliest + range[0]) + " and ")
            + fit.seconds(earliest + range[1]);
    return Optional.of(
        "For "
            + Math.min(100, Math.round(100.0 * count / fitted.length))
            + " % of the events of \""
            + fit.design.terms().get(term).type()
            + "\", one of \""
            + type
            + "\" comes "
            + delays
            + (fixed.length > 0
                ? ". No fit can separate responses at a fixed delay: read the template as their sum."
                : ". To separate the responses, add it to " + ModelSettings.TYPES + "."));
  }

  /**
   * The first and last delay of the range with the greatest excess over chance; empty if none has a
   * clear one of this size.
   *
   * @param below the number of pairs below each delay
   * @param rate the pairs that chance gives at each delay
   */
  private static int[] gathering(int[] below, double rate, double excess) {
    int[] best = {};
    for (int width = 1; width < below.length; width += (width + 3) / 4) {
      for (int from = 0; from + width < below.length; from++) {
        int count = below[from + width] - below[from];
        if (count - rate * width > excess
            && Gamma.regularizedGammaP(count, rate * width) < CHANCE) {
          excess = count - rate * width;
          best = new int[] {from, from + width - 1};
        }
      }
    }
    return best;
  }

  /**
   * The one delay, or two that rounding makes of it, with so many pairs; empty if there is none.
   */
  private static int[] holding(int[] below, int pairs) {
    for (int width = 1; width <= 2; width++) {
      for (int from = 0; from + width < below.length; from++) {
        if (below[from + width] - below[from] >= pairs) {
          return new int[] {from, from + width - 1};
        }
      }
    }
    return new int[0];
  }

  /** How many of some ascending samples come before this one. */
  private static int before(int[] samples, long sample) {
    int low = 0;
    for (int high = samples.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (samples[middle] < sample) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
