package org.eventtemplates.io.wfdb;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.settings.internal.InputSettings;

/**
 * An open record. Its signals are read at the highest rate that divides all of the chosen ones'.
 */
final class WfdbRecord implements Source {
  private final WfdbHeader header;
  private final SegmentLayout layout;
  private final ReadOptions options;
  private final Monitor monitor;
  private final boolean forFit;

  /**
   * Opens a record.
   *
   * @param forFit whether a mean over a frame is missing as soon as one of its samples is invalid
   */
  WfdbRecord(Path file, ReadOptions options, Monitor monitor, boolean forFit) throws IOException {
    this.header = new WfdbHeader(file, options);
    this.layout = new SegmentLayout(header, options, monitor);
    this.options = options;
    this.monitor = monitor;
    this.forFit = forFit;
    if (layout.files().isEmpty() && !layout.signals.isEmpty()) {
      throw new InputException(
          file
              + ": it names no signal file. If it is the layout of a longer record, give that record's header.");
    }
  }

  @Override
  public List<Channel> channels() {
    return layout.channels;
  }

  @Override
  public List<Path> companions() throws IOException {
    List<Path> files = new ArrayList<>(layout.headers());
    layout.files().forEach(file -> files.add(file.path));
    new Annotators(header, layout.files(), options, monitor).choose().ifPresent(files::add);
    return files;
  }

  @Override
  public double rate(int[] chosen) {
    return header.rate * perFrame(chosen);
  }

  @Override
  public int samples(int[] chosen) {
    long samples = (long) layout.frames() * perFrame(chosen);
    long stored = layout.files().stream().mapToLong(file -> file.bytes).sum();
    Limits.checkGrowth(header.file, samples * (double) chosen.length, stored);
    return Limits.check(header.file, "samples", samples, Limits.SAMPLES);
  }

  @Override
  public Events events(int[] chosen) throws IOException {
    return new Annotators(header, layout.files(), options, monitor).events(rate(chosen));
  }

  @Override
  public Recording load(int[] chosen) throws IOException {
    int samples = samples(chosen);
    Averaging averaging = new Averaging(perFrame(chosen), forFit);
    String faster =
        Arrays.stream(chosen)
            .filter(s -> layout.signals.get(s).perFrame != averaging.perFrame)
            .mapToObj(s -> channels().get(s).name() + " (" + Text.of(rate(new int[] {s})) + " Hz)")
            .collect(Collectors.joining(", "));
    if (!faster.isEmpty()) {
      monitor.warn(
          header.file
              + " has channels at different rates. These were averaged down to "
              + Text.of(rate(chosen))
              + " Hz: "
              + faster
              + ". To keep their own rate, choose channels of one rate with "
              + InputSettings.CHANNELS
              + ".");
    }
    Signal signal = Signal.of(samples, layout.load(chosen, averaging, monitor));
    return Recording.of(rate(chosen), channels(chosen), signal);
  }

  private int perFrame(int[] chosen) {
    return Arrays.stream(chosen)
        .mapToObj(s -> BigInteger.valueOf(layout.signals.get(s).perFrame))
        .reduce(BigInteger.ZERO, BigInteger::gcd)
        .intValue();
  }
}
