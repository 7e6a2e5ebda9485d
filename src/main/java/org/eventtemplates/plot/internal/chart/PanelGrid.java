package org.eventtemplates.plot.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.eventtemplates.plot.internal.canvas.Box;

/** Panels in a grid, filled row by row. A group of neighbouring panels never leaves its row. */
public final class PanelGrid {
  private final List<Panel> panels;
  private final int groups;
  private final int[] widths;
  private final int rowHeight;

  /**
   * A grid at its natural size.
   *
   * @param groups the groups in a row
   * @param widths the width of each panel of a group
   */
  public PanelGrid(List<? extends Panel> panels, int groups, int rowHeight, int... widths) {
    this.panels = new ArrayList<>(panels);
    this.groups = groups;
    this.widths = widths.clone();
    this.rowHeight = rowHeight;
  }

  private int columns() {
    return groups * widths.length;
  }

  private int rows() {
    return (panels.size() + columns() - 1) / columns();
  }

  double width() {
    return groups * Arrays.stream(widths).sum();
  }

  double height() {
    return rows() * rowHeight;
  }

  /** The width below which some panel would be all margin. */
  double leastWidth() {
    double share = 0;
    for (int i = 0; i < widths.length; i++) {
      share = Math.max(share, panels.get(i).leastWidth() / widths[i]);
    }
    return share * width();
  }

  double leastHeight() {
    return rows() * Panel.LEAST_HEIGHT;
  }

  /** The same panels in as many columns as make them largest in this room. */
  PanelGrid fitted(double width, double height) {
    PanelGrid best = this;
    double most = 0;
    for (int count = 1; count <= panels.size() / widths.length; count++) {
      PanelGrid other = new PanelGrid(panels, count, rowHeight, widths);
      double filled = (double) panels.size() / (other.rows() * other.columns());
      double size =
          Math.sqrt(filled) * Math.min(width / other.leastWidth(), height / other.leastHeight());
      if (size > most) {
        most = size;
        best = other;
      }
    }
    return best;
  }

  /** The same panels in few enough columns for this width. */
  PanelGrid narrowed(double width) {
    return groups == 1 || leastWidth() <= width
        ? this
        : new PanelGrid(panels, groups - 1, rowHeight, widths).narrowed(width);
  }

  /**
   * Gives each panel its cell. An axis title that a neighbour already carries is left out, and the
   * rest move up into its room.
   */
  void place(Box room, BiConsumer<Panel, Box> action) {
    int columns = columns();
    double[] spareLeft = new double[columns];
    double[] spareBelow = new double[rows()];
    Arrays.fill(spareLeft, Panel.LEFT);
    Arrays.fill(spareBelow, Panel.BOTTOM);
    List<Panel> shown = new ArrayList<>();
    for (int i = 0; i < panels.size(); i++) {
      Panel left = i % columns == 0 ? null : panels.get(i - 1);
      Panel below = i + columns < panels.size() ? panels.get(i + columns) : null;
      Panel panel = panels.get(i).beside(left, below);
      shown.add(panel);
      spareLeft[i % columns] = Math.min(spareLeft[i % columns], panel.spareLeft());
      spareBelow[i / columns] = Math.min(spareBelow[i / columns], panel.spareBelow());
    }
    double stretch = (room.width + Arrays.stream(spareLeft).sum()) / width();
    double height = (room.height + Arrays.stream(spareBelow).sum()) / rows();
    double x = room.left;
    double y = room.top;
    for (int i = 0; i < shown.size(); i++) {
      if (i > 0 && i % columns == 0) {
        x = room.left;
        y += height - spareBelow[i / columns - 1];
      }
      x -= spareLeft[i % columns];
      Box cell = new Box(x, y, stretch * widths[i % widths.length], height);
      action.accept(shown.get(i), cell);
      x = cell.right();
    }
  }
}
