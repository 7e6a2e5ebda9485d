package org.eventtemplates.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eventtemplates.design.internal.Placement;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Window;

/** One term's block of columns of D, as trains, with the times at which its windows are placed. */
final class TermColumns {
  final Term term;

  /** The first column of the block. */
  final int offset;

  final List<Train> trains = new ArrayList<>();
  final Events events;
  final int[] onsets;

  /** The amount of the covariate or regressor that an input of 1 stands for. */
  final double unit;

  private TermColumns(Term term, int offset, Events events, int[] onsets, double unit) {
    this.events = events;
    this.term = term;
    this.offset = offset;
    this.onsets = onsets;
    this.unit = unit;
  }

  /** The same block, starting at another column. */
  TermColumns at(int newOffset) {
    TermColumns moved = new TermColumns(term, newOffset, events, onsets, unit);
    trains.forEach(train -> moved.trains.add(train.shifted(newOffset - offset)));
    return moved;
  }

  /** The same block with each input sent through a causal filter. */
  TermColumns filtered(double[] taps, Runs runs) {
    TermColumns out = new TermColumns(term, offset, events, onsets, unit);
    for (Train train : trains) {
      Train.Builder input = new Train.Builder(runs.count());
      for (int run = 0; run < runs.count(); run++) {
        int first = train.firstFrom(run, Long.MIN_VALUE);
        int end = train.firstFrom(run, Long.MAX_VALUE);
        int row = Integer.MIN_VALUE;
        for (int e = first; e < end; e++) {
          for (row = Math.max(row, train.starts[e]); row < train.starts[e] + taps.length; row++) {
            double sum = 0;
            for (int k = e; k < end && train.starts[k] <= row; k++) {
              sum += train.weights[k] * taps[row - train.starts[k]];
            }
            input.add(run, row - train.lags().first(), sum);
          }
        }
      }
      out.trains.add(input.build(term, train.offset, train.lags()));
    }
    return out;
  }

  /** The columns of the trains that have any input, ascending. */
  int[] seenColumns() {
    return trains.stream()
        .filter(train -> train.starts.length > 0)
        .flatMapToInt(train -> IntStream.range(0, train.length).map(train::column))
        .sorted()
        .toArray();
  }

  /** The samples around an event's own that a term's lags cover. */
  static Window inSamples(Term term) {
    double steps = term.oversampling();
    return Window.ofLags(
        (int) Math.floor(term.window().first() / steps),
        (int) Math.ceil(term.window().last() / steps));
  }

  /**
   * The columns of weighted events, all inside the recording. With N lags in a sample, an event at
   * fine step p puts lag k into row (p + k) / N where that is whole. So the lags that are equal
   * modulo N form a train, whose input comes from the steps of one phase.
   */
  static TermColumns ofEvents(
      Term term, int offset, Events events, double[] weights, double unit, Runs runs) {
    int[] onsets = IntStream.range(0, events.size()).map(events::sample).toArray();
    TermColumns columns = new TermColumns(term, offset, events, onsets, unit);
    columns.addTrains(remainder -> phase(term, remainder, events, weights, runs));
    return columns;
  }

  /**
   * The columns of a continuous signal, which has only the phase of the samples. Its onsets are
   * those of windows that tile the runs.
   */
  static TermColumns ofSignal(Term term, int offset, double[] values, double unit, Runs runs) {
    Window window = inSamples(term);
    Train.Builder input = new Train.Builder(runs.count());
    IntStream.Builder onsets = IntStream.builder();
    for (int run = 0; run < runs.count(); run++) {
      for (int t = runs.start(run); t < runs.end(run); t++) {
        input.add(run, t, values[t] / unit);
      }
      long onset = runs.start(run) + Math.max(0, -window.first());
      for (; onset + Math.max(0, window.last()) < runs.end(run); onset += window.length()) {
        onsets.add((int) onset);
      }
    }
    TermColumns columns =
        new TermColumns(term, offset, Events.NONE, onsets.build().toArray(), unit);
    columns.addTrains(remainder -> remainder == 0 ? input : new Train.Builder(runs.count()));
    return columns;
  }

  /** Adds a train for each remainder of the lags modulo the oversampling, given its input. */
  private void addTrains(IntFunction<Train.Builder> inputs) {
    int steps = term.oversampling();
    Window window = term.window();
    for (int index = 0; index < Math.min(steps, window.length()); index++) {
      int lag = window.first() + index;
      int first = Math.floorDiv(lag, steps);
      Window lags = Window.ofLags(first, first + (window.length() - 1 - index) / steps);
      trains.add(inputs.apply(Math.floorMod(lag, steps)).build(term, offset + index, lags));
    }
  }

  private static Train.Builder phase(
      Term term, int remainder, Events events, double[] weights, Runs runs) {
    long steps = term.oversampling();
    int[] run = new int[events.size()];
    long[] from = new long[run.length];
    long[] to = new long[run.length];
    for (int e = 0; e < run.length; e++) {
      run[e] = runs.indexOf(events.sample(e));
      Placement place = new Placement(term, events, e);
      from[e] = Math.floorDiv(place.begin() + remainder + steps - 1, steps);
      to[e] = Math.floorDiv(place.end(runs.end(run[e])) + remainder + steps - 1, steps);
    }
    int[] order = IntStream.range(0, run.length).filter(e -> from[e] < to[e]).toArray();
    if (steps > 1) {
      Comparator<Integer> byRun = Comparator.comparingInt(e -> run[e]);
      order =
          Arrays.stream(order)
              .boxed()
              .sorted(byRun.thenComparingLong(e -> from[e]))
              .mapToInt(e -> e)
              .toArray();
    }
    Train.Builder input = new Train.Builder(runs.count());
    for (int first = 0, end; first < order.length; first = end) {
      // Events that are on at the same time add.
      int lead = order[first];
      long reach = to[lead];
      for (end = first + 1; end < order.length; end++) {
        if (run[order[end]] != run[lead] || from[order[end]] >= reach) {
          break;
        }
        reach = Math.max(reach, to[order[end]]);
      }
      double[] sums = new double[(int) (reach - from[lead])];
      for (int i = first; i < end; i++) {
        for (long t = from[order[i]]; t < to[order[i]]; t++) {
          sums[(int) (t - from[lead])] += weights[order[i]];
        }
      }
      for (int i = 0; i < sums.length; i++) {
        input.add(run[lead], (int) from[lead] + i, sums[i]);
      }
    }
    return input;
  }
}
