package org.eventtemplates.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BidsTest {
  @TempDir Path root;
  private final List<String> warnings = new ArrayList<>();

  private Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, text.getBytes(UTF_8));
  }

  @Test
  void theMostSpecificSidecarThatAppliesCounts() throws IOException {
    Path bold = write("study/sub-01/ses-a/func/sub-01_ses-a_task-x_run-1_echo-2_bold.tif", "");
    write("study/dataset_description.json", "{}");
    write("task-x_events.tsv", "");
    write("study/task-y_events.tsv", "");
    write("study/sub-01/ses-a/func/sub-01_ses-a_task-x_run-10_events.tsv", "");
    assertFalse(Bids.events(bold).isPresent());
    assertEquals(write("study/task-x_events.tsv", ""), Bids.events(bold).get());
    Path own = write("study/sub-01/ses-a/func/sub-01_ses-a_task-x_run-1_events.tsv", "");
    assertEquals(own, Bids.events(bold).get());

    write("study/task-x_bold.json", "\ufeff{\"RepetitionTime\": 2}");
    write("study/sub-01/ses-a/func/sub-01_ses-a_task-x_bold.json", "{\"EchoTime\": 1}");
    assertEquals(0.5, Bids.rate(bold).getAsDouble());
    write("study/sub-01/sub-01_task-x_bold.json", "{\"RepetitionTime\": 2.5}");
    assertEquals(0.4, Bids.rate(bold).getAsDouble());
    assertEquals(3, Bids.sidecars(bold).size());
  }

  @Test
  void outsideBidsOnlyTheRecordingsOwnNameCounts() throws IOException {
    Path recording = write("cell_3.csv", "");
    write("events.tsv", "");
    write("cell_events.tsv", "");
    assertFalse(Bids.events(recording).isPresent());
    assertEquals(write("cell_3_events.tsv", ""), Bids.events(recording).get());
  }

  @Test
  void readsAHeaderlessPhysioTableOnTheAxisOfItsEvents() throws IOException {
    Path file = root.resolve("sub-01_task-x_physio.tsv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("34\t110\t0\n44\t112\t1\n23\t100\t0\n".getBytes(UTF_8));
    }
    write(
        "sub-01_task-x_physio.json",
        "{\"SamplingFrequency\": 100.0, \"StartTime\": -0.02,"
            + " \"Columns\": [\"cardiac\", \"respiratory\", \"trigger\"]}");
    Recording recording = Recordings.read(file, ReadOptions.DEFAULT, warnings::add);
    assertEquals("[cardiac, respiratory]", recording.channels().toString());
    assertEquals(100, recording.rate());
    assertEquals(3, recording.signal().samples());
    assertEquals(2, recording.clock().sampleAt(0));
  }

  @Test
  void leavesOutBadChannelsUnlessTheUserChoseThem() throws IOException {
    Path file = write("sub-01_task-x_eeg.csv", "time,Cz,Pz,DC1\n0,1,2,3\n1,4,5,6\n");
    write(
        "sub-01_task-x_channels.tsv",
        "name\ttype\tstatus\nCz\tEEG\tbad\nPz\tEEG\tgood\nDC1\tTRIG\tn/a\n");
    ReadOptions options = Bids.withoutBadChannels(file, ReadOptions.DEFAULT, warnings::add);
    assertEquals("[Pz]", options.channels().toString());
    assertTrue(warnings.get(0).contains("\"Cz\", \"DC1\""));
    ReadOptions chosen = ReadOptions.DEFAULT.withChannels(Collections.singletonList("Cz"));
    assertSame(chosen, Bids.withoutBadChannels(file, chosen, warnings::add));
  }

  @Test
  void namesABrokenSidecar() throws IOException {
    Path file = write("sub-01_task-x_eeg.csv", "");
    String deep = "{\"a\":" + String.join("", Collections.nCopies(100_000, "["));
    for (String json : new String[] {"", "[]", "{\"a\": ", deep, "{\"SamplingFrequency\": -1}"}) {
      Path sidecar = write("sub-01_task-x_eeg.json", json);
      String message = assertThrows(InputException.class, () -> Bids.rate(file)).getMessage();
      assertTrue(message.startsWith(sidecar.toString()), message);
    }
  }
}
