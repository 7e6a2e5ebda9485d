package org.eventtemplates.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eventtemplates.model.Grid;
import org.eventtemplates.plot.internal.chart.Axis;
import org.eventtemplates.plot.internal.chart.ColourScale;
import org.eventtemplates.plot.internal.chart.FigurePage;
import org.eventtemplates.plot.internal.chart.LinePanel;
import org.eventtemplates.plot.internal.chart.MapPanel;
import org.eventtemplates.plot.internal.chart.Panel;
import org.eventtemplates.plot.internal.chart.PanelGrid;
import org.eventtemplates.plot.internal.chart.Range;
import org.eventtemplates.plot.internal.chart.Series;

/**
 * For a movie, three panels for each term: where the response is strong, its sign and size when it
 * peaks, and the time courses of the clearest pixels that lie apart.
 */
final class MovieLayout {
  private static final int PIXELS = 3;
  private static final int MOST_TERMS = 24;

  private final Selection selection;
  private final Grid grid;
  private final int plane;
  private final String unit;
  private final Scales strengthScales;
  private final Scales frameScales;

  MovieLayout(Selection selection, Grid grid) {
    this.selection = selection;
    this.grid = grid;
    this.plane = grid.width() * grid.height();
    this.unit = selection.unit(0);
    this.strengthScales = selection.scales.separate();
    this.frameScales = selection.scales.separate();
  }

  FigurePage page() {
    List<Response> responses = new ArrayList<>();
    selection.terms.stream().limit(MOST_TERMS).forEach(term -> responses.add(new Response(term)));
    List<Panel> panels = new ArrayList<>();
    for (Response response : responses) {
      response.addPanels(panels);
    }
    String caption =
        "Left: root mean square over the window. Middle: the template when it is strongest."
            + " Right: the ringed pixels. "
            + (grid.colours() * grid.slices() > 1
                ? "Maps show the largest value over all slices and colour channels. "
                : "")
            + selection.caption()
            + (selection.terms.size() > MOST_TERMS
                ? "Only the first " + MOST_TERMS + " of " + selection.terms.size() + " are drawn."
                : "");
    PanelGrid block = new PanelGrid(panels, responses.size() > 8 ? 2 : 1, 224, 280, 280, 370);
    return new FigurePage(Collections.singletonList(block), Collections.emptyList(), caption);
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

  private MapPanel map(String title, ColourScale scale, double[] values) {
    double width = grid.width() * grid.spacing(0);
    double height = grid.height() * grid.spacing(1);
    double aspect = Math.max(0.125, Math.min(8, width / height));
    Axis across = pixelAxis("x", -0.5, grid.width() - 0.5, aspect < 0.5 ? 2 : 4);
    Axis down = pixelAxis("y", grid.height() - 0.5, -0.5, aspect > 2 ? 1 : 4);
    return new MapPanel(title, across, down, scale, projected(values)).shaped(aspect);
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
    private final ShownTerm term;
    private final Ranking ranking;
    private final String quantity;
    private final double[] strengths;
    private final int peak;
    private final double[] frame;
    private final List<Integer> pixels = new ArrayList<>();
    private final List<Series> courses = new ArrayList<>();

    Response(ShownTerm term) {
      this.ranking = new Ranking(selection.axes, Collections.singletonList(term));
      this.term = term;
      this.quantity = term.quantity();
      this.strengths = term.strengths();
      for (int next = nextPixel(); next >= 0; next = pixels.size() < PIXELS ? nextPixel() : -1) {
        Series course =
            selection.curve(selection.label(next), Palette.channel(pixels.size()), term, next);
        course.cover(selection.scales.of(quantity, unit));
        courses.add(course);
        pixels.add(next);
      }
      this.peak = peakLag();
      this.frame = new double[strengths.length];
      for (int channel = 0; channel < frame.length; channel++) {
        frame[channel] = term.value(peak, channel);
      }
      strengthScales.of(quantity, unit).add(strengths);
      frameScales.of(quantity, unit).add(frame);
    }

    /** The best channel apart from those already chosen; -1 if it is far worse. */
    private int nextPixel() {
      double apart = Math.max(1, Math.max(grid.width(), grid.height()) / 6.0);
      int best = -1;
      for (int channel = 0; channel < strengths.length; channel++) {
        if ((best < 0 || ranking.compare(channel, best) < 0) && isApart(channel, apart)) {
          best = channel;
        }
      }
      if (best < 0 || pixels.isEmpty()) {
        return best;
      }
      int first = pixels.get(0);
      return ranking.grade(best) == ranking.grade(first) && strengths[best] > strengths[first] / 4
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
      for (int lag = 0; lag < term.term().window().length(); lag++) {
        double energy = 0;
        for (int pixel : pixels) {
          energy += Math.pow(term.value(lag, pixel), 2);
        }
        if (energy > most) {
          most = energy;
          best = lag;
        }
      }
      return best;
    }

    void addPanels(List<Panel> panels) {
      double[] times = term.times();
      Range range = strengthScales.of(quantity, unit);
      Axis scale = Axis.linear("RMS", unit, range.magnitude() > 0 ? range : range.add(1), 0, 6);
      MapPanel where = map(term.name(), new ColourScale(scale, Palette.scale(false)), strengths);
      for (int i = 0; i < pixels.size(); i++) {
        where.ring(x(pixels.get(i)), y(pixels.get(i)), Palette.channel(i));
      }
      panels.add(where.titledIn(term.colour()));
      String when = "at " + frameScales.label(times[peak], times[peak]);
      panels.add(map(when, frameScales.signed(quantity, unit), frame));
      Axis time = selection.scales.time(new Range().add(times), 8);
      List<Series> strongestOnTop = new ArrayList<>(courses);
      Collections.reverse(strongestOnTop);
      panels.add(
          new LinePanel("", time, selection.scales.values(quantity, unit), strongestOnTop)
              .keyed(courses)
              .marked(selection.marks(Collections.singletonList(term), selection.channels))
              .remarked(Selection.flatRemark(new Range().add(strengths))));
    }
  }
}
