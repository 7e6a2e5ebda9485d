package org.eventtemplates.command;

import ij.IJ;
import ij.gui.HTMLDialog;
import ij.plugin.PlugIn;

/** The menu's Help: a window that does not block, or the same text in the log with no screen. */
public final class Help implements PlugIn {
  /** Made by ImageJ. */
  public Help() {}

  @Override
  public void run(String unused) {
    String html = HelpPages.overview();
    if (Messages.hasScreen()) {
      new HTMLDialog("Event Templates", html, false);
    } else {
      IJ.log(html.replaceAll("<[^>]*>", "").replace("&gt;", ">").trim());
    }
  }
}
