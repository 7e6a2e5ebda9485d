package org.eventtemplates.imagej.internal;

import ij.IJ;
import ij.gui.GUI;
import java.awt.Rectangle;

/** The screen that ImageJ is on. */
public final class Desk {
  private Desk() {}

  /** The room for new windows: all under ImageJ's toolbar, if that is near the top. */
  public static Rectangle room() {
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    Rectangle bar = IJ.getInstance().getBounds();
    int taken = bar.y + bar.height - screen.y;
    if (taken > 0 && taken < screen.height / 3) {
      return new Rectangle(screen.x, screen.y + taken, screen.width, screen.height - taken);
    }
    return screen;
  }
}
