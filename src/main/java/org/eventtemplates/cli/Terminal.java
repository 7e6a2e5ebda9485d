package org.eventtemplates.cli;

import java.io.PrintWriter;
import org.eventtemplates.model.Monitor;

/**
 * Results go to standard output; warnings, errors and progress to standard error. Progress starts
 * once work has taken a moment. It redraws one line on a screen, and is sparse in a log.
 */
final class Terminal implements Monitor {
  private static final long MILLISECOND = 1_000_000;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean screen;
  private volatile long nextProgress = System.nanoTime() + 1000 * MILLISECOND;
  private int drawn;

  Terminal(PrintWriter out, PrintWriter err, boolean screen) {
    this.out = out;
    this.err = err;
    this.screen = screen;
  }

  /** Prints a line on standard output. */
  synchronized void print(String line) {
    erase();
    out.println(line);
    out.flush();
  }

  /** Whether any line could not be written to standard output. */
  boolean lostOutput() {
    return out.checkError();
  }

  /** Prints a line on standard error. */
  synchronized void note(String line) {
    erase();
    err.println(line);
    err.flush();
  }

  void error(String message) {
    note("Error: " + message);
  }

  @Override
  public void warn(String message) {
    note("Warning: " + message);
  }

  @Override
  public void progress(String stage, double fraction) {
    if (System.nanoTime() - nextProgress >= 0) {
      draw(stage + " (" + (int) (100 * fraction) + " %)");
    }
  }

  private synchronized void draw(String line) {
    long now = System.nanoTime();
    if (now - nextProgress < 0) {
      return;
    }
    nextProgress = now + (screen ? 200 : 5000) * MILLISECOND;
    erase();
    err.print(screen ? line : line + System.lineSeparator());
    err.flush();
    drawn = screen ? line.length() : 0;
  }

  private void erase() {
    if (drawn > 0) {
      err.print("\r" + new String(new char[drawn]).replace('\0', ' ') + "\r");
      err.flush();
      drawn = 0;
    }
  }
}
