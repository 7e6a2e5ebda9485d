package org.eventtemplates.io.table.internal;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.settings.internal.TableSettings;

/**
 * The lines of a text file, gzipped or not, with any line ends. The encoding is that of its
 * byte-order mark, else the user's, else UTF-8; bytes that are not UTF-8 are read as Windows-1252,
 * with a warning.
 */
final class Lines implements Closeable {
  /** The most characters in a line. */
  static final int LONGEST = 4 << 20;

  private static final int BUFFER = 1 << 16;
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private final Path file;
  private final Monitor monitor;
  private final SeekableByteChannel channel;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
  private final char[] chars = new char[BUFFER];
  private InputStream in;
  private CharsetDecoder decoder;
  private boolean guessed;
  private boolean warned;
  private boolean ended;
  private int position;
  private int filled;
  private long count;

  Lines(Path file, ReadOptions options, Monitor monitor) throws IOException {
    this.file = file;
    this.monitor = monitor;
    this.channel = Files.newByteChannel(file);
    try {
      start(options);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void start(ReadOptions options) throws IOException {
    in = new BufferedInputStream(Channels.newInputStream(channel));
    in.mark(2);
    boolean zipped = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    try {
      in = zipped ? new GZIPInputStream(in, BUFFER) : in;
    } catch (EOFException | ZipException e) {
      throw damaged(e);
    }
    bytes.limit(0);
    readBytes();
    String head = new String(bytes.array(), 0, bytes.limit(), StandardCharsets.ISO_8859_1);
    Charset marked = markedCharset(head);
    guessed = marked == null && !options.encoding().isPresent();
    Charset charset = marked != null ? marked : options.encoding().orElse(unmarkedCharset(head));
    decoder = charset.newDecoder();
    if (head.startsWith("PK\3\4") || head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new InputException(file + ": it is a workbook, not text. Save the sheet as CSV.");
    }
    if (peek() == '\ufeff') {
      position++;
    }
  }

  private static Charset markedCharset(String head) {
    if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    return head.startsWith("\u00ef\u00bb\u00bf") ? StandardCharsets.UTF_8 : null;
  }

  /** Digits and separators in UTF-16 have a zero in every other byte. */
  private static Charset unmarkedCharset(String head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= head.length() / 4) {
      return StandardCharsets.UTF_8;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  /** The next line without its end, or null after the last. */
  String next() {
    if (peek() < 0) {
      return null;
    }
    count++;
    String line = restOfBuffer();
    if (position == filled) {
      StringBuilder longer = new StringBuilder(line);
      while (position == filled && peek() >= 0) {
        longer.append(restOfBuffer());
        Limits.check(file, "characters in line " + count, longer.length(), LONGEST);
      }
      line = longer.toString();
    }
    // Python's csv module ends lines in CR CR LF on Windows.
    for (int returns = 0; returns < 2 && peek() == '\r'; returns++) {
      position++;
    }
    if (peek() == '\n') {
      position++;
    }
    return line;
  }

  private String restOfBuffer() {
    int start = position;
    int end = start;
    while (end < filled && chars[end] != '\n' && chars[end] != '\r') {
      end++;
    }
    position = end;
    return new String(chars, start, end - start);
  }

  private int peek() {
    try {
      while (position == filled && (bytes.hasRemaining() || !ended)) {
        decode();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return position == filled ? -1 : chars[position];
  }

  private void decode() throws IOException {
    CharBuffer out = CharBuffer.wrap(chars);
    CoderResult result = decoder.decode(bytes, out, ended);
    if (result.isError() && out.position() == 0) {
      String place = file + ", near line " + Math.max(1, count) + ": ";
      if (!decoder.charset().equals(StandardCharsets.UTF_8) || !guessed) {
        throw new InputException(
            place
                + "the text is not valid "
                + decoder.charset()
                + ". Save it as UTF-8, or name its encoding with "
                + TableSettings.ENCODING
                + ".");
      }
      out.put(WESTERN.decode(ByteBuffer.wrap(new byte[] {bytes.get()})));
      if (!warned) {
        warned = true;
        monitor.warn(
            place
                + "the text is not UTF-8, and is read as Windows-1252. If names look wrong,"
                + " name its encoding with "
                + TableSettings.ENCODING
                + ".");
      }
    } else if (result.isUnderflow() && !ended) {
      readBytes();
    }
    position = 0;
    filled = out.position();
  }

  private void readBytes() throws IOException {
    bytes.compact();
    try {
      while (bytes.hasRemaining() && !ended) {
        int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = read < 0;
        bytes.position(bytes.position() + Math.max(0, read));
      }
    } catch (EOFException | ZipException e) {
      throw damaged(e);
    }
    bytes.flip();
    if (!ended) {
      monitor.progress("Reading", (double) channel.position() / Math.max(1, channel.size()));
    }
  }

  private InputException damaged(IOException cause) {
    return new InputException(
        file + ": the compressed file is cut short or damaged. Copy it again.", cause);
  }

  @Override
  public void close() throws IOException {
    try {
      if (in != null) {
        in.close();
      }
    } finally {
      channel.close();
    }
  }
}
