package org.eventtemplates.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;

/** The example scripts of release 1, which users have copied, run as they were published. */
class ReleasedScriptsIT {
  private static final Path RELEASED = Paths.get("src/test/resources/release-1-scripts");

  @Headless
  void eachGivesWhatItDid(Path folder) throws Exception {
    try (Scripts scripts = new Scripts(RELEASED)) {
      assertEquals(
          "Templates of Simulated traces", scripts.macro("First_Fit.ijm", Collections.emptyMap()));
      Desktop.closeWindows();
      assertEquals(0.213, (Double) scripts.run("First_Fit.groovy").get("peak"), 0.03);
      assertTrue((Double) scripts.run("Ops_Step_By_Step.groovy").get("gain") > 0);
      assertEquals(0.13, (Double) scripts.run("Ops_Step_By_Step.py").get("error"), 0.12);
      assertTrue(scripts.run("Calcium_ROIs.py").get("best").toString().matches("roi\\d+"));
      assertEquals(3, scripts.run("Headless_Folder.groovy").get("fitted"));
    }
  }
}
