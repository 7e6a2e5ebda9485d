package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.eventtemplates.plot.internal.canvas.Lettering;
import org.eventtemplates.plot.internal.chart.Axis;
import org.eventtemplates.plot.internal.chart.Ink;
import org.eventtemplates.plot.internal.chart.LinePanel;
import org.eventtemplates.plot.internal.chart.Numbers;
import org.eventtemplates.plot.internal.chart.Panel;
import org.eventtemplates.plot.internal.chart.PanelGrid;
import org.eventtemplates.plot.internal.chart.Range;
import org.eventtemplates.plot.internal.chart.Series;

/**
 * Draws the {@link FrequencyResponse} of kernels beside that of [1, −2, 1], on linear axes and on
 * logarithmic ones, where a small gain at 0 Hz (shrinkage toward zero) can be seen.
 */
public final class KernelFigure {
  private static final int DECADES = 3;
  private static final double LEAST_GAIN = 1e-6;
  private static final String REFERENCE = "[1, −2, 1]";

  private KernelFigure() {}

  /** A figure of one kernel of finite taps, at a sampling rate in Hz. */
  public static Figure of(double[] kernel, double rate) {
    StringBuilder caption = new StringBuilder("Kernel: [");
    for (int i = 0; i < kernel.length; i++) {
      caption.append(i == 0 ? "" : ", ").append(Numbers.rounded(kernel[i], 5));
    }
    caption.append("]. ");
    caption.append(
        new Range().add(kernel).magnitude() == 0
            ? "Nothing is penalized: the fit is least squares."
            : "The fit suppresses the frequencies at which the gain is high.");
    return draw(
        Collections.singletonMap("Kernel of the fit", kernel), rate, "Hz", caption.toString());
  }

  /** A figure of kernels by name, in the map's order, against cycles per sample. */
  public static Figure of(Map<String, double[]> kernels) {
    return draw(kernels, 1, "cycles per sample", "Each kernel is scaled to a greatest gain of 1.");
  }

  private static Figure draw(
      Map<String, double[]> kernels, double rate, String unit, String caption) {
    FrequencyResponse reference = FrequencyResponse.reference(rate);
    double[] even = reference.frequencies();
    double[] spread = new double[400];
    for (int i = 0; i < spread.length; i++) {
      spread[i] = rate / 2 * Math.pow(10, DECADES * (i / (spread.length - 1.0) - 1));
    }
    List<Series> linear = new ArrayList<>();
    List<Series> logarithmic = new ArrayList<>();
    for (Map.Entry<String, double[]> kernel : kernels.entrySet()) {
      FrequencyResponse response = FrequencyResponse.of(kernel.getValue(), rate);
      int colour = Palette.line(linear.size());
      linear.add(new Series(kernel.getKey(), colour, even, response.gains(even)));
      logarithmic.add(new Series(kernel.getKey(), colour, spread, response.gains(spread)));
    }
    linear.add(new Series(REFERENCE, Ink.BLACK, even, reference.gains(even)).dashed());
    logarithmic.add(new Series(REFERENCE, Ink.BLACK, spread, reference.gains(spread)).dashed());
    Axis gain = Axis.bare("Relative gain", LEAST_GAIN, 2, true);
    for (int exponent = 0; Math.pow(10, exponent) > LEAST_GAIN / 2; exponent--) {
      gain.tick(Math.pow(10, exponent), exponent == 0 ? "1" : "10" + Lettering.raised(exponent));
    }
    List<Panel> panels =
        Arrays.asList(
            new LinePanel(
                    "Linear axes",
                    Axis.linear("Frequency", unit, new Range().add(even), 0, 7),
                    Axis.linear("Relative gain", "", new Range().add(0, 1), 0.03, 6),
                    linear)
                .gridded(),
            new LinePanel(
                    "Logarithmic axes",
                    Axis.logarithmic("Frequency", unit, new Range().add(spread), 0),
                    gain,
                    logarithmic)
                .gridded());
    return new Figure(new PanelGrid(panels, 2, 230, 320), linear, caption);
  }
}
