package org.eventtemplates.prepare;

import static org.eventtemplates.prepare.Fixtures.movie;
import static org.eventtemplates.prepare.Fixtures.traces;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.junit.jupiter.api.Test;

class ConcatenationTest {
  private final List<String> warnings = new ArrayList<>();
  private final Recording first = traces(100, new double[][] {{1, 2, 3}, {4, 5, 6}});

  private Recording join(Recording one, Recording other) {
    return Concatenation.of(Arrays.asList(one, other), Arrays.asList("a", "b"), warnings::add);
  }

  private String refusal(Recording one, Recording other) {
    return assertThrows(InputException.class, () -> join(one, other)).getMessage();
  }

  @Test
  void matchesChannelsByNameAndKeepsStrayEventsOut() {
    String[] types = {"x", "x"};
    Recording second =
        first
            .select(1, 0)
            .withBoundaries(2)
            .excluding(BitSet.valueOf(new long[] {2}))
            .withEvents(Events.of(new int[] {-1, 0}, types));
    Recording joined = join(first.withEvents(Events.of(new int[] {2, 3}, types)), second);
    double[] middle = new double[4];
    joined.signal().read(1, 1, 4, middle, 0);
    assertArrayEquals(new double[] {5, 6, 4, 5}, middle);
    assertArrayEquals(
        new int[] {-1, 2, 3, 6}, IntStream.range(0, 4).map(joined.events()::sample).toArray());
    assertArrayEquals(
        new int[] {0, 3, 5}, IntStream.range(0, 3).map(joined.runs()::start).toArray());
    assertEquals("{4}", joined.excluded().toString());
  }

  @Test
  void moviesStayMovies() {
    Recording joined = join(movie(new double[] {1, 2}), movie(new double[][] {{3, 4}, {5, 6}}));
    assertTrue(joined.signal() instanceof FrameSignal && joined.grid().isPresent());
    assertArrayEquals(new double[] {2, 4, 6}, joined.signal().copy(1));
    assertTrue(refusal(movie(new double[2]), movie(new double[3])).contains("3 x 1 pixels"));
  }

  @Test
  void stopsWhereRatesChannelsOrUnitsDiffer() {
    assertTrue(refusal(first, traces(128, new double[2][3])).contains("b at 128 Hz"));
    assertTrue(refusal(first, first.select(0)).startsWith("b has no channel \"c2\""));
    assertTrue(refusal(first.select(0), first).startsWith("a has no channel \"c2\""));
    Recording volts = Recording.of(100, Channel.numbered("c", 2, "V"), first.signal());
    assertTrue(refusal(first, volts).contains("in µV in a and in V in b"));
    Recording unstated = Recording.of(100, Channel.numbered("c", 2, ""), first.signal());
    assertThrows(
        InputException.class,
        () ->
            Concatenation.of(
                Arrays.asList(unstated, first, volts),
                Arrays.asList("a", "b", "c"),
                warnings::add));
  }

  @Test
  void holdsEachChannelToTheFirstUnitStatedForIt() {
    Recording partly =
        Recording.of(
            100, Arrays.asList(new Channel("c1", "µV"), new Channel("c2", "")), first.signal());
    Recording mixed =
        Recording.of(
            100, Arrays.asList(new Channel("c1", "µV"), new Channel("c2", "V")), first.signal());
    InputException e =
        assertThrows(
            InputException.class,
            () ->
                Concatenation.of(
                    Arrays.asList(partly, first, mixed),
                    Arrays.asList("a", "b", "c"),
                    warnings::add));
    assertTrue(e.getMessage().contains("\"c2\" is in µV in b and in V in c"), e.getMessage());
  }

  @Test
  void acceptsMeasuredRatesAndOtherSpellingsOfAUnit() {
    Recording other = Recording.of(100.02, Channel.numbered("c", 2, "uV"), first.signal());
    assertEquals(100.01, join(first, other).rate(), 1e-12);
    assertEquals(1, warnings.size());
  }

  @Test
  void warnsOfChannelsInDifferentUnits() {
    List<Channel> channels =
        Arrays.asList(new Channel("a", "uV"), new Channel("b", "µV"), new Channel("c", "fT"));
    Recording mixed = Recording.of(1, channels, Signal.of(new double[3][1]));
    Units.warnIfMixed(mixed.select(0, 1), warnings::add);
    Units.warnIfMixed(mixed, warnings::add);
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).contains("a (uV) and c (fT)."), warnings.get(0));
  }
}
