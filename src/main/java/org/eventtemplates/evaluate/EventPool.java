package org.eventtemplates.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.Drift;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/** The events of a recording that may be drawn. Sets of events are {@code onsets[type][event]}. */
final class EventPool {
  private final Recording recording;
  private final Drift drift;
  private final Design design;
  private final List<Term> terms;
  private final int[][] whole;

  EventPool(Recording recording, List<Term> wanted, Drift drift) {
    this.recording = recording;
    this.drift = drift;
    this.design = Design.of(recording, wanted, drift);
    this.terms = design.terms();
    this.whole = new int[terms.size()][];
    Arrays.setAll(
        whole, m -> Arrays.stream(design.onsets(m)).filter(onset -> isWhole(m, onset)).toArray());
  }

  Recording recording() {
    return recording;
  }

  /** The design of all events. */
  Design design() {
    return design;
  }

  List<Term> terms() {
    return terms;
  }

  /** The lags from the earliest start of a window to the latest end. */
  Window span() {
    return Window.ofLags(
        terms.stream().mapToInt(term -> term.window().first()).min().orElse(0),
        terms.stream().mapToInt(term -> term.window().last()).max().orElse(0));
  }

  /** The first and the last onset. */
  int[] extent() {
    int[] extent = {Integer.MAX_VALUE, 0};
    for (int type = 0; type < terms.size(); type++) {
      int[] onsets = design.onsets(type);
      extent[0] = Math.min(extent[0], onsets[0]);
      extent[1] = Math.max(extent[1], onsets[onsets.length - 1]);
    }
    return extent;
  }

  /** Whether a type's window at an onset lies in one run and has no excluded sample. */
  boolean isWhole(int type, int onset) {
    Window window = terms.get(type).window();
    int from = onset + window.first();
    int to = from + window.length();
    return design.isInside(onset, from, to) && design.usedSamples(from, to) == window.length();
  }

  /** The number of whole events of the rarest type. */
  int fewest() {
    return whole[rarest()].length;
  }

  /** Stops unless there is a choice of {@code count} events of every type. */
  void require(int count) {
    if (count >= fewest()) {
      throw new InputException(
          "Type \""
              + terms.get(rarest()).type()
              + "\" has only "
              + fewest()
              + " of its events with a whole window, too few to draw "
              + count
              + " from. Lower "
              + Protocol.COUNTS
              + ", or leave that type out.");
    }
  }

  /** So many whole events of each type, without replacement. */
  int[][] draw(int count, Random random) {
    int[][] drawn = new int[whole.length][];
    for (int type = 0; type < drawn.length; type++) {
      int[] onsets = whole[type].clone();
      Randomness.shuffle(onsets, random);
      drawn[type] = Arrays.copyOf(onsets, count);
    }
    return drawn;
  }

  /** The equations of all events. */
  NormalEquations all(Monitor monitor) {
    return NormalEquations.of(design, recording.signal(), monitor);
  }

  /** The equations of some events, with the whole of a signal as data. */
  NormalEquations equations(int[][] onsets, Signal signal, Monitor monitor) {
    Events.Builder events = new Events.Builder();
    for (int type = 0; type < onsets.length; type++) {
      for (int onset : onsets[type]) {
        events.add(onset, terms.get(type).type());
      }
    }
    Design chosen = Design.of(recording.withEvents(events.build()), terms, drift);
    return NormalEquations.of(chosen, signal, monitor);
  }

  private int rarest() {
    int rarest = 0;
    for (int type = 1; type < whole.length; type++) {
      rarest = whole[type].length < whole[rarest].length ? type : rarest;
    }
    return rarest;
  }
}
