package org.eventtemplates.fitting.checks.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.eventtemplates.design.Design;
import org.eventtemplates.design.NormalEquations;
import org.eventtemplates.estimate.Fit;
import org.eventtemplates.internal.Words;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Term;

/** The fit under examination, with the recording and the equations that it came from. */
final class Examined {
  final Recording recording;
  final NormalEquations equations;
  final Design design;
  final Fit fit;
  private final Map<String, int[]> onsets = new HashMap<>();

  Examined(Recording recording, NormalEquations equations, Fit fit) {
    this.recording = recording;
    this.equations = equations;
    this.design = equations.design();
    this.fit = fit;
    Events events = recording.events();
    Map<String, IntStream.Builder> byType = new HashMap<>();
    for (int e = 0; e < events.size(); e++) {
      if (recording.runs().indexOf(events.sample(e)) >= 0) {
        byType.computeIfAbsent(events.type(e), type -> IntStream.builder()).add(events.sample(e));
      }
    }
    byType.forEach((type, samples) -> onsets.put(type, samples.build().toArray()));
  }

  /** The terms that are plain responses to events. */
  int[] responses() {
    return IntStream.range(0, design.lengths().length)
        .filter(term -> design.terms().get(term).isResponse())
        .toArray();
  }

  /** Whether the fit is least squares under a kernel's penalty. */
  boolean isPenalised() {
    return fit.kernel().isPresent()
        || fit.channelFits().stream().anyMatch(own -> own.kernel().isPresent());
  }

  /** The samples of a type's events inside the recording, ascending, whether fitted or not. */
  int[] onsets(String type) {
    return onsets.containsKey(type) ? onsets.get(type).clone() : new int[0];
  }

  /** Names a template's value by its place in the window and its channel. */
  String place(int term, int index, int channel) {
    Term named = design.terms().get(term);
    return '"'
        + named.name()
        + "\" at "
        + seconds((double) (named.window().first() + index) / named.oversampling())
        + " in \""
        + recording.channels().get(channel).name()
        + '"';
  }

  String seconds(double samples) {
    return Words.number(samples / recording.rate(), 3) + " s";
  }
}
