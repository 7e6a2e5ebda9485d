package org.eventtemplates.workflow;

import java.io.UncheckedIOException;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.PreparationSettings;

/** What to tell a user about a failure. */
@Internal
public final class Failures {
  private Failures() {}

  /** A message with the cause and the cure, and no stack trace. */
  public static String explain(Throwable failure) {
    if (failure instanceof InputException || failure instanceof UncheckedIOException) {
      return failure.getMessage();
    }
    if (failure instanceof OutOfMemoryError) {
      return "Out of memory: Java may use "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB. Give it more (java -Xmx8g, or Edit > Options > Memory & Threads in ImageJ), or"
          + " fit less with "
          + InputSettings.CHANNELS
          + ", "
          + ModelSettings.TYPES
          + ", "
          + PreparationSettings.DECIMATE
          + " or a shorter "
          + ModelSettings.WINDOW
          + ".";
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return "Something failed that should not have: "
        + failure
        + (trace.length == 0
            ? ""
            : " (" + trace[0].getFileName() + ", line " + trace[0].getLineNumber() + ")")
        + ". Please report it with the command that you ran.";
  }
}
