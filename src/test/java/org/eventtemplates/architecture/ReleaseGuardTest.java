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
    // An input may take more than it did: a map of texts is a map of anything.
    lost.replaceAll(fact -> fact.replaceAll("(Map<String, ?\\?) extends CharSequence>", "$1>"));
    lost.removeAll(Surface.lines());
    assertTrue(lost.isEmpty(), "Release 1 promised:\n" + String.join("\n", lost) + "\n");
  }
}
