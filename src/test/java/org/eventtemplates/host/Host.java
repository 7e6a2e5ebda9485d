package org.eventtemplates.host;

/** The ImageJ installations that the plugin is tested in. */
enum Host {
  DESKTOP_OLDEST(true, "imagej/jars"),
  DESKTOP_NEWEST(true, "newest-host"),
  HEADLESS_OLDEST(false, "imagej/jars"),
  HEADLESS_NEWEST(false, "newest-host");

  /** Plain ImageJ on a virtual screen, or else Fiji's headless layer with its script engines. */
  final boolean desktop;

  /** The folder under {@code target} that holds this host's SciJava and ImgLib2. */
  final String libraries;

  Host(boolean desktop, String libraries) {
    this.desktop = desktop;
    this.libraries = libraries;
  }
}
