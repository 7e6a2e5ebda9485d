package org.eventtemplates.io.brainvision;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The words of a text file, line by line, with no line held in memory: one can be a channel. */
final class WordStream implements Closeable {
  private final InputStream in;
  private final boolean commaSeparates;
  private final byte[] buffer = new byte[1 << 16];

  /** Longer than any number, so a word that is cut short to fit is never taken for one. */
  private final byte[] word = new byte[80];

  private int length;
  private int position;
  private int limit;
  private long line = 1;

  WordStream(Path file, boolean commaSeparates) throws IOException {
    this.in = Files.newInputStream(file);
    this.commaSeparates = commaSeparates;
    boolean marked = peek() == 0xef && buffer[1] == (byte) 0xbb && buffer[2] == (byte) 0xbf;
    position = marked ? 3 : 0;
  }

  /** Moves on to the next word of this line; false at the line's end. */
  boolean next() throws IOException {
    while (separates(peek())) {
      position++;
    }
    length = 0;
    for (int c = peek(); !endsLine(c) && !separates(c); c = peek()) {
      if (length < word.length) {
        word[length++] = (byte) c;
      }
      position++;
    }
    return length > 0;
  }

  String word() {
    return new String(word, 0, length, StandardCharsets.ISO_8859_1);
  }

  /** Moves on to the next line, and returns the number of words that were left in this one. */
  long finishLine() throws IOException {
    long words = 0;
    while (next()) {
      words++;
    }
    if (peek() == '\r') {
      position++;
    }
    if (peek() == '\n') {
      position++;
    }
    line++;
    return words;
  }

  boolean atEnd() throws IOException {
    return peek() < 0;
  }

  /** The number of this line, from 1. */
  long line() {
    return line;
  }

  private boolean separates(int c) {
    return c == ' ' || c == '\t' || c == ';' || c == ',' && commaSeparates;
  }

  private static boolean endsLine(int c) {
    return c < 0 || c == '\n' || c == '\r';
  }

  private int peek() throws IOException {
    if (position >= limit) {
      position = 0;
      limit = in.read(buffer);
    }
    return limit <= 0 ? -1 : buffer[position] & 0xff;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
