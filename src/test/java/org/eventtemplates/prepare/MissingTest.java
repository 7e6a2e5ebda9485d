package org.eventtemplates.prepare;

import static org.eventtemplates.prepare.Fixtures.movie;
import static org.eventtemplates.prepare.Fixtures.traces;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.junit.jupiter.api.Test;

class MissingTest {
  private static final double X = Double.NaN;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void excludesSamplesAndDropsEmptyChannelsOnce() {
    double[][] rows = {{1, X, 3, 4}, {X, X, X, X}, {1, 2, 3, Double.NEGATIVE_INFINITY}};
    Recording result = Missing.exclude(traces(10, rows), warnings::add);
    assertEquals("{1, 3}", result.excluded().toString());
    assertEquals("[c1 (µV), c3 (µV)]", result.channels().toString());
    assertEquals("Dropped 1 channel with no values: c2.", warnings.get(0));
    assertTrue(
        warnings.get(1).matches(".*2 missing samples \\(50 %\\).*c1 \\(1\\) and c3 \\(1\\).*"));
    assertSame(result, Missing.exclude(result, warnings::add));
    assertEquals(2, warnings.size());
  }

  @Test
  void namesTheChannelsThatLeaveNothing() {
    Recording recording = traces(10, new double[][] {{1, X, X}, {X, 2, 3}, {1, 2, 3}});
    String message =
        assertThrows(InputException.class, () -> Missing.exclude(recording, warnings::add))
            .getMessage();
    assertTrue(message.contains("c1 (2) and c2 (1)."), message);
    assertThrows(
        InputException.class, () -> Missing.exclude(traces(1, new double[] {X}), warnings::add));
  }

  @Test
  void aMovieLosesItsMaskedPixelsAndBadFrames() {
    double[][] frames = {{X, 1, 2}, {X, X, 2}, {X, 1, 2}, {X, 1, 2}};
    Recording result = Missing.exclude(movie(frames), warnings::add);
    assertEquals("{1}", result.excluded().toString());
    assertEquals(1, result.grid().get().pixel(0));
    assertTrue(result.signal() instanceof FrameSignal);
  }

  @Test
  void aRaggedBorderCostsPixelsRatherThanFrames() {
    double[][] frames = {
      {X, 1, 2, 3, 4, 5}, {0, 1, 2, 3, 4, X}, {X, X, X, X, X, X}, {X, 1, 2, 3, 4, 5}
    };
    Recording result = Missing.exclude(movie(frames), warnings::add);
    assertEquals("{2}", result.excluded().toString());
    assertEquals("Dropped 2 pixels with missing values: p1 and p6.", warnings.get(0));
  }
}
