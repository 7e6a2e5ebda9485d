package org.eventtemplates.io.xlsx.internal;

import static org.eventtemplates.io.fixtures.Reading.assertHas;
import static org.eventtemplates.io.fixtures.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import org.eventtemplates.io.fixtures.ArrayFiles;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.io.table.Table;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @TempDir Path folder;

  @Test
  void oneSheetIsTheSignalAndTheOtherItsEvents() throws IOException {
    Path file = ArrayFiles.workbook(folder.resolve("a.xlsx"));
    assertRefused(file, "--series", "signal", "log");
    Recording recording = Reading.loaded(file, "series", "signal", "events", file.toString());
    assertEquals(10, recording.rate());
    assertEquals("a,b", recording.channels().get(0).name());
    assertEquals(4.5, recording.signal().copy(0)[10]);
    assertEquals("a,b@5 7@12", Reading.describe(recording.events()));
  }

  @Test
  void aSheetOfEventsIsNamedByEitherSetting() throws IOException {
    Path file = ArrayFiles.workbook(folder.resolve("a.xlsx"));
    assertHas(
        assertThrows(InputException.class, () -> Table.read(file)).getMessage(), "--events-series");
    assertEquals(2, Table.read(file, Reading.settings("series", "log"), Monitor.SILENT).size());
    assertEquals(
        20,
        Table.read(
                file, Reading.settings("series", "log", "events-series", "signal"), Monitor.SILENT)
            .size());
  }
}
