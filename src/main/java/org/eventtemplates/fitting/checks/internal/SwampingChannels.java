package org.eventtemplates.fitting.checks.internal;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.InputSettings;

/** Names the channels that were too noisy to have a say in the regularizer. */
final class SwampingChannels {
  private static final int MOST_RECORDED = 1000;

  private SwampingChannels() {}

  static void check(Examined fit, Monitor monitor) {
    BitSet noisy = fit.fit.channelsSetAside();
    if (noisy.isEmpty()) {
      return;
    }
    List<String> names =
        noisy.stream()
            .mapToObj(c -> fit.recording.channels().get(c).name())
            .collect(Collectors.toList());
    boolean movie = fit.recording.grid().isPresent();
    String count = Words.count(names.size(), movie ? "pixel" : "channel");
    monitor.record(names.subList(0, Math.min(MOST_RECORDED, names.size())), "setAside", "channels");
    monitor.describe(
        "The regularizer was chosen without "
            + count
            + " far noisier than the rest"
            + (movie ? "." : " (" + Words.quoted(names) + ")."));
    monitor.warn(
        "The regularizer was chosen without "
            + count
            + " far noisier than the rest: "
            + Words.quoted(names)
            + ". The templates there are mostly noise. "
            + (movie
                ? "Look at the movie for hot pixels, and fit ROIs that avoid them."
                : "If that is a fault, such as a loose electrode, name the others with "
                    + InputSettings.CHANNELS
                    + "."));
  }
}
