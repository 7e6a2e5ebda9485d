package org.eventtemplates.architecture;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Fails when anything that release 1 offered is gone or changed. */
class ReleaseGuardTest {
  @Test
  void everyFactOfReleaseOneStillHolds() throws IOException {
    List<String> lost = new ArrayList<>(Surface.released());
    assertTrue(lost.size() > 1500, "the listing is cut short");
    lost.removeAll(Surface.lines());
    assertTrue(lost.isEmpty(), "Release 1 promised:\n" + String.join("\n", lost) + "\n");
  }
}
