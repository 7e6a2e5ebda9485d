package org.eventtemplates.imagej.internal;

import ij.IJ;
import ij.gui.GUI;
import java.awt.Component;
import java.awt.Rectangle;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;

/** The screen that ImageJ is on. */
public final class Desk {
  private static volatile Reference<Component> spared = new WeakReference<>(null);

  private Desk() {}

  /** Names a strip near the top of the screen, such as a result's warnings, to be left in sight. */
  public static void spare(Component strip) {
    spared = new WeakReference<>(strip);
  }

  /** Where new windows should start, from the top: under the toolbar and under that strip. */
  public static int top() {
    Rectangle room = room();
    Component strip = spared.get();
    int bottom =
        strip == null || !strip.isShowing()
            ? room.y
            : strip.getLocationOnScreen().y + strip.getHeight();
    return bottom > room.y && bottom < room.y + room.height / 3 ? bottom : room.y;
  }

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
