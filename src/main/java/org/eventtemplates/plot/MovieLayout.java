package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Templates;

/**
 * For a movie, three panels for each term: where the response is strong, its sign and size when it
 * peaks, and the time courses of the strongest pixels that lie apart.
 */
final class MovieLayout {
  private static final int PIXELS = 3;
  private static final int MOST_TERMS = 24;

  private final Waveforms waveforms;
  private final Templates templates;
  private final Grid grid;
  private final int plane;
  private final String unit;
  private final SharedRanges strengthRanges = new SharedRanges();
  private final SharedRanges frameRanges = new SharedRanges();
  private final SharedRanges courseRanges = new SharedRanges();

  MovieLayout(Waveforms waveforms, Grid grid) {
    this.waveforms = waveforms;
    this.templates = waveforms.templates();
    this.grid = grid;
    this.plane = grid.width() * grid.height();
    this.unit = waveforms.unit(0);
  }

  Figure figure() {
    List<Response> responses = new ArrayList<>();
    for (int term = 0; term < Math.min(waveforms.terms(), MOST_TERMS); term++) {
      responses.add(new Response(term));
    }
    List<Panel> panels = new ArrayList<>();
    for (Response response : responses) {
      response.addPanels(panels);
    }
    String caption =
        "Left: root mean square over the window. Middle: the template when it is strongest."
            + " Right: the ringed pixels, by x and y. "
            + (grid.colours() * grid.slices() > 1
                ? "Maps show the largest value over all slices and colour channels. "
                : "")
            + waveforms.caption()
            + (waveforms.terms() > MOST_TERMS
                ? "Only the first " + MOST_TERMS + " of " + waveforms.terms() + " are drawn."
                : "");
    int[] columns = Figure.columns(responses.size() > 8 ? 2 : 1, 280, 280, 370);
    return new Figure(panels, columns, 224, Collections.emptyList(), caption);
  }

  /** A value for each channel as {@code [y][x]}; where planes differ, the largest in magnitude. */
  private double[][] projected(double[] values) {
    double[][] map = new double[grid.height()][grid.width()];
    for (double[] row : map) {
      Arrays.fill(row, Double.NaN);
    }
    for (int channel = 0; channel < values.length; channel++) {
      double[] row = map[y(channel)];
      int x = x(channel);
      if (!(Math.abs(row[x]) >= Math.abs(values[channel]))) {
        row[x] = values[channel];
      }
    }
    return map;
  }

  private int x(int channel) {
    return grid.pixel(channel) % grid.width();
  }

  private int y(int channel) {
    return grid.pixel(channel) % plane / grid.width();
  }

  /** ImageJ's coordinates: x and y from 0, colour and slice from 1. */
  private String name(int channel) {
    int index = grid.pixel(channel) / plane;
    return "("
        + x(channel)
        + ", "
        + y(channel)
        + ")"
        + (grid.colours() > 1 ? " c" + (index % grid.colours() + 1) : "")
        + (grid.slices() > 1 ? " z" + (index / grid.colours() + 1) : "");
  }

  private MapPanel map(String title, Axis scale, boolean signed, double[] values) {
    double width = grid.width() * grid.spacing(0);
    double height = grid.height() * grid.spacing(1);
    double aspect = Math.max(0.125, Math.min(8, width / height));
    Axis across = pixelAxis("x", -0.5, grid.width() - 0.5, aspect < 0.5 ? 2 : 4);
    Axis down = pixelAxis("y", grid.height() - 0.5, -0.5, aspect > 2 ? 1 : 4);
    return new MapPanel(title, across, down, scale, Palette.scale(signed), projected(values))
        .shaped(aspect);
  }

  private static Axis pixelAxis(String name, double start, double end, int intervals) {
    Axis axis = Axis.bare(name + " (pixel)", start, end, false);
    double size = Math.abs(end - start);
    int step = 1;
    for (int i = 0; step * (intervals + 1.0) < size; i++) {
      step = i % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    for (int pixel = 0; pixel < size; pixel += step) {
      axis.tick(pixel, Integer.toString(pixel));
    }
    return axis;
  }

  /** What is shown of one term. */
  private final class Response {
    private final int term;
    private final String quantity;
    private final double[] strengths;
    private final int peak;
    private final double[] frame;
    private final List<Integer> pixels = new ArrayList<>();
    private final List<Series> courses = new ArrayList<>();

    Response(int term) {
      this.term = term;
      this.quantity = waveforms.quantity(term);
      this.strengths = waveforms.strengths(term);
      for (int next = nextPixel(); next >= 0; next = pixels.size() < PIXELS ? nextPixel() : -1) {
        Series course = waveforms.curve(name(next), Palette.line(pixels.size()), term, next);
        course.cover(courseRanges.of(quantity, unit));
        courses.add(course);
        pixels.add(next);
      }
      this.peak = peakLag();
      this.frame = new double[strengths.length];
      for (int channel = 0; channel < frame.length; channel++) {
        frame[channel] = templates.value(term, peak, channel);
      }
      strengthRanges.of(quantity, unit).add(strengths);
      frameRanges.of(quantity, unit).add(frame);
    }

    /** The strongest channel apart from those already chosen; -1 if it is far weaker. */
    private int nextPixel() {
      double apart = Math.max(1, Math.max(grid.width(), grid.height()) / 6.0);
      int best = -1;
      for (int channel = 0; channel < strengths.length; channel++) {
        if ((best < 0 || strengths[channel] > strengths[best]) && isApart(channel, apart)) {
          best = channel;
        }
      }
      return best < 0 || pixels.isEmpty() || strengths[best] > strengths[pixels.get(0)] / 4
          ? best
          : -1;
    }

    private boolean isApart(int channel, double distance) {
      for (int chosen : pixels) {
        double dx = x(chosen) - x(channel);
        double dy = y(chosen) - y(channel);
        if (dx * dx + dy * dy < distance * distance) {
          return false;
        }
      }
      return true;
    }

    /** The lag at which the chosen pixels are strongest together. */
    private int peakLag() {
      int best = 0;
      double most = 0;
      for (int lag = 0; lag < waveforms.term(term).window().length(); lag++) {
        double energy = 0;
        for (int pixel : pixels) {
          energy += Math.pow(templates.value(term, lag, pixel), 2);
        }
        if (energy > most) {
          most = energy;
          best = lag;
        }
      }
      return best;
    }

    void addPanels(List<Panel> panels) {
      String name = waveforms.term(term).name();
      double[] times = templates.times(term);
      Range range = strengthRanges.of(quantity, unit);
      Axis scale = Axis.linear("RMS", unit, range.magnitude() > 0 ? range : range.add(1), 0, 6);
      MapPanel where = map(name, scale, false, strengths);
      for (int pixel : pixels) {
        where.ring(x(pixel), y(pixel));
      }
      panels.add(where);
      String when = "at " + Numbers.rounded(times[peak], 3) + " s";
      panels.add(map(when, frameRanges.signedScale(quantity, unit), true, frame));
      Axis time = waveforms.timeAxis(new Range().add(times), 8);
      List<Series> strongestOnTop = new ArrayList<>(courses);
      Collections.reverse(strongestOnTop);
      panels.add(
          new LinePanel("", time, courseRanges.axis(quantity, unit), strongestOnTop)
              .keyed(courses)
              .remarked(Waveforms.flatRemark(new Range().add(strengths))));
    }
  }
}
