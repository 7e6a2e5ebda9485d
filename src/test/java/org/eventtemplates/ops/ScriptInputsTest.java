package org.eventtemplates.ops;

import static java.util.Arrays.asList;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import org.eventtemplates.design.Drift;
import org.eventtemplates.io.result.Result;
import org.eventtemplates.model.Events;
import org.eventtemplates.model.InputException;
import org.junit.jupiter.api.Test;

/** Ops on what scripts give, against the same ops on lists and text. */
class ScriptInputsTest {
  private static final List<Integer> ONSETS = asList(9, 40, 44, 71, 99, 131, 170, 201, 236, 270);

  private final double[] values = new Random(1).doubles(600).toArray();
  private final Img<DoubleType> signal = ArrayImgs.doubles(values, 300, 2);
  private final Events events = DesignOps.events(ONSETS, asList("a"));
  private final DesignMatrix design = DesignOps.design(signal, events, -2, 5);

  private double[][] fit(DesignMatrix matrix) {
    return EstimatorOps.ols(signal, matrix).values.toArray();
  }

  @Test
  void arraysAndOneNameMakeTheSameEvents() {
    int[] whole = ONSETS.stream().mapToInt(t -> t).toArray();
    for (Object onsets :
        asList(whole, Arrays.stream(whole).asDoubleStream().toArray(), ONSETS.toArray())) {
      for (Object types : asList("a", new String[] {"a"}, new StringBuilder("a"))) {
        Events same = DesignOps.events(onsets, types);
        assertEquals(events.counts(), same.counts());
        assertArrayEquals(fit(design), fit(DesignOps.design(signal, same, -2, 5)));
      }
    }
    Events coded =
        DesignOps.events(
            new long[] {3, 9},
            new double[] {1, 2},
            Collections.singletonMap("rt", new float[] {1, 2}));
    assertEquals("{1=1, 2=1}", coded.counts().toString());
    InputException e = assertThrows(InputException.class, () -> DesignOps.events("3, 9", "a"));
    assertTrue(e.getMessage().contains("onsets"));
  }

  @Test
  void driftsRunsAndKernelsTakeEachSpelling() {
    assertArrayEquals(
        fit(DesignOps.drift(design, Drift.LINEAR)), fit(DesignOps.drift(design, "linear")));
    assertArrayEquals(
        fit(DesignOps.drift(design, Drift.cosine(90))), fit(DesignOps.drift(design, 90)));
    assertThrows(InputException.class, () -> DesignOps.drift(design, "straight"));
    assertArrayEquals(
        fit(DesignOps.runs(design, asList(0, 150))),
        fit(DesignOps.runs(design, new int[] {0, 150})));
    assertArrayEquals(
        EstimatorOps.tikhonov(signal, design, asList(1, -2, 1)).values.toArray(),
        EstimatorOps.tikhonov(signal, design, new int[] {1, -2, 1}).values.toArray());
    assertThrows(InputException.class, () -> EstimatorOps.tikhonov(signal, design, new double[0]));
  }

  @Test
  void optionsMayBeNumbersListsAndBooleans() {
    Map<String, Object> options = new LinkedHashMap<>();
    options.put("rate", 30.0f);
    options.put("window", new double[] {-0.1, 0.3});
    options.put("channels", asList("ch2", "ch1"));
    options.put("amplitudes", asList(asList(0, 0.1), "0.1,0.2"));
    options.put("method", "ols");
    options.put("per-channel", false);
    options.put("band", null);
    Result result = WorkflowOps.estimate(signal, events, options);
    Map<String, String> read = result.report().settings();
    assertEquals(
        asList("30", "-0.1,0.3", "ch2,ch1", "0,0.1;0.1,0.2"),
        asList(read.get("rate"), read.get("window"), read.get("channels"), read.get("amplitudes")));
    String svg = WorkflowOps.plot(result, Collections.singletonMap("size", asList(85, 60))).toSvg();
    assertTrue(svg.contains("width=\"85mm\""));
  }

  @Test
  void aChainSharesItsEquationsUntilTheArrayChanges() {
    TemplateArray first = EstimatorOps.ols(signal, design);
    NoiseOps.residual(signal, design);
    assertSame(first.equations(), EstimatorOps.gcv(signal, design).equations());
    values[10] = -values[10];
    values[11] = -values[11];
    TemplateArray changed = EstimatorOps.ols(signal, design);
    assertNotSame(first.equations(), changed.equations());
    assertArrayEquals(fit(DesignOps.design(signal, events, -2, 5)), changed.values.toArray());
  }
}
