package org.eventtemplates.imagej.viewer.internal;

import ij.gui.Roi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.eventtemplates.model.Grid;

/** Neighbouring pixels of one plane that all respond to a type. */
public final class Region {
  /** The usual number of pixels below which a region is left out. */
  public static final int LEAST = 4;

  private final Roi roi;
  private final int size;
  private final int strongest;

  private Region(Roi roi, int size, int strongest) {
    this.roi = roi;
    this.size = size;
    this.strongest = strongest;
  }

  /**
   * The regions of a movie's template, the largest first. Pixels that share an edge are neighbours.
   *
   * @param level the false discovery rate below which a pixel responds
   * @param least the number of pixels below which a region is left out
   */
  public static List<Region> find(Curves curves, double level, int least) {
    Grid grid = curves.templates.grid().orElseThrow(IllegalArgumentException::new);
    int[] waiting = channelsByPixel(grid, curves.channels());
    Arrays.setAll(
        waiting, at -> waiting[at] >= 0 && curves.q(waiting[at]) < level ? waiting[at] : -1);
    List<Region> regions = new ArrayList<>();
    for (int seed = 0; seed < waiting.length; seed++) {
      if (waiting[seed] >= 0) {
        List<Integer> channels = flood(grid, waiting, seed);
        if (channels.size() >= least) {
          int strongest =
              Collections.max(
                  channels, Comparator.comparingDouble(channel -> Math.abs(curves.peak(channel))));
          regions.add(new Region(outline(grid, channels), channels.size(), strongest));
        }
      }
    }
    regions.sort(Comparator.comparingInt(region -> -region.size));
    for (int i = 0; i < regions.size(); i++) {
      regions.get(i).roi.setName(curves.name() + "-" + (i + 1));
    }
    return regions;
  }

  /** The channel of each pixel of a frame; -1 for a pixel that was left out. */
  static int[] channelsByPixel(Grid grid, int channels) {
    int[] byPixel = new int[grid.width() * grid.height() * grid.colours() * grid.slices()];
    Arrays.fill(byPixel, -1);
    for (int channel = 0; channel < channels; channel++) {
      byPixel[grid.pixel(channel)] = channel;
    }
    return byPixel;
  }

  /** Takes the channels that are connected to a pixel out of those that are waiting. */
  private static List<Integer> flood(Grid grid, int[] waiting, int seed) {
    int width = grid.width();
    List<Integer> found = new ArrayList<>(Collections.singleton(waiting[seed]));
    waiting[seed] = -1;
    for (int next = 0; next < found.size(); next++) {
      int at = grid.pixel(found.get(next));
      int x = at % width;
      int y = at / width % grid.height();
      int[] neighbours = {
        x > 0 ? at - 1 : at,
        x < width - 1 ? at + 1 : at,
        y > 0 ? at - width : at,
        y < grid.height() - 1 ? at + width : at
      };
      for (int neighbour : neighbours) {
        if (waiting[neighbour] >= 0) {
          found.add(waiting[neighbour]);
          waiting[neighbour] = -1;
        }
      }
    }
    return found;
  }

  private static Roi outline(Grid grid, List<Integer> channels) {
    List<Rectangle> cells = new ArrayList<>();
    for (int channel : channels) {
      int at = grid.pixel(channel);
      cells.add(new Rectangle(at % grid.width(), at / grid.width() % grid.height(), 1, 1));
    }
    Rectangle box = new Rectangle(cells.get(0));
    cells.forEach(box::add);
    ByteProcessor mask = new ByteProcessor(box.width, box.height);
    cells.forEach(cell -> mask.set(cell.x - box.x, cell.y - box.y, 255));
    mask.setThreshold(255, 255, ImageProcessor.NO_LUT_UPDATE);
    Roi roi = new ThresholdToSelection().convert(mask);
    roi.setLocation(box.x, box.y);
    if (grid.colours() * grid.slices() > 1) {
      int plane = grid.pixel(channels.get(0)) / (grid.width() * grid.height());
      roi.setPosition(plane % grid.colours() + 1, plane / grid.colours() + 1, 0);
    }
    return roi;
  }

  /** Its outline, named after the type and numbered. */
  public Roi roi() {
    return roi;
  }

  int size() {
    return size;
  }

  /** The channel of the pixel with the largest peak. */
  int strongest() {
    return strongest;
  }
}
