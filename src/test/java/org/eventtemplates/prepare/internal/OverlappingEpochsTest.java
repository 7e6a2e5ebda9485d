package org.eventtemplates.prepare.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Recording;
import org.eventtemplates.model.Signal;
import org.eventtemplates.testing.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverlappingEpochsTest {
  private static final int BEFORE = 30;
  private static final int LENGTH = 100;

  /** Epochs in single precision around each onset, each listing all the events that it holds. */
  private static Recording epochs(double[][] x, int[] onsets, boolean baselines) {
    double[][] cut = new double[x.length][LENGTH * onsets.length];
    Events.Builder events = new Events.Builder();
    for (int e = 0; e < onsets.length; e++) {
      int from = onsets[e] - BEFORE;
      for (int c = 0; c < x.length; c++) {
        double level = baselines ? Arrays.stream(x[c], from, onsets[e]).sum() / BEFORE : 0;
        for (int i = 0; i < LENGTH; i++) {
          cut[c][e * LENGTH + i] = (float) (x[c][from + i] - level);
        }
      }
      for (int onset : onsets) {
        if (onset >= from && onset < from + LENGTH) {
          events.add(e * LENGTH + onset - from, "A");
        }
      }
    }
    return Recording.of(100, Channel.numbered("c", x.length, ""), Signal.of(cut))
        .withBoundaries(IntStream.range(1, onsets.length).map(e -> e * LENGTH).toArray())
        .withEvents(events.build());
  }

  private static double[][] noise() {
    return Scenario.noise(2, 1000, 0.7, new Random(1));
  }

  private static int[] onsets(Recording recording) {
    return IntStream.range(0, recording.events().size()).map(recording.events()::sample).toArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void giveBackTheRecordingThatTheyWereCutFrom(boolean baselines) {
    double[][] x = noise();
    // Some samples are in three epochs.
    int[] onsets = {30, 55, 70, 130, 195, 260, 325, 380};
    List<String> warnings = new ArrayList<>();
    Recording joined = OverlappingEpochs.join(epochs(x, onsets, baselines), warnings::add);
    assertArrayEquals(onsets, onsets(joined));
    assertEquals(1, joined.runs().count());
    for (int c = 0; c < x.length; c++) {
      double[] found = joined.signal().copy(c);
      double level = x[c][0] - found[0];
      assertArrayEquals(
          Arrays.copyOf(x[c], 450), Arrays.stream(found).map(v -> v + level).toArray(), 1e-5);
    }
    assertTrue(warnings.get(0).contains("leaves 8 of the"), warnings.toString());
  }

  @Test
  void aGapStillEndsARun() {
    int[] onsets = {30, 80, 500, 550};
    Recording joined = OverlappingEpochs.join(epochs(noise(), onsets, false), Monitor.SILENT);
    assertArrayEquals(new int[] {30, 80, 180, 230}, onsets(joined));
    assertEquals(150, joined.runs().start(1));
  }

  @Test
  void separateEpochsAndFlatSignalsStayAsTheyAre() {
    Recording apart = epochs(noise(), new int[] {30, 130, 400}, false);
    assertSame(apart, OverlappingEpochs.join(apart, Monitor.SILENT));
    Recording flat = epochs(new double[1][1000], new int[] {30, 80, 130}, false);
    assertSame(flat, OverlappingEpochs.join(flat, Monitor.SILENT));
  }
}
