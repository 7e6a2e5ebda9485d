package org.eventtemplates.imagej.actions.internal;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eventtemplates.imagej.Displays;
import org.eventtemplates.imagej.ResultsTables;
import org.eventtemplates.imagej.Stacks;
import org.eventtemplates.imagej.viewer.internal.ShownResult;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Templates;
import org.eventtemplates.settings.internal.Syntax;

/** A result's tests and measurements as an ImageJ table, or for a movie as a stack of maps. */
final class Measurements {
  private Measurements() {}

  /** Adds the rows of a table that are wanted. */
  static void add(Displays displays, ShownResult shown, ResultTable table, IntPredicate wanted) {
    String stem = (table.kind() == ResultTable.Kind.EVENTS ? "single " : "") + table.kind().stem();
    String title = shown.titled(stem.substring(0, 1).toUpperCase(Locale.ROOT) + stem.substring(1));
    int[] rows = IntStream.range(0, table.rows()).filter(wanted).toArray();
    Templates axes = shown.result().templates();
    if (axes.grid().isPresent() && !table.kind().measures().isEmpty()) {
      displays.add(maps(title, table, rows, axes));
    } else {
      displays.add(title, cells(table, rows, axes.channels()));
    }
  }

  /** The layout of the table's CSV file: a line for each row and channel. */
  private static ResultsTable cells(ResultTable table, int[] rows, List<Channel> channels) {
    List<String> keys = table.kind().keys();
    List<String> measures = table.kind().measures();
    ResultsTable cells = ResultsTables.empty();
    for (int row : rows) {
      double[][] values =
          measures.stream().map(name -> table.values(row, name)).toArray(double[][]::new);
      for (int channel = 0; channel < (measures.isEmpty() ? 1 : channels.size()); channel++) {
        cells.incrementCounter();
        for (int k = 0; k < keys.size(); k++) {
          String key = table.keys(row).get(k);
          if (k != keys.indexOf("type") && Syntax.isNumber(key)) {
            cells.addValue(keys.get(k), Syntax.number(key));
          } else {
            cells.addValue(keys.get(k), ResultsTables.text(key));
          }
        }
        if (!measures.isEmpty()) {
          cells.addValue("channel", ResultsTables.text(channels.get(channel).name()));
        }
        for (int m = 0; m < values.length; m++) {
          cells.addValue(measures.get(m), values[m][channel]);
        }
      }
    }
    return cells;
  }

  /** A hyperstack whose channels are the measures, each on a scale of its own; frames are rows. */
  private static ImagePlus maps(String title, ResultTable table, int[] rows, Templates axes) {
    Grid grid = axes.grid().get();
    List<String> measures = table.kind().measures();
    int planes = grid.colours() * grid.slices();
    int size = grid.width() * grid.height();
    ImageStack stack = new ImageStack(grid.width(), grid.height());
    for (int row : rows) {
      float[][][] pixels = new float[planes][measures.size()][size];
      for (int m = 0; m < measures.size(); m++) {
        for (float[][] plane : pixels) {
          Arrays.fill(plane[m], Float.NaN);
        }
        double[] values = table.values(row, measures.get(m));
        for (int c = 0; c < values.length; c++) {
          pixels[grid.pixel(c) / size][m][grid.pixel(c) % size] = (float) values[c];
        }
      }
      for (int i = 0; i < planes * measures.size(); i++) {
        int m = i % measures.size();
        stack.addSlice(
            measures.get(m) + ": " + String.join(", ", table.keys(row)),
            pixels[i / measures.size()][m]);
      }
    }
    ImagePlus plain = new ImagePlus(title, stack);
    plain.setDimensions(measures.size(), planes, rows.length);
    CompositeImage image = new CompositeImage(plain, CompositeImage.COLOR);
    for (int m = 0; m < measures.size(); m++) {
      String measure = measures.get(m);
      DoubleSummaryStatistics range =
          Arrays.stream(rows)
              .boxed()
              .flatMapToDouble(row -> Arrays.stream(table.values(row, measure)))
              .filter(Double::isFinite)
              .summaryStatistics();
      image.setChannelLut(Stacks.colours(range.getMin(), range.getMax()), m + 1);
    }
    Stacks.calibrate(image, grid);
    image.setOpenAsHyperStack(true);
    return image;
  }
}
