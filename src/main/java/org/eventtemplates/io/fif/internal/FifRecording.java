package org.eventtemplates.io.fif.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.internal.Words;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.EventList;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleMatrix;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.io.raw.Source;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Clock;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.FormatSettings;
import org.eventtemplates.settings.internal.TriggerSettings;

/** An open FIF recording: buffers of frames, in one file or in a chain of them. */
final class FifRecording implements Source {
  private static final int NEXT_FILE = 2;
  private static final int PREVIOUS_FILE = 1;
  private static final int ACTIVE_SHIELDING = 119;
  private static final int PIECE_BYTES = 1 << 18;

  final FifChannels channels;

  private final Path file;
  private final ReadOptions options;
  private final Monitor monitor;
  private final double rate;
  private final int width;
  private final EventList events;

  /** The buffers of each file, by the sample at which they start. */
  private final Map<Path, SortedMap<Integer, FifTag>> parts = new LinkedHashMap<>();

  private SampleType type;
  private long firstSample;
  private int samples;

  FifRecording(Path file, ReadOptions options, Monitor monitor) throws IOException {
    this.file = file;
    this.options = options;
    this.monitor = monitor;
    events = new EventList(file);
    FifBlock root = FifBlock.read(file);
    FifBlock info = info(file, root);
    channels = new FifChannels(file, root, info, options);
    width = channels.all.size();
    rate = info.tag(FifTag.RATE).map(FifTag::number).orElse(0.0);
    if (!(rate > 0 && rate < Limits.MAGNITUDE)) {
      throw Faults.damaged(file, "it has no sampling rate");
    }
    long bytes = 0;
    FifBlock tree = root;
    for (Path part = file; part != null; ) {
      bytes += Files.size(part);
      addBuffers(part, tree);
      part = next(part, tree);
      tree = part == null ? null : continuation(part);
    }
    if (samples == 0) {
      throw Faults.damaged(file, "it holds no samples");
    }
    Limits.checkGrowth(file, (double) samples * width, bytes);
    FifEvents.addAnnotations(root, rate, firstSample, events, options);
    warn(root);
  }

  private static FifBlock info(Path file, FifBlock root) {
    if (root.blocks(FifBlock.SAMPLES).isEmpty() && !root.cutShort) {
      throw new InputException(
          file
              + (root.blocks(FifBlock.EVENTS, FifBlock.ANNOTATIONS).isEmpty()
                      || !root.blocks(FifBlock.MEASUREMENT_INFO).isEmpty()
                  ? ": it holds no continuous signal; epochs and averages are not read. Give the raw file."
                  : ": it holds only events. Give the raw file, and this one with "
                      + EventSettings.EVENTS
                      + "."));
    }
    if (root.blocks(FifBlock.SAMPLES).isEmpty()
        || root.blocks(FifBlock.MEASUREMENT_INFO).isEmpty()) {
      throw Faults.damaged(file, "it is truncated, or lacks its measurement info");
    }
    return root.blocks(FifBlock.MEASUREMENT_INFO).get(0);
  }

  private void warn(FifBlock root) {
    if (reference(root, PREVIOUS_FILE).isPresent()) {
      monitor.warn(
          file + " continues an earlier file. To read the whole recording, give the first.");
    }
    if (!root.blocks(ACTIVE_SHIELDING).isEmpty()) {
      monitor.warn(
          file
              + " was recorded with active shielding, which distorts MEG. Run MaxFilter on it first.");
    }
    List<String> bad =
        IntStream.range(0, width)
            .filter(channels::isBad)
            .mapToObj(this::name)
            .collect(Collectors.toList());
    if (!bad.isEmpty() && options.channels().isEmpty()) {
      monitor.warn(
          file + " marks channels as bad, which are not fitted: " + Words.quoted(bad) + ".");
    }
    int[] lines = channels.triggerLines();
    if (lines.length > 1 && !options.eventColumn().isPresent()) {
      monitor.warn(
          file
              + " has several stimulus channels, of which only the first is read: "
              + Words.quoted(IntStream.of(lines).mapToObj(this::name).collect(Collectors.toList()))
              + ". Name one or several with "
              + TriggerSettings.EVENT_COLUMN
              + ".");
    }
  }

  private String name(int channel) {
    return channels.all.get(channel).name();
  }

  private void addBuffers(Path part, FifBlock tree) {
    SortedMap<Integer, FifTag> buffers = new TreeMap<>();
    parts.put(part, buffers);
    long skippedBuffers = 0;
    long skipped = 0;
    for (FifTag tag : tree.blocks(FifBlock.SAMPLES).get(0).tags) {
      if (tag.kind == FifTag.FIRST_SAMPLE && samples == 0) {
        firstSample = (int) tag.number();
      } else if (tag.kind == FifTag.FIRST_SAMPLE && tag.number() != firstSample + samples) {
        throw Faults.damaged(part, "it does not start where the part before it ends");
      } else if (tag.kind == FifTag.SKIPPED_BUFFERS) {
        skippedBuffers += Math.max(0, (int) tag.number());
      } else if (tag.kind == FifTag.SKIPPED_SAMPLES) {
        skipped += Math.max(0, (int) tag.number());
      } else if (tag.kind == FifTag.BUFFER) {
        type = type == null ? tag.sampleType() : type;
        if (tag.sampleType() != type || tag.size % (width * type.bytes()) != 0) {
          throw Faults.damaged(
              part, "its buffer at byte " + tag.position + " does not fit the others");
        }
        int frames = tag.size / (width * type.bytes());
        int gap =
            Limits.check(
                part,
                "samples",
                skipped + Math.min(skippedBuffers, Limits.SAMPLES) * frames,
                Limits.SAMPLES);
        if (samples == 0) {
          firstSample += gap;
          gap = 0;
        } else if (gap > 0) {
          events.add(samples, gap, "BAD_ACQ_SKIP");
        }
        int end = Limits.check(part, "samples", (long) samples + gap + frames, Limits.SAMPLES);
        buffers.put(end - frames, tag);
        samples = end;
        skipped = 0;
        skippedBuffers = 0;
      }
    }
    if (tree.cutShort) {
      Faults.truncated(part, "it ends after " + samples + " samples", samples, options, monitor);
    }
  }

