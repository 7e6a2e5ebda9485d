package org.eventtemplates.io.raw;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Recording;

/**
 * A recording whose header has been read and checked against its data, with no samples loaded yet.
 * The rate can depend on the chosen channels, which are given as positions in {@link #channels()}.
 */
@Internal
public interface Source {
  /** Every channel, with distinct names. */
  List<Channel> channels();

  /** Some of the channels, in the order given. */
  default List<Channel> channels(int[] chosen) {
    return Arrays.stream(chosen).mapToObj(channels()::get).collect(Collectors.toList());
  }

  /** The files beside the header that hold the samples and events. */
  default List<Path> companions() throws IOException {
    return Collections.emptyList();
  }

  /** Whether a channel holds event codes, and so is fitted only when named. */
  default boolean isTrigger(int channel) {
    return Triggers.isNamedLikeOne(channels().get(channel).name());
  }

  /** The trigger channel that gives events unasked, beside those of {@link #events}. */
  default OptionalInt triggerChannel() {
    return OptionalInt.empty();
  }

  /** The rate in Hz at which these channels are loaded. */
  double rate(int[] chosen);

  /** The number of samples at that rate. */
  int samples(int[] chosen);

  /**
   * The file's annotations, marks of bad data and boundaries among them, as samples at that rate.
   */
  Events events(int[] chosen) throws IOException;

  /** These channels with their runs and clock, and no events. */
  Recording load(int[] chosen) throws IOException;

  /** The values of a trigger channel, at its own rate. */
  default Recording loadCodes(int channel) throws IOException {
    return load(new int[] {channel});
  }
}
