package org.eventtemplates.io.fif.internal;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eventtemplates.io.ChannelChoice;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Position;

/** The channels in a FIF file's measurement info, with their kinds, gains and marks. */
final class FifChannels {
  private static final int RECORD_BYTES = 96;
  private static final int NAME_PLACE = 80;
  private static final int MEG = 1;
  private static final int EEG = 2;
  private static final int STIMULUS = 3;

  /** MEG and the electrodes on or in the head. */
  private static final List<Integer> BRAIN = Arrays.asList(MEG, EEG, 802, 803, 902);

  /** Reference sensors, head positions, and the state of the system, shielding and excitation. */
  private static final List<Integer> TECHNICAL =
      Arrays.asList(301, 700, 701, 702, 703, 704, 705, 706, 707, 708, 900, 910, 920);

  /** The lines that combine all others: of newer and older Neuromag systems, and of CTF. */
  private static final List<String> COMBINED =
      Arrays.asList("STI101", "STI 014", "STI014", "UPPT001");

  private static final Map<Integer, String> UNITS = units();

  final List<Channel> all;
  final double[] gains;
  final Set<String> bad = new LinkedHashSet<>();

  private final int[] kinds;
  private final boolean hasMeg;

  FifChannels(Path file, FifBlock root, FifBlock info, ReadOptions options) {
    List<FifTag> records =
        info.tags.stream().filter(tag -> tag.kind == FifTag.CHANNEL).collect(Collectors.toList());
    int count = Limits.check(file, "channels", records.size(), Limits.CHANNELS);
    if (count == 0
        || info.tag(FifTag.CHANNEL_COUNT).map(FifTag::number).orElse(0.0) != count
        || records.stream().anyMatch(tag -> tag.size != RECORD_BYTES)) {
      throw Faults.damaged(file, "its list of channels is not whole");
    }
    for (FifBlock block : root.blocks(FifBlock.BAD_CHANNELS)) {
      block.tag(FifTag.NAMES).ifPresent(tag -> bad.addAll(tag.names(options)));
    }
    List<FifBlock> details = info.blocks(FifBlock.CHANNEL_DETAILS);
    gains = new double[count];
    kinds = new int[count];
    List<Channel> listed = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      ByteBuffer record = records.get(c).content();
      kinds[c] = record.getInt(8);
      gains[c] = (double) record.getFloat(12) * record.getFloat(16);
      if (!Double.isFinite(gains[c])) {
        throw Faults.damaged(file, "the gain of its channel " + (c + 1) + " is not a number");
      }
      String brief =
          Text.decode(record.array(), NAME_PLACE, 16, options).replaceFirst("(?s)\0.*", "");
      Optional<FifTag> longer =
          details.size() == count ? details.get(c).tag(FifTag.LONG_NAME) : Optional.empty();
      String name = longer.map(tag -> tag.text(options)).orElse(brief);
      if (!name.equals(brief) && bad.remove(brief)) {
        bad.add(name);
      }
      Channel channel = new Channel(name, UNITS.getOrDefault(record.getInt(72), ""));
      Optional<Position> place =
          Position.of(record.getFloat(24), record.getFloat(28), record.getFloat(32));
      listed.add(kinds[c] == EEG ? place.map(channel::at).orElse(channel) : channel);
    }
    all = ChannelChoice.distinct(listed);
    hasMeg = IntStream.of(kinds).anyMatch(kind -> kind == MEG);
  }

  private static Map<Integer, String> units() {
    int[] codes = {1, 3, 6, 7, 107, 110, 112, 114, 117, 201, 202};
    String[] names = {"m", "s", "M", "rad", "V", "S", "T", "°C", "V/m²", "T/m", "Am"};
    return IntStream.range(0, codes.length)
        .boxed()
        .collect(Collectors.toMap(i -> codes[i], i -> names[i]));
  }

  boolean isStimulus(int channel) {
    return kinds[channel] == STIMULUS;
  }

  boolean isBad(int channel) {
    return bad.contains(all.get(channel).name());
  }

  /** Whether a channel is no signal to fit. Beside MEG, in tesla, any voltage would drown it. */
  boolean isAuxiliary(int channel) {
    int kind = kinds[channel];
    return kind == STIMULUS || TECHNICAL.contains(kind) || hasMeg && !BRAIN.contains(kind);
  }

  /** The stimulus lines, or only the one that combines them. */
  int[] triggerLines() {
    int[] lines = IntStream.range(0, kinds.length).filter(c -> kinds[c] == STIMULUS).toArray();
    for (String name : COMBINED) {
      for (int line : lines) {
        if (all.get(line).name().equals(name)) {
          return new int[] {line};
        }
      }
    }
    return lines;
  }
}
