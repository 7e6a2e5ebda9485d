package org.eventtemplates.imagej;

import ij.WindowManager;
import ij.text.TextPanel;
import ij.text.TextWindow;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.imagej.internal.Desk;

/** Places new windows side by side; ImageJ would stack them in the middle, over the log. */
final class Tiles {
  private static final int LEAST_TEXT_HEIGHT = 170;
  private static final int LOG_WIDTH = 620;
  private static final int LOG_HEIGHT = 400;

  private Tiles() {}

  /**
   * Fills columns from the left, under ImageJ's toolbar; with no room left, windows overlap. The
   * log holds the warnings: if it is too narrow or would be covered, it goes under the first
   * window.
   */
  static void arrange(List<Window> opened) {
    List<Window> windows = new ArrayList<>(opened);
    Window log = WindowManager.getWindow("Log");
    boolean moved =
        log instanceof TextWindow
            && !windows.isEmpty()
            && (log.getWidth() < LOG_WIDTH
                || places(windows, log).stream().anyMatch(log.getBounds()::intersects));
    if (moved) {
      windows.add(1, log);
    }
    List<Rectangle> places = places(windows, log);
    for (int i = 0; i < windows.size(); i++) {
      if (windows.get(i) instanceof TextWindow) {
        windows.get(i).setBounds(places.get(i));
      } else {
        windows.get(i).setLocation(places.get(i).getLocation());
      }
    }
    if (moved) {
      TextPanel text = ((TextWindow) log).getTextPanel();
      log.validate();
      text.showRow(text.getLineCount() - 1);
    }
  }

  private static List<Rectangle> places(List<Window> windows, Window log) {
    Rectangle screen = Desk.room();
    int bottom = screen.y + screen.height;
    int top = Desk.top();
    int left = screen.x;
    int right = left;
    int y = top;
    List<Rectangle> places = new ArrayList<>();
    for (Window window : windows) {
      Rectangle place = window == log ? new Rectangle(LOG_WIDTH, LOG_HEIGHT) : window.getBounds();
      boolean text = window instanceof TextWindow;
      if (y > top && y + (text ? LEAST_TEXT_HEIGHT : place.height) > bottom) {
        left = right;
        y = top;
      }
      place.height = text ? Math.min(place.height, bottom - y) : place.height;
      place.x = Math.max(screen.x, Math.min(left, screen.x + screen.width - place.width));
      place.y = Math.max(screen.y, Math.min(y, bottom - place.height));
      places.add(place);
      right = Math.max(right, left + place.width);
      y += place.height;
    }
    return places;
  }
}
