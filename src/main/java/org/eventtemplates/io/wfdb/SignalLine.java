package org.eventtemplates.io.wfdb;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.raw.Text;
import org.eventtemplates.model.Channel;

/** One signal's line of a header, with the defaults for the fields that it leaves out. */
final class SignalLine {
  private static final Pattern FORMAT =
      Pattern.compile("(\\d++)(?:x(\\d++))?(?::(\\d++))?(?:\\+(\\d++))?");
  private static final Pattern GAIN = Pattern.compile("([^(/]++)(?:\\(([^)]++)\\))?(?:/(.*+))?");
  private static final double DEFAULT_GAIN = 200;

  final String fileName;
  final SampleFormat format;
  final int perFrame;

  /** The frames in the file that come before this signal's first. */
  final int skew;

  final long byteOffset;

  /** Counts for each physical unit. */
  final double gain;

  final double baseline;
  final int initialValue;

  /** The low 16 bits of the sum of all samples; 0 when it is not given. */
  final short checksum;

  final Channel channel;

  SignalLine(Path header, int index, String line) {
    String[] fields = line.split("\\s+", 9);
    String of = " of signal " + index;
    Matcher storage = FORMAT.matcher(field(fields, 1, ""));
    if (!storage.matches()) {
      throw Text.badField(header, "the format" + of, field(fields, 1, ""), "a WFDB sample format");
    }
    fileName = fields[0];
    format = SampleFormat.of(header, "the format" + of, storage.group(1));
    long samples = Text.whole(header, "the samples per frame" + of, group(storage, 2, "1"), 0);
    perFrame = Limits.check(header, "samples in a frame", Math.max(1, samples), Limits.FRAME);
    long skewSamples = Text.whole(header, "the skew" + of, group(storage, 3, "0"), 0);
    skew = (int) Math.min(Limits.SAMPLES, Math.round((double) skewSamples / perFrame));
    byteOffset = Text.whole(header, "the byte offset" + of, group(storage, 4, "0"), 0);

    Matcher scale = GAIN.matcher(field(fields, 2, "0"));
    if (!scale.matches()) {
      throw Text.badField(header, "the gain" + of, fields[2], "gain(baseline)/unit");
    }
    double given = Text.number(header, "the gain" + of, scale.group(1));
    gain = given == 0 ? DEFAULT_GAIN : given;
    String zero = field(fields, 4, "0");
    baseline = Text.number(header, "the baseline" + of, group(scale, 2, zero));
    if (Math.abs((Math.abs(baseline) + Integer.MAX_VALUE) / gain) > Limits.MAGNITUDE) {
      throw Text.badField(header, "the gain" + of, fields[2], "a usable gain");
    }
    initialValue = (int) Text.number(header, "the initial value" + of, field(fields, 5, zero));
    checksum = (short) (long) Text.number(header, "the checksum" + of, field(fields, 6, "0"));
    channel = new Channel(description(fields, index), group(scale, 3, "mV"));
  }

  /** Some writers leave out the block size, so that the description starts in its place. */
  private static String description(String[] fields, int index) {
    if (fields.length > 7 && Double.isNaN(Text.parse(fields[7]))) {
      return (fields[7] + " " + field(fields, 8, "")).trim();
    }
    return field(fields, 8, "signal " + index);
  }

  private static String field(String[] fields, int index, String absent) {
    return index < fields.length ? fields[index] : absent;
  }

  private static String group(Matcher matcher, int group, String absent) {
    return matcher.group(group) == null ? absent : matcher.group(group);
  }
}
