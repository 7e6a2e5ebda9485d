package org.eventtemplates.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Term;
import org.eventtemplates.model.Trace;

/** A signal with responses added as it is read. A movie stays a movie, so it can be streamed. */
final class PlantedSignal implements Signal {
  private final Signal background;
  private final double[][] templates;

  /** For each response: its first sample, the sample after its last, and its first row. */
  private final List<int[]> responses = new ArrayList<>();

  private PlantedSignal(Signal background, List<Term> terms, int[][] onsets, double[][] templates) {
    this.background = background;
    this.templates = templates;
    int row = 0;
    for (int type = 0; type < onsets.length; type++) {
      int length = terms.get(type).window().length();
      for (int onset : onsets[type]) {
        int start = onset + terms.get(type).window().first();
        responses.add(new int[] {start, start + length, row});
      }
      row += length;
    }
  }

  /** Adds {@code templates[P][C]} at {@code onsets[type][event]}. */
  static Signal of(Signal background, List<Term> terms, int[][] onsets, double[][] templates) {
    PlantedSignal planted = new PlantedSignal(background, terms, onsets, templates);
    return background instanceof FrameSignal
        ? new FrameSignal(planted.new ByFrame(((FrameSignal) background).frames()))
        : planted;
  }

  @Override
  public int channels() {
    return background.channels();
  }

  @Override
  public int samples() {
    return background.samples();
  }

  @Override
  public void read(int channel, int from, int count, double[] out, int at) {
    background.read(channel, from, count, out, at);
    for (int[] response : responses) {
      for (int t = Math.max(from, response[0]); t < Math.min(from + count, response[1]); t++) {
        out[at + t - from] += templates[response[2] + t - response[0]][channel];
      }
    }
  }

  private final class ByFrame implements Frames {
    private final Frames frames;

    ByFrame(Frames frames) {
      this.frames = frames;
    }

    @Override
    public int pixels() {
      return frames.pixels();
    }

    @Override
    public int count() {
      return frames.count();
    }

    @Override
    public boolean mayHaveMissing() {
      return frames.mayHaveMissing();
    }

    @Override
    public Trace frame(int index) {
      Trace frame = frames.frame(index);
      return (from, count, out, at) -> {
        frame.read(from, count, out, at);
        for (int[] response : responses) {
          for (int i = 0; index >= response[0] && index < response[1] && i < count; i++) {
            out[at + i] += templates[response[2] + index - response[0]][from + i];
          }
        }
      };
    }
  }
}
