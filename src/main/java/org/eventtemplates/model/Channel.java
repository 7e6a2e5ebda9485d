package org.eventtemplates.model;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;

/** The name and unit of one channel, trace or pixel. */
public final class Channel {
  private final String name;
  private final String unit;
  private final Position position;

  /** A channel; the unit is empty when unknown. */
  public Channel(String name, String unit) {
    this(name, unit, null);
  }

  private Channel(String name, String unit, Position position) {
    this.position = position;
    this.name = Objects.requireNonNull(name);
    this.unit = Objects.requireNonNull(unit);
  }

  /** Channels {@code prefix1}, {@code prefix2} and so on, in a list that takes no memory. */
  public static List<Channel> numbered(String prefix, int count, String unit) {
    return new Generated(count, index -> new Channel(prefix + (index + 1), unit));
  }

  /** An unmodifiable list with these channels; generated lists are not expanded. */
  static List<Channel> frozen(List<Channel> channels) {
    if (channels instanceof Generated) {
      return channels;
    }
    Channel[] copy = channels.toArray(new Channel[0]);
    return new Generated(copy.length, index -> copy[index]);
  }

  /** The name, exactly as the source gives it. */
  public String name() {
    return name;
  }

  /** The unit, or an empty string. */
  public String unit() {
    return unit;
  }

  /** Where the sensor lies on the head, if the source says. It plays no part in equality. */
  public Optional<Position> position() {
    return Optional.ofNullable(position);
  }

  /** This channel at a position. */
  public Channel at(Position place) {
    return new Channel(name, unit, place);
  }

  /** This channel, in the same place, with another name. */
  public Channel withName(String newName) {
    return new Channel(newName, unit, position);
  }

  /** This channel, in the same place, with another unit. */
  public Channel withUnit(String newUnit) {
    return new Channel(name, newUnit, position);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Channel
        && ((Channel) other).name.equals(name)
        && ((Channel) other).unit.equals(unit);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, unit);
  }

  @Override
  public String toString() {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  private static final class Generated extends AbstractList<Channel> {
    private final int size;
    private final IntFunction<Channel> source;

    Generated(int size, IntFunction<Channel> source) {
      this.size = size;
      this.source = source;
    }

    @Override
    public Channel get(int index) {
      if (index < 0 || index >= size) {
        throw new IndexOutOfBoundsException("channel " + index + " of " + size);
      }
      return source.apply(index);
    }

    @Override
    public int size() {
      return size;
    }
  }
}
