package org.eventtemplates.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ModelTest {
  @Test
  void timesGoToTheNearestSampleWithTiesToEven() {
    assertEquals(29, Sampling.nearest(0.29, 100));
    assertEquals(Window.ofLags(-102, 205), Window.ofSeconds(-0.4, 0.8, 256));
    assertEquals(Window.ofLags(-2, 10), Window.ofSeconds(-0.25, 1, 10));
  }

  @Test
  void anEmptyWindowIsRefused() {
    InputException e = assertThrows(InputException.class, () -> Window.ofSeconds(1, 0, 10));
    assertTrue(e.getMessage().contains("empty"));
  }

  @Test
  void eventsAreSortedWithTheirCovariates() {
    Events events = new Events.Builder().add(9, "b").covariate("rt", 2).add(3, "a").build();
    assertEquals("a", events.type(0));
    assertEquals(Double.NaN, events.covariate("rt", 0));
    assertEquals(2, events.covariate("rt", 1));
  }

  @Test
  void runsPlaceEverySample() {
    Runs runs = Runs.of(10, 7, 0, 4, 4, 10);
    assertEquals(3, runs.count());
    assertEquals(0, runs.indexOf(3));
    assertEquals(1, runs.indexOf(4));
    assertEquals(-1, runs.indexOf(10));
  }
}