  private static Optional<FifBlock> reference(FifBlock tree, int role) {
    return tree.blocks(FifBlock.REFERENCE).stream()
        .filter(block -> block.tag(FifTag.ROLE).filter(tag -> tag.number() == role).isPresent())
        .findFirst();
  }

  /** The next part by the name stored, or else by its number, as after renaming; null if none. */
  private Path next(Path part, FifBlock tree) throws IOException {
    FifBlock link = reference(tree, NEXT_FILE).orElse(null);
    if (link == null) {
      return null;
    }
    int number = link.tag(FifTag.FILE_NUMBER).map(tag -> (int) tag.number()).orElse(parts.size());
    String own = part.getFileName().toString();
    String numbered =
        own.contains("_split-")
            ? own.replaceFirst("_split-\\d+", String.format(Locale.ROOT, "_split-%02d", number + 1))
            : own.replaceFirst(
                (number > 1 ? "(?i)-\\d+" : "(?i)") + "(?=\\.fif(\\.gz)?$)", "-" + number);
    String stored = link.tag(FifTag.FILE_NAME).map(tag -> tag.text(options)).orElse(numbered);
    for (String name : Arrays.asList(stored, numbered)) {
      Optional<Path> found = Companions.find(part, name).filter(path -> !parts.containsKey(path));
      if (found.isPresent()) {
        return found.get();
      }
    }
    if (!options.truncatedAllowed()) {
      throw new InputException(
          Companions.missing(part, stored, "next part").getMessage()
              + " To read the parts that are there, give "
              + FormatSettings.ALLOW_TRUNCATED
              + ".");
    }
    monitor.warn(part + ": its next part is missing. The parts that are there were read.");
    return null;
  }

  private FifBlock continuation(Path part) throws IOException {
    FifBlock tree = FifBlock.read(part);
    FifChannels own = new FifChannels(part, tree, info(part, tree), options);
    if (!own.all.equals(channels.all) || !Arrays.equals(own.gains, channels.gains)) {
      throw Faults.damaged(part, "its channels are not those of " + file.getFileName());
    }
    return tree;
  }

  @Override
  public List<Channel> channels() {
    return channels.all;
  }

  @Override
  public List<Path> companions() {
    return new ArrayList<>(parts.keySet());
  }

  @Override
  public boolean isTrigger(int channel) {
    return channels.isAuxiliary(channel) || channels.isBad(channel);
  }

  @Override
  public OptionalInt triggerChannel() {
    return IntStream.of(channels.triggerLines()).findFirst();
  }

  @Override
  public double rate(int[] chosen) {
    return rate;
  }

  @Override
  public int samples(int[] chosen) {
    return samples;
  }

  @Override
  public Events events(int[] chosen) {
    return events.build();
  }

  @Override
  public Recording load(int[] chosen) throws IOException {
    SampleMatrix matrix =
        new SampleMatrix(file, type, ByteOrder.BIG_ENDIAN, width, samples, chosen);
    int frameBytes = width * type.bytes();
    int piece = Math.max(1, PIECE_BYTES / frameBytes);
    for (Map.Entry<Path, SortedMap<Integer, FifTag>> part : parts.entrySet()) {
      try (FifCursor in = new FifCursor(part.getKey())) {
        for (Map.Entry<Integer, FifTag> buffer : part.getValue().entrySet()) {
          monitor.progress("Reading", (double) buffer.getKey() / samples);
          FifTag tag = buffer.getValue();
          for (int done = 0, frames = tag.size / frameBytes; done < frames; done += piece) {
            int count = Math.min(piece, frames - done);
            ByteBuffer bytes = in.read(tag.position + (long) done * frameBytes, count * frameBytes);
            matrix.putTile(bytes, 0, width, buffer.getKey() + done, count);
          }
        }
      }
    }
    return Recording.of(rate, channels(chosen), matrix.signal(channel -> channels.gains[channel]))
        .withClock(Clock.uniform(rate).numberedFrom(firstSample));
  }

  /** A stimulus line may be in volts, whose noise is no code. */
  @Override
  public Recording loadCodes(int channel) throws IOException {
    Recording line = load(new int[] {channel});
    if (!channels.isStimulus(channel)
        || options.settings().has(TriggerSettings.TRIGGER_THRESHOLD)) {
      return line;
    }
    Trace whole =
        (from, count, out, at) -> {
          line.signal().read(0, from, count, out, at);
          for (int i = at; i < at + count; i++) {
            out[i] = Math.rint(out[i]) + 0.0;
          }
        };
    return line.withSignal(Signal.of(samples, Collections.singletonList(whole)));
  }
}
