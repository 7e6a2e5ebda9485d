package org.eventtemplates.study.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eventtemplates.linalg.Parallel;
import org.eventtemplates.model.Channel;
import org.eventtemplates.model.Grid;
import org.eventtemplates.model.Monitor;
import org.eventtemplates.model.Templates;
import org.eventtemplates.model.internal.Montage;
import org.junit.jupiter.api.Test;

class ClusterTestTest {
  private static final int[][] CHAIN = {{1}, {0, 2}, {1, 3}, {2}};

  /**
   * The expected values are those of MNE-Python's spatio_temporal_cluster_1samp_test with all sign
   * flips. It enumerates 255 of the 256, so its counts may be one less.
   */
  @Test
  void clustersEqualThoseOfMne() {
    double[][] values = new double[9][4 * 25];
    long state = 1;
    for (double[] recording : values) {
      double noise = 0;
      for (int point = 0; point < recording.length; point++) {
        int channel = point / 25;
        int lag = point % 25;
        state = state * 48271 % 2147483647;
        noise = (lag == 0 ? 0 : 0.6 * noise) + state / 2147483647.0 - 0.5;
        boolean rises = lag >= 5 && lag < 11 && channel < 3;
        recording[point] = noise + (rises ? 0.45 : lag >= 11 && lag < 15 && channel > 1 ? -0.4 : 0);
      }
    }
    double[][] expected = {
      {5, 10, 18, 83.99348633, 1}, {11, 14, 5, -17.15988150, 11}, {15, 15, 1, -2.33140970, 247}
    };
    List<ClusterTest.Cluster> found =
        new ClusterTest(values, 25, CHAIN, 0.05).run(5000, 0, Monitor.SILENT);
    assertEquals(expected.length, found.size());
    for (int i = 0; i < expected.length; i++) {
      int[] lags = Arrays.stream(found.get(i).points).map(point -> point % 25).sorted().toArray();
      double[] own = {lags[0], lags[lags.length - 1], lags.length, found.get(i).mass};
      assertArrayEquals(Arrays.copyOf(expected[i], 4), own, 1e-7);
      assertEquals(expected[i][4] + 0.5, 256 * found.get(i).p, 0.5);
    }
  }

  /** Noise that is correlated in time and between channels, and louder in some recordings. */
  private static double[][] noise(int recordings, int lags, Random random) {
    double[][] values = new double[recordings][4 * lags];
    for (double[] recording : values) {
      double size = Math.exp(0.5 * random.nextGaussian());
      for (int point = 0; point < recording.length; point++) {
        double before = point % lags == 0 ? 2 * size * random.nextGaussian() : recording[point - 1];
        recording[point] = 0.9 * before + size * random.nextGaussian();
      }
      for (int point = lags; point < recording.length; point++) {
        recording[point] += 0.7 * recording[point - lags];
      }
    }
    return values;
  }

  @Test
  void falseAlarmsInColouredNoiseStayAtTheLevel() {
    Random random = new Random(1);
    int studies = 3000;
    for (int recordings : new int[] {8, 15}) {
      int alarms = 0;
      for (int study = 0; study < studies; study++) {
        List<ClusterTest.Cluster> clusters =
            new ClusterTest(noise(recordings, 30, random), 30, CHAIN, 0.05)
                .run(200, study, Monitor.SILENT);
        alarms += !clusters.isEmpty() && clusters.get(0).p < 0.05 ? 1 : 0;
      }
      assertTrue(alarms <= 0.06 * studies && alarms >= 0.03 * studies, alarms + " alarms");
    }
  }

  @Test
  void theSeedAloneSettlesThePValues() {
    ClusterTest test = new ClusterTest(noise(70, 200, new Random(2)), 200, CHAIN, 0.2);
    BiFunction<Integer, Integer, List<Double>> p =
        (threads, seed) ->
            Parallel.withThreads(threads, () -> test.run(300, seed, Monitor.SILENT)).stream()
                .map(cluster -> cluster.p)
                .collect(Collectors.toList());
    assertEquals(p.apply(1, 5), p.apply(3, 5));
    assertNotEquals(p.apply(1, 5), p.apply(1, 6));
  }

  @Test
  void pixelsTouchAlongEachAxisButNotAcrossColoursOrEdges() {
    int[][] neighbours = Adjacency.ofPixels(Grid.of(3, 2, 2, 2), 24);
    assertArrayEquals(new int[] {1, 5, 14}, neighbours[2]);
    assertArrayEquals(new int[] {21, 23, 19, 10}, neighbours[22]);
  }

  @Test
  void sensorsTouchTheirNeighboursOnTheScalp() {
    List<String> names =
        Arrays.asList("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2 EOG".split(" "));
    List<Channel> channels =
        names.stream().map(name -> new Channel(name, "µV")).collect(Collectors.toList());
    Templates axes = Templates.of(Collections.emptyList(), 1, channels, new double[0][]);
    int[][] neighbours = Adjacency.ofSensors(Montage.of(axes), names.size());
    Function<String, String> of =
        name ->
            Arrays.stream(neighbours[names.indexOf(name)])
                .mapToObj(names::get)
                .collect(Collectors.joining(" "));
    assertEquals("F7 C3 P7", of.apply("T7").replaceAll(" [FP]3", ""));
    assertEquals("Fz C3 C4 Pz", of.apply("Cz").replaceAll("[FP][34] | P4", ""));
    assertEquals("", of.apply("EOG"));
  }
}
