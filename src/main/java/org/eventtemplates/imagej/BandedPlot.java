package org.eventtemplates.imagej;

import ij.gui.Plot;
import java.util.HashMap;
import java.util.Map;

/**
 * Templates with the edges of their bands. The edges have names in the plot's list of values, but
 * lose them while it is drawn, because ImageJ would put every name in the legend.
 */
final class BandedPlot extends Plot {
  private final Map<Integer, String> edges = new HashMap<>();
  private boolean drawing;

  BandedPlot(String title, String xLabel, String yLabel) {
    super(title, xLabel, yLabel);
  }

  /** Adds a line that the legend leaves out. */
  void addEdge(double[] x, double[] y, String name) {
    addPoints(x, y, LINE);
    setLabel(-1, name);
    edges.put(getNumPlotObjects() - 1, name);
  }

  @Override
  public void draw() {
    unnamed(super::draw);
  }

  @Override
  public void updateImage() {
    unnamed(super::updateImage);
  }

  private synchronized void unnamed(Runnable drawing) {
    if (this.drawing) {
      drawing.run();
      return;
    }
    this.drawing = true;
    edges.keySet().forEach(index -> setLabel(index, null));
    try {
      drawing.run();
    } finally {
      edges.forEach(this::setLabel);
      this.drawing = false;
    }
  }
}
