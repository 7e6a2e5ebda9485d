package org.eventtemplates.imagej;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import ij.text.TextPanel;
import ij.text.TextWindow;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.ArrayList;
import java.util.List;

/** Places new windows side by side; ImageJ would stack them in the middle, over the log. */
final class Tiles {
  private static final int LEAST_TEXT_HEIGHT = 170;
  private static final int LOG_WIDTH = 620;

  private Tiles() {}

  /**
   * Fills columns from the left, under ImageJ's toolbar; with no room left, windows overlap. The
   * log, which holds the warnings, goes under the first window.
   */
  static void arrange(List<Window> windows) {
    List<Window> all = new ArrayList<>(windows);
    Window log = WindowManager.getWindow("Log");
    if (log != null && !all.isEmpty()) {
      log.setSize(Math.max(LOG_WIDTH, all.get(0).getWidth()), 400);
      all.add(1, log);
    }
    fill(all);
    if (log instanceof TextWindow) {
      TextPanel text = ((TextWindow) log).getTextPanel();
      log.validate();
      text.showRow(text.getLineCount() - 1);
    }
  }

  private static void fill(List<Window> windows) {
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    Rectangle bar = IJ.getInstance().getBounds();
    int bottom = screen.y + screen.height;
    int top = bar.y + bar.height < screen.y + screen.height / 3 ? bar.y + bar.height : screen.y;
    int left = screen.x;
    int right = left;
    int y = top;
    for (Window window : windows) {
      boolean text = window instanceof TextWindow;
      if (y > top && y + (text ? LEAST_TEXT_HEIGHT : window.getHeight()) > bottom) {
        left = right;
        y = top;
      }
      int width = window.getWidth();
      int height = text ? Math.min(window.getHeight(), bottom - y) : window.getHeight();
      if (text) {
        window.setSize(width, height);
      }
      window.setLocation(
          Math.max(screen.x, Math.min(left, screen.x + screen.width - width)),
          Math.max(screen.y, Math.min(y, bottom - height)));
      right = Math.max(right, left + width);
      y += height;
    }
  }
}
