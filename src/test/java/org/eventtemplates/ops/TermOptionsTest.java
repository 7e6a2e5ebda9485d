package org.eventtemplates.ops;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.io.result.ResultTable;
import org.eventtemplates.model.Events;
import org.junit.jupiter.api.Test;

class TermOptionsTest {
  private static final int SAMPLES = 600;
  private static final double[] RESPONSE = {0, 1, 3, 4, 2, 1, 0};

  @Test
  void anArrayIsFittedWithDurationsFinerLagsAndAConfound() {
    Random random = new Random(1);
    double[] values = new double[2 * SAMPLES];
    for (int t = 0; t < SAMPLES; t++) {
      values[SAMPLES + t] = random.nextGaussian();
      values[t] = 5 * values[SAMPLES + t] + 0.01 * random.nextGaussian();
    }
    double[] onsets = new double[50];
    double[] durations = new double[onsets.length];
    for (int e = 0; e < onsets.length; e++) {
      int begin = 22 * e + 10 + random.nextInt(8);
      int steps = 1 + random.nextInt(4);
      onsets[e] = begin / 2.0;
      durations[e] = steps / 2.0;
      for (int step = begin; step < begin + steps; step++) {
        for (int lag = step % 2; lag < RESPONSE.length; lag += 2) {
          values[(step + lag) / 2] += RESPONSE[lag];
        }
      }
    }
    Events events =
        DesignOps.events(
            onsets, new String[] {"a"}, Collections.singletonMap("duration", durations));
    Map<String, String> options = new HashMap<>();
    for (String option :
        "rate=1 window=0,3 method=ols durations=true oversample=2 confounds=ch2 single-events=true"
            .split(" ")) {
      options.put(option.split("=")[0], option.split("=")[1]);
    }
    Result result = WorkflowOps.estimate(ArrayImgs.doubles(values, SAMPLES, 2), events, options);
    assertArrayEquals(RESPONSE, result.templates().waveform(0, 0), 0.02);
    ResultTable singles = result.table(ResultTable.Kind.EVENTS).get();
    assertEquals(onsets.length, singles.rows());
    assertEquals(1, singles.values(7, "amplitude")[0], 0.02);
  }
}
