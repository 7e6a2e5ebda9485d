package org.eventtemplates.io.edf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Counts;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Runs;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.TriggerSettings;

/** An open file. Its signals are read at the rate of the fastest that is chosen. */
final class EdfSource implements Source {
  /** The channels that give events unasked, in order of preference. */
  private static final List<String> TRIGGERS =
      Arrays.asList("Status", "Trigger", "STI 014", "STI101");

  private final EdfHeader header;
  private final ReadOptions options;
  private final Monitor monitor;
  private final Annotations annotations;
  private final Timeline timeline;
  private final List<Channel> channels;
  private TriggerChannel trigger;

  EdfSource(Path file, ReadOptions options, Monitor monitor) throws IOException {
    this.options = options;
    this.monitor = monitor;
    header = new EdfHeader(file, options, monitor);
    annotations = new Annotations(header, options);
    timeline = new Timeline(header, annotations, monitor);
    channels =
        ChannelChoice.distinct(
            header.signals.stream()
                .map(signal -> new Channel(signal.label, signal.unit))
                .collect(Collectors.toList()));
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public double rate(int[] chosen) {
    return perRecord(chosen) / header.duration;
  }

  @Override
  public int samples(int[] chosen) {
    long samples = (long) perRecord(chosen) * header.records;
    Limits.checkGrowth(header.file, (double) samples * chosen.length, header.fileBytes);
    return Limits.check(header.file, "samples", samples, Limits.SAMPLES);
  }

  @Override
  public Events events(int[] chosen) throws IOException {
    return annotations(timeline.clock(perRecord(chosen)), rate(chosen));
  }

  /** The annotations on a clock with this rate. */
  Events annotations(Clock clock, double rate) throws IOException {
    EventList events = new EventList(header.file);
    annotations.addTo(events, timeline.origin, clock, rate, monitor);
    return events.build();
  }

  @Override
  public Recording load(int[] chosen) throws IOException {
    int samples = samples(chosen);
    int perRecord = perRecord(chosen);
    int[] gaps = timeline.afterGap.stream().map(record -> record * perRecord).toArray();
    List<SignalHeader> signals = signals(chosen);
    Counts[] counts = SampleLoader.load(header, signals, monitor);
    Runs stretches = Runs.of(samples, gaps);
    List<Trace> traces = new ArrayList<>();
    for (int c = 0; c < chosen.length; c++) {
      SignalHeader signal = signals.get(c);
      Trace own = signal.calibrated(counts[c], monitor);
      traces.add(
          signal.samples == perRecord
              ? own
              : new Upsampling(own, signal.samples, perRecord, stretches));
    }
    warnOfRates(chosen);
    IntStream pauses = trigger().map(t -> t.resumptions(perRecord)).orElse(IntStream.empty());
    return Recording.of(rate(chosen), channels(chosen), Signal.of(samples, traces))
        .withBoundaries(IntStream.concat(Arrays.stream(gaps), pauses).toArray())
        .withClock(timeline.clock(perRecord));
  }

  @Override
  public Recording loadCodes(int channel) throws IOException {
    boolean cut = options.settings().has(TriggerSettings.TRIGGER_THRESHOLD);
    TriggerChannel line =
        channel == triggerChannel().orElse(-1)
            ? trigger().get()
            : new TriggerChannel(header, header.signals.get(channel));
    return line.values(cut);
  }

  @Override
  public OptionalInt triggerChannel() {
    return TRIGGERS.stream()
        .flatMapToInt(
            label ->
                IntStream.range(0, channels.size())
                    .filter(c -> header.signals.get(c).label.equalsIgnoreCase(label)))
        .findFirst();
  }

  /** The samples in a data record of the fastest of these channels. */
  int perRecord(int... chosen) {
    return signals(chosen).stream().mapToInt(signal -> signal.samples).max().orElse(0);
  }

  private List<SignalHeader> signals(int[] chosen) {
    return Arrays.stream(chosen).mapToObj(header.signals::get).collect(Collectors.toList());
  }

  private Optional<TriggerChannel> trigger() throws IOException {
    if (trigger == null && triggerChannel().isPresent()) {
      trigger = new TriggerChannel(header, header.signals.get(triggerChannel().getAsInt()));
    }
    return Optional.ofNullable(trigger);
  }

  private void warnOfRates(int[] chosen) {
    int fastest = perRecord(chosen);
    String slower =
        Arrays.stream(chosen)
            .filter(c -> perRecord(c) != fastest)
            .mapToObj(c -> channels.get(c).name() + " (" + Text.of(rate(new int[] {c})) + " Hz)")
            .collect(Collectors.joining(", "));
    if (!slower.isEmpty()) {
      monitor.warn(
          header.file
              + " has channels at different rates. For a fit, these are interpolated linearly to "
              + Text.of(rate(chosen))
              + " Hz: "
              + slower
              + ". To avoid that, choose channels of one rate with "
              + InputSettings.CHANNELS
              + ".");
    }
  }
}
