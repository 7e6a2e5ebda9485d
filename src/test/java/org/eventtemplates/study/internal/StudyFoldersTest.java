package org.eventtemplates.study.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyFoldersTest {
  @TempDir Path folder;

  private Roster roster(String names) throws IOException {
    for (String name : names.split(" ")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Reading.write(folder.resolve(name), "x");
    }
    return Roster.read(folder, "", Values.DEFAULTS, Monitor.SILENT);
  }

  @Test
  void filesThatBelongToARecordingAreNone() throws IOException {
    Roster roster =
        roster(
            "a_raw.fif a_raw-1.fif a-eve.fif a-epo.fif b.vhdr b.xdf c.hea c.mat design.xlsx mask.nii.gz s-2.fif");
    assertEquals(Arrays.asList("a_raw", "b", "c", "s-2"), roster.ids());
    assertEquals(
        Arrays.asList(folder.resolve("a-eve.fif")),
        roster.settingsFor("a_raw", Values.DEFAULTS).require(EventSettings.EVENTS));
  }

  @Test
  void arraysAloneAreRecordings() throws IOException {
    assertEquals(Arrays.asList("a", "b"), roster("a.npy a_events.xlsx b.mat events.npy").ids());
  }

  @Test
  void suite2pFoldersAreRecordings() throws IOException {
    Roster roster =
        roster("m1/suite2p/plane0/F.npy m1/suite2p/plane0/iscell.npy m1_events.csv other/x.npy");
    assertEquals(Arrays.asList("m1"), roster.ids());
    assertTrue(roster.settingsFor("m1", Values.DEFAULTS).has(EventSettings.EVENTS));
  }
}
