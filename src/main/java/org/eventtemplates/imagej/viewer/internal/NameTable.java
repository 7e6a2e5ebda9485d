package org.eventtemplates.imagej.viewer.internal;

import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.Icon;
import javax.swing.ImageIcon;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;

/** A list of names with a few facts each. A click chooses one; Ctrl and Shift choose several. */
final class NameTable {
  /** One line; the first cell is the name. */
  static final class Line {
    private final Color colour;
    private final boolean marked;
    private final String[] cells;

    /** A line with a swatch unless the colour is null, and in grey unless it is marked. */
    Line(Color colour, boolean marked, String... cells) {
      this.colour = colour;
      this.marked = marked;
      this.cells = cells;
    }
  }

  final JScrollPane pane;
  private final JTable table;
  private final Model model;
  private boolean filling;

  NameTable(String name, Runnable onChoice, String... headings) {
    model = new Model(headings);
    table = Controls.plain(name, new JTable(model));
    table.setRowHeight(Controls.scaled(18));
    table.setShowGrid(false);
    table.setIntercellSpacing(new Dimension());
    table.setFillsViewportHeight(true);
    table.setDefaultRenderer(Object.class, Controls.plain(null, new Cell()));
    Controls.plain(null, table.getTableHeader()).setReorderingAllowed(false);
    for (int column = 1; column < headings.length; column++) {
      table.getColumnModel().getColumn(column).setPreferredWidth(Controls.scaled(56));
    }
    table.getColumnModel().getColumn(0).setPreferredWidth(Controls.scaled(100));
    table
        .getSelectionModel()
        .addListSelectionListener(
            event -> {
              if (!filling && !event.getValueIsAdjusting()) {
                onChoice.run();
              }
            });
    pane = new JScrollPane(table);
  }

  /** Replaces the lines; the names that were chosen stay so. */
  void fill(List<Line> lines) {
    List<String> chosen = chosen();
    filling = true;
    model.lines = lines;
    model.fireTableDataChanged();
    choose(chosen);
  }

  /** Says what the columns mean when the mouse is over their headings. */
  void explain(String text) {
    table.getTableHeader().setToolTipText(text);
  }

  /** Makes the pane as high as so many lines. */
  void showLines(int count) {
    table.setPreferredScrollableViewportSize(new Dimension(0, count * table.getRowHeight()));
  }

  List<String> names() {
    return model.lines.stream().map(line -> line.cells[0]).collect(Collectors.toList());
  }

  /** The names that are chosen, from the top down. */
  List<String> chosen() {
    return Arrays.stream(table.getSelectedRows())
        .mapToObj(row -> model.lines.get(row).cells[0])
        .collect(Collectors.toList());
  }

  /** Chooses names without telling the listener. */
  void choose(Collection<String> names) {
    Set<String> wanted = new HashSet<>(names);
    filling = true;
    table.clearSelection();
    for (int row = model.lines.size() - 1; row >= 0; row--) {
      if (wanted.contains(model.lines.get(row).cells[0])) {
        table.addRowSelectionInterval(row, row);
      }
    }
    filling = false;
    table.scrollRectToVisible(table.getCellRect(Math.max(0, table.getSelectedRow()), 0, true));
  }

  private static final class Model extends AbstractTableModel {
    private static final long serialVersionUID = 1L;

    private final String[] headings;
    private transient List<Line> lines = Collections.emptyList();

    Model(String[] headings) {
      this.headings = headings;
    }

    @Override
    public int getRowCount() {
      return lines.size();
    }

    @Override
    public int getColumnCount() {
      return headings.length;
    }

    @Override
    public String getColumnName(int column) {
      return headings[column];
    }

    @Override
    public String getValueAt(int row, int column) {
      return lines.get(row).cells[column];
    }
  }

  private final class Cell extends DefaultTableCellRenderer {
    private static final long serialVersionUID = 1L;

    @Override
    public Component getTableCellRendererComponent(
        JTable owner, Object value, boolean chosen, boolean focus, int row, int column) {
      Line line = model.lines.get(row);
      setForeground(line.marked ? null : Color.GRAY);
      super.getTableCellRendererComponent(owner, value, chosen, false, row, column);
      setHorizontalAlignment(column == 0 ? LEFT : RIGHT);
      setBorder(BorderFactory.createEmptyBorder(0, 4, 0, 4));
      setIcon(column == 0 && line.colour != null ? swatch(line.colour) : null);
      // A leading space keeps a name that starts with <html> from being rendered.
      setToolTipText(column == 0 ? " " + value : null);
      return this;
    }

    private Icon swatch(Color colour) {
      int side = Controls.scaled(10);
      BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
      Graphics pen = image.getGraphics();
      pen.setColor(colour);
      pen.fillRect(0, 0, side, side);
      pen.dispose();
      return new ImageIcon(image);
    }
  }
}
