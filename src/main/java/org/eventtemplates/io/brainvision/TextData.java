package org.eventtemplates.io.brainvision;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Signal;

/** Samples written as text: a line for each time point, or for each channel. */
final class TextData implements DataFile {
  private static final int PROGRESS_LINES = 4096;

  private final BrainVisionHeader header;
  private final Path file;
  private final Monitor monitor;
  private final int channels;
  private final long skipColumns;
  private final int samples;

  /** For a line for each channel, the words before its samples: a name may have spaces. */
  private final long[] leading;

  TextData(BrainVisionHeader header, Path file, ReadOptions options, Monitor monitor)
      throws IOException {
    this.header = header;
    this.file = file;
    this.monitor = monitor;
    channels = header.channels.size();
    skipColumns = header.count("SkipColumns");
    leading = new long[channels];
    long held;
    try (WordStream words = open()) {
      held = header.isVectorized() ? measureChannels(words) : measureFrames(words, options);
    }
    long claimed = header.count("DataPoints");
    String cause = "it holds " + held + " samples of each channel";
    if (held < Math.max(1, claimed)) {
      String claim =
          claimed == 0 ? "" : ", and " + header.file.getFileName() + " claims " + claimed;
      Faults.truncated(file, cause + claim, held, options, monitor);
    } else if (claimed > 0 && held > claimed) {
      if (header.isVectorized()) {
        throw Faults.damaged(file, cause + ", and its header claims " + claimed);
      }
      monitor.warn(file + ": " + cause + ", and its header claims " + claimed + ". All were read.");
    }
    samples = Limits.check(file, "samples", held, Limits.SAMPLES);
  }

  private WordStream open() throws IOException {
    boolean point = header.choice("DecimalSymbol", ".", ",").equals(".");
    long skipLines = header.count("SkipLines");
    WordStream words = new WordStream(file, point);
    while (words.line() <= skipLines && !words.atEnd()) {
      words.finishLine();
    }
    return words;
  }

  private long measureFrames(WordStream words, ReadOptions options) throws IOException {
    long frames = 0;
    while (!words.atEnd()) {
      long line = words.line();
      long count = words.finishLine();
      if (count == skipColumns + channels) {
        frames++;
      } else if (count > 0) {
        String cause =
            "line " + line + " has " + count + " columns, not " + (skipColumns + channels);
        if (count > skipColumns + channels || !words.atEnd()) {
          throw Faults.damaged(file, cause);
        }
        Faults.truncated(file, cause, frames, options, monitor);
      }
    }
    return frames;
  }

  private long measureChannels(WordStream words) throws IOException {
    long[] counts = new long[channels];
    long found = 0;
    while (!words.atEnd()) {
      long count = words.finishLine();
      if (count > 0 && ++found <= channels) {
        counts[(int) found - 1] = count;
      }
    }
    if (found != channels) {
      throw Faults.damaged(file, "it has " + found + " lines for " + channels + " channels");
    }
    long least = Arrays.stream(counts).min().orElse(0) - skipColumns;
    long claimed = header.count("DataPoints");
    long mostSpaces = spacesInName(0);
    long length = claimed > 0 && claimed < least && least - claimed <= mostSpaces ? claimed : least;
    for (int c = 0; c < channels; c++) {
      leading[c] = counts[c] - length;
      if (leading[c] > skipColumns + spacesInName(c)) {
        throw Faults.damaged(file, "its channels differ in length, so it may be truncated");
      }
    }
    return Math.max(0, length);
  }

  private long spacesInName(int channel) {
    String name = header.channels.get(channel).name();
    return skipColumns == 0 ? 0 : name.chars().filter(c -> " ,;".indexOf(c) >= 0).count();
  }

  @Override
  public int samples() {
    return samples;
  }

  @Override
  public Signal load(int[] chosen) throws IOException {
    Limits.requireHeap(file, (long) Double.BYTES * samples * chosen.length);
    double[][] byChannel = new double[channels][];
    for (int channel : chosen) {
      byChannel[channel] = new double[samples];
    }
    try (WordStream words = open()) {
      if (header.isVectorized()) {
        readChannels(words, byChannel);
      } else {
        readFrames(words, byChannel);
      }
    }
    return Signal.of(Arrays.stream(chosen).mapToObj(c -> byChannel[c]).toArray(double[][]::new));
  }

  private void readChannels(WordStream words, double[][] byChannel) throws IOException {
    for (int c = 0; c < channels; c++) {
      monitor.progress("Reading", (double) c / channels);
      startRow(words, leading[c]);
      for (int t = 0; byChannel[c] != null && t < samples; t++) {
        byChannel[c][t] = value(words, c);
        words.next();
      }
      words.finishLine();
    }
  }

  private void readFrames(WordStream words, double[][] byChannel) throws IOException {
    for (int t = 0; t < samples; t++) {
      if (t % PROGRESS_LINES == 0) {
        monitor.progress("Reading", (double) t / samples);
      }
      startRow(words, skipColumns);
      for (int c = 0; c < channels; c++) {
        if (byChannel[c] != null) {
          byChannel[c][t] = value(words, c);
        }
        words.next();
      }
      words.finishLine();
    }
  }

  /** Moves to the first sample of the next line that is not blank. */
  private static void startRow(WordStream words, long skip) throws IOException {
    while (!words.next() && !words.atEnd()) {
      words.finishLine();
    }
    for (long i = 0; i < skip; i++) {
      words.next();
    }
  }

  private double value(WordStream words, int channel) {
    String word = words.word();
    double value = Text.parse(word);
    if (Double.isNaN(value) && !word.equalsIgnoreCase("NaN")) {
      throw Text.badField(file, "a sample in line " + words.line(), word, "a number");
    }
    return value * header.resolutions[channel];
  }
}
