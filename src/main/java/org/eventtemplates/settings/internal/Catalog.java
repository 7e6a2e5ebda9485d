package org.eventtemplates.settings.internal;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The topics of a fit. */
public final class Catalog {
  /** Every setting of a fit, by step and topic. */
  public static final List<Setting<?>> FIT =
      Collections.unmodifiableList(
          Stream.of(
                  InputSettings.TOPIC,
                  EventSettings.TOPIC,
                  TriggerSettings.TOPIC,
                  TableSettings.TOPIC,
                  FormatSettings.TOPIC,
                  PreparationSettings.TOPIC,
                  ModelSettings.TOPIC,
                  MethodSettings.TOPIC,
                  NoiseSettings.TOPIC,
                  AnswerSettings.TOPIC,
                  OutputSettings.TOPIC)
              .flatMap(topic -> topic.settings().stream())
              .collect(Collectors.toList()));

  private Catalog() {}
}
