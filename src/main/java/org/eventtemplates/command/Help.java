package org.eventtemplates.command;

import ij.IJ;
import ij.plugin.PlugIn;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Scanner;
import org.eventtemplates.imagej.dialog.internal.HelpWindow;
import org.eventtemplates.imagej.dialog.internal.Messages;
import org.eventtemplates.internal.Internal;

/** The menu's Help: a window that does not block, or the same text in the log with no screen. */
@Internal
public final class Help implements PlugIn {
  /** Made by ImageJ. */
  public Help() {}

  @Override
  public void run(String unused) {
    String html = overview();
    if (Messages.hasScreen()) {
      HelpWindow.show(IJ.getInstance(), "Event Templates", html);
    } else {
      IJ.log(html.replaceAll("<[^>]*>", "").replace("&gt;", ">").trim());
    }
  }

  private static String overview() {
    try (InputStream in = Help.class.getResourceAsStream("help.html");
        Scanner text = new Scanner(in, "UTF-8")) {
      return text.useDelimiter("\\A").next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
