package org.eventtemplates.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Templates;

/** Saves a simulated recording as files that a fit reads, with the templates that made it. */
@Internal
public final class SimulationFolder {
  private static final int BLOCK = 1024;

  private SimulationFolder() {}

  /**
   * Writes {@code recording.csv} with a time column, {@code events.tsv}, and {@code truth.csv} in
   * the layout of {@code templates.csv}; all of them or none.
   */
  public static void write(Recording recording, Templates truth, Path folder, boolean overwrite) {
    AtomicFolder.of(folder, overwrite, "truth.csv", "events.tsv", "recording.csv")
        .write(
            into -> {
              writeSignal(recording, into.resolve("recording.csv"));
              writeEvents(recording, into.resolve("events.tsv"));
              TemplateTable.write(truth, into.resolve("truth.csv"));
            });
  }

  private static void writeSignal(Recording recording, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
      StringBuilder text = new StringBuilder("time");
      for (Channel channel : recording.channels()) {
        text.append(',').append(Cells.text(channel.name()));
      }
      double[][] block = new double[recording.channels().size()][BLOCK];
      int samples = recording.signal().samples();
      for (int from = 0; from < samples; from += BLOCK) {
        int count = Math.min(BLOCK, samples - from);
        for (int c = 0; c < block.length; c++) {
          recording.signal().read(c, from, count, block[c], 0);
        }
        for (int i = 0; i < count; i++) {
          Decimals.append((from + i) / recording.rate(), text.append('\n'));
          for (double[] channel : block) {
            Decimals.append(channel[i], text.append(','));
          }
        }
        out.append(text);
        text.setLength(0);
      }
      out.write('\n');
    }
  }

  private static void writeEvents(Recording recording, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
      out.write("onset\tduration\ttrial_type\n");
      Events events = recording.events();
      for (int i = 0; i < events.size(); i++) {
        String onset = Cells.number(events.sample(i) / recording.rate());
        out.write(onset + "\t0\t" + Cells.text(events.type(i)) + "\n");
      }
    }
  }
}
