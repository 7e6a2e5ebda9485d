package org.eventtemplates.io;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eventtemplates.io.fixtures.Bytes;

/** The ways in which a file is spoilt: cut, changed at random, or made to lie about a number. */
final class Mutations {
  private static final Pattern NUMBER = Pattern.compile("[0-9]+(\\.[0-9]+)?");
  private static final String[] TEXT_LIES = {
    "0",
    "1",
    "2",
    "-1",
    "",
    "0.5",
    "9999",
    "65536",
    "999999",
    "99999999",
    "1999999999",
    "2147483648",
    "99999999999999",
    "9223372036854775807",
    "1e308",
    "1e-308",
    "1e-90",
    "NaN"
  };
  private static final long[] BINARY_LIES = {
    0,
    1,
    2,
    -1,
    8,
    0x8000,
    0xffff,
    1 << 20,
    1 << 27,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    Long.MAX_VALUE,
    Double.doubleToLongBits(1e9),
    Double.doubleToLongBits(Double.NaN)
  };

  private Mutations() {}

  /** A copy of a file with one to three faults. */
  static byte[] spoil(byte[] original, Random random) {
    byte[] bytes = original.clone();
    for (int faults = 1 + random.nextInt(5) / 3 * random.nextInt(3);
        faults > 0 && bytes.length > 0;
        faults--) {
      bytes = spoilOnce(bytes, random);
    }
    return bytes;
  }

  private static byte[] spoilOnce(byte[] bytes, Random random) {
    int at = random.nextInt(bytes.length);
    switch (random.nextInt(8)) {
      case 0:
        return Arrays.copyOf(bytes, at);
      case 1:
        bytes[at] = (byte) random.nextInt();
        return bytes;
      case 2:
        bytes[at] ^= (byte) (1 << random.nextInt(8));
        return bytes;
      case 3:
        // Copies one aligned word over another, which makes addresses point at other structures.
        int from = random.nextInt(bytes.length) & ~7;
        return overwrite(bytes, at & ~7, Arrays.copyOfRange(bytes, from, from + 8));
      case 4:
      case 5:
        int width = 2 << random.nextInt(3);
        long lie = BINARY_LIES[random.nextInt(BINARY_LIES.length)];
        return overwrite(bytes, at & -width, new Bytes().put(width, lie).toArray());
      default:
        return lieInText(bytes, random);
    }
  }

  /** Replaces a number, either shifting what follows or keeping a field's fixed width. */
  private static byte[] lieInText(byte[] bytes, Random random) {
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    List<int[]> numbers = new ArrayList<>();
    for (Matcher matcher = NUMBER.matcher(text); matcher.find(); ) {
      numbers.add(new int[] {matcher.start(), matcher.end()});
    }
    if (numbers.isEmpty()) {
      return bytes;
    }
    int[] place = numbers.get(random.nextInt(numbers.size()));
    String lie = TEXT_LIES[random.nextInt(TEXT_LIES.length)];
    if (text.startsWith("  ", place[1])) {
      String field = (lie + "        ").substring(0, 8);
      return overwrite(bytes, place[0], field.getBytes(StandardCharsets.ISO_8859_1));
    }
    return (text.substring(0, place[0]) + lie + text.substring(place[1]))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static byte[] overwrite(byte[] bytes, int at, byte[] patch) {
    System.arraycopy(patch, 0, bytes, at, Math.min(patch.length, bytes.length - at));
    return bytes;
  }
}
