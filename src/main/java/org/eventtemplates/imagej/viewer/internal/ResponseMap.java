package org.eventtemplates.imagej.viewer.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.plot.Palette;

/** The colours of one template's maps. Their scales stay the same from lag to lag. */
final class ResponseMap {
  private static final int[] SIGNED = Palette.scale(true);
  private static final int[] RISING = Palette.scale(false);
  private static final int LEFT_OUT = 0xC8C8C8;

  /** Beyond this, a smaller q tells nothing more, and would wash the other pixels out. */
  private static final double MOST_EVIDENCE = 20;

  final Curves curves;
  private final double limit;
  private final double evidence;
  private final int peak;

  ResponseMap(Curves curves) {
    this.curves = curves;
    // A few noisy pixels must not set the scale for those that respond.
    int[] responding = IntStream.range(0, curves.channels()).filter(curves::responds).toArray();
    int[] judged =
        responding.length > 0 ? responding : IntStream.range(0, curves.channels()).toArray();
    double[] energy = new double[curves.times().length];
    double largest = 0;
    for (int lag = 0; lag < energy.length; lag++) {
      for (int channel : judged) {
        double value = curves.templates.value(curves.term, lag, channel);
        energy[lag] += Double.isFinite(value) ? value * value : 0;
        largest = Math.abs(value) > largest ? Math.abs(value) : largest;
      }
    }
    limit = largest > 0 ? Words.rounded(largest, 2).doubleValue() : 1;
    peak =
        IntStream.range(0, energy.length)
            .boxed()
            .max(Comparator.comparingDouble(lag -> energy[lag]))
            .orElse(0);
    double most = Arrays.stream(responding).mapToDouble(this::evidence).max().orElse(0);
    evidence = 2 * Math.ceil(Math.max(2, Math.min(MOST_EVIDENCE, most)) / 2);
  }

  /** The lag, counted from the first, at which the response is largest. */
  int peak() {
    return peak;
  }

  private double evidence(int channel) {
    return -Math.log10(curves.q(channel));
  }

  /**
   * Paints one plane.
   *
   * @param channels the channel of each of its pixels, or -1
   * @param lag counted from the first; empty for the map of significance
   * @param under if present, what shows wherever a pixel does not respond
   */
  void paint(PictureView view, int[] channels, OptionalInt lag, Optional<int[]> under) {
    int[] pixels = new int[channels.length];
    for (int i = 0; i < pixels.length; i++) {
      int channel = channels[i];
      if (channel < 0 || under.isPresent() && !curves.responds(channel)) {
        pixels[i] = under.isPresent() ? under.get()[i] : LEFT_OUT;
      } else if (lag.isPresent()) {
        double value = curves.templates.value(curves.term, lag.getAsInt(), channel);
        pixels[i] = colour(SIGNED, (value / limit + 1) / 2);
      } else {
        pixels[i] = colour(RISING, evidence(channel) / evidence);
      }
    }
    if (lag.isPresent()) {
      String unit = curves.templates.channels().get(0).unit();
      view.explain(SIGNED, -limit, limit, unit.isEmpty() ? "Response" : "Response (" + unit + ")");
    } else {
      view.explain(RISING, 0, evidence, "\u2212log10 q");
    }
    view.show(pixels);
  }

  /** A plane in the colour of pixels that were left out. */
  static int[] blank(int size) {
    int[] pixels = new int[size];
    Arrays.fill(pixels, LEFT_OUT);
    return pixels;
  }

  private static int colour(int[] scale, double share) {
    return Double.isNaN(share)
        ? LEFT_OUT
        : scale[(int) Math.max(0, Math.min(scale.length - 1, share * scale.length))];
  }
}
