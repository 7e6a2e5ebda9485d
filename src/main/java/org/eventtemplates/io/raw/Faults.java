package org.eventtemplates.io.raw;

import java.nio.file.Path;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.FormatSettings;

/** What the user is told about a broken file. Each cause is a clause with no full stop. */
@Internal
public final class Faults {
  private Faults() {}

  /** The error for a file that breaks its format. */
  public static InputException damaged(Path file, String cause) {
    return new InputException(
        file
            + ": "
            + cause
            + ". The file is damaged or of another format; copy or export it again.");
  }

  /** Stops for a file that was cut short, or warns if the user allows that and samples are left. */
  public static void truncated(
      Path file, String cause, long samplesLeft, ReadOptions options, Monitor monitor) {
    String fault = file + ": the file is truncated, or its header is wrong: " + cause + ". ";
    if (samplesLeft <= 0) {
      throw new InputException(fault + "Copy or export it again.");
    }
    if (!options.truncatedAllowed()) {
      throw new InputException(
          fault
              + "Copy it again, or read the part that is there with "
              + FormatSettings.ALLOW_TRUNCATED
              + ".");
    }
    monitor.warn(fault + "The part that is there was read.");
  }
}
