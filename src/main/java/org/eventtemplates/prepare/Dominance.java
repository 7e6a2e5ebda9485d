package org.eventtemplates.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.settings.internal.PreparationSettings;

/**
 * Finds out whether a few samples dominate a recording. The recording is cut into short blocks, and
 * their energies about their own means are compared with those just after events. Heartbeats and
 * calcium transients are large and brief too, but they are what follows an event.
 */
final class Dominance {
  private static final int SHORTEST_BLOCK = 8;
  private static final int BLOCKS_AFTER_EVENT = 5;

  /** An outlying block has this many times the energy that usually follows an event. */
  private static final double OUTLYING = 30;

  /** Outliers dominate if they hold this share of the energy, and 10 times their share of time. */
  private static final double SHARE = 0.1;

  private static final int CHANNEL_GROUPS = 8;

  private final Recording recording;
  private final Gaps gaps;
  private final Runs blocks;

  private Dominance(Recording recording, int width) {
    this.recording = recording;
    this.gaps = new Gaps(recording.excluded());
    Runs runs = recording.runs();
    IntStream.Builder starts = IntStream.builder();
    for (int run = 0; run < runs.count(); run++) {
      for (long t = runs.start(run); t < runs.end(run); t += width) {
        starts.add((int) t);
      }
    }
    this.blocks = Runs.of(runs.samples(), starts.build().toArray());
  }

  static void check(Recording recording, int width, Monitor monitor) {
    Dominance dominance = new Dominance(recording, Math.max(SHORTEST_BLOCK, width));
    double[] energy = dominance.energies(monitor);
    double limit = OUTLYING * dominance.usual(energy);
    int[] outliers = IntStream.range(0, energy.length).filter(b -> energy[b] > limit).toArray();
    double share = Arrays.stream(outliers).mapToDouble(b -> energy[b]).sum();
    share /= Arrays.stream(energy).sum();
    if (limit > 0 && share >= Math.max(SHARE, 10.0 * outliers.length / energy.length)) {
      int worst = Arrays.stream(outliers).boxed().max(Comparator.comparing(b -> energy[b])).get();
      int samples = Arrays.stream(outliers).map(dominance::length).sum();
      monitor.warn(
          "A few samples dominate the recording: "
              + Words.percent(samples, recording.signal().samples())
              + " of them hold "
              + Words.percent(share, 1)
              + " of its energy. "
              + dominance.describe(worst)
              + " If that is an artefact, leave it out with "
              + PreparationSettings.REJECT
              + ".");
    }
  }

  private int length(int block) {
    return blocks.end(block) - blocks.start(block);
  }

  /** Summed over channels in fixed groups, so that the sum is the same for any thread count. */
  private double[] energies(Monitor monitor) {
    int channels = recording.signal().channels();
    double[][] sums = new double[Math.min(channels, CHANNEL_GROUPS)][blocks.count()];
    int longest = IntStream.range(0, blocks.count()).map(this::length).max().orElse(0);
    Storage.forEach(
        sums.length,
        "Looking for artefacts",
        monitor,
        group -> {
          double[] x = new double[longest];
          for (int channel = group; channel < channels; channel += sums.length) {
            for (int b = 0; b < blocks.count(); b++) {
              sums[group][b] += energy(x, read(channel, b, x));
            }
          }
        });
    for (int group = 1; group < sums.length; group++) {
      for (int b = 0; b < blocks.count(); b++) {
        sums[0][b] += sums[group][b];
      }
    }
    return sums[0];
  }

  private int read(int channel, int block, double[] x) {
    recording.signal().read(channel, blocks.start(block), length(block), x, 0);
    gaps.blank(blocks.start(block), length(block), x, 0);
    return length(block);
  }

  private static double energy(double[] x, int length) {
    int first = 0;
    while (first < length - 1 && Double.isNaN(x[first])) {
      first++;
    }
    double sum = 0;
    double squares = 0;
    int count = 0;
    for (int i = first; i < length; i++) {
      double value = x[i] - x[first];
      if (!Double.isNaN(value)) {
        sum += value;
        squares += value * value;
        count++;
      }
    }
    return count == 0 ? 0 : squares - sum * sum / count;
  }

  /** The median energy after the events of the type with the largest, or else of all blocks. */
  private double usual(double[] energy) {
    Events events = recording.events();
    BitSet excluded = recording.excluded();
    Map<String, List<Double>> byType = new HashMap<>();
    for (int e = 0; e < events.size(); e++) {
      int block = blocks.indexOf(events.sample(e));
      if (block >= 0 && !excluded.get(events.sample(e))) {
        int end = Math.min(energy.length, block + BLOCKS_AFTER_EVENT);
        double largest = Arrays.stream(energy, Math.max(0, block - 1), end).max().orElse(0);
        byType.computeIfAbsent(events.type(e), type -> new ArrayList<>()).add(largest);
      }
    }
    double[] sorted = Arrays.stream(energy).filter(value -> value > 0).sorted().toArray();
    double usual = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    // A lone note on an artefact must not make it look usual.
    int enough = byType.values().stream().anyMatch(list -> list.size() >= 3) ? 3 : 1;
    for (List<Double> list : byType.values()) {
      Collections.sort(list);
      usual = list.size() >= enough ? Math.max(usual, list.get((list.size() - 1) / 2)) : usual;
    }
    return usual;
  }

  private String describe(int block) {
    double[] x = new double[length(block)];
    double largest = 0;
    int worst = 0;
    for (int channel = 0; channel < recording.signal().channels(); channel++) {
      read(channel, block, x);
      double[] values = Arrays.stream(x).filter(Double::isFinite).sorted().toArray();
      if (values.length > 0 && values[values.length - 1] - values[0] > largest) {
        largest = values[values.length - 1] - values[0];
        worst = channel;
      }
    }
    return "The largest swing is "
        + (Words.number(largest, 3) + " " + recording.channels().get(worst).unit()).trim()
        + " peak to peak in "
        + recording.channels().get(worst).name()
        + ", "
        + Words.number(blocks.start(block) / recording.rate(), 5)
        + " s from the start.";
  }
}
