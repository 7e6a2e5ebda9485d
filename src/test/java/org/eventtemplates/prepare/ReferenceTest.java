package org.eventtemplates.prepare;

import static org.eventtemplates.prepare.Fixtures.movie;
import static org.eventtemplates.prepare.Fixtures.traces;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;

class ReferenceTest {
  private static final double NAN = Double.NaN;
  private static final double[] A = {1, 2, 3};
  private static final double[] B = {3, 0, 9};

  private static Recording to(Recording recording, String... names) {
    return Preparation.NONE.withReference(Arrays.asList(names)).apply(recording, Monitor.SILENT);
  }

  @Test
  void theAverageLeavesOutAChannelWithNoValues() {
    Recording out = to(traces(10, A, new double[] {NAN, NAN, NAN}, B));
    assertArrayEquals(new double[] {-1, 1, -3}, out.signal().copy(0));
    assertArrayEquals(new double[] {1, -1, 3}, out.signal().copy(1));
  }

  @Test
  void aNamedReferenceMayBeASideSignalWhoseMissingSamplesAreLeftOut() {
    Recording out = to(traces(10, A, B).withSideSignal("m", new double[] {5, NAN, 1}), "c2", "m");
    assertArrayEquals(new double[] {-3, NAN, -2}, out.signal().copy(0));
    assertEquals("{1}", out.excluded().toString());
  }

  @Test
  void aMovieStaysAMovie() {
    Recording out = to(movie(A, B));
    assertTrue(out.signal() instanceof FrameSignal);
    assertArrayEquals(new double[] {1, 5}, out.signal().copy(2));
  }

  @Test
  void refusesOneChannelUnknownNamesAndMixedUnits() {
    assertThrows(InputException.class, () -> to(traces(10, A)));
    assertThrows(InputException.class, () -> to(traces(10, A, B), "M1"));
    Recording mixed =
        Recording.of(
            10,
            Arrays.asList(new Channel("a", "uV"), new Channel("b", "mV")),
            traces(10, A, B).signal());
    assertThrows(InputException.class, () -> to(mixed));
  }
}
