package org.eventtemplates.imagej.viewer.internal;

import java.util.List;
import java.util.Optional;
import javax.swing.JComponent;

/** The part of the window in which channels, ROIs or pixels are chosen. */
interface ChannelChooser {
  /** What goes under the list of types. */
  JComponent list();

  /** What goes beside the figure, if anything. */
  Optional<JComponent> picture();

  /** The channels that are chosen. */
  List<Integer> chosen();

  /** Hears which types are chosen. */
  void follow(List<Curves> types);

  /** Hears of a click on a time in the figure, in seconds. */
  default void pointAt(double time) {}

  /** The type whose map is shown; empty if there is no map. */
  default String mapped() {
    return "";
  }
}
