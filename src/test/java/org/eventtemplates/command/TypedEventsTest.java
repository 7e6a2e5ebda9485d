package org.eventtemplates.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.StringJoiner;
import org.eventtemplates.imagej.dialog.internal.Field;
import org.eventtemplates.io.table.Table;
import org.eventtemplates.model.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedEventsTest {
  private static Table typed(String text) {
    Field field = new EstimateTemplates().field("event-times");
    field.set(text);
    return TypedEvents.table(field);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2, 5.5, 9 | event@2 event@5.5 event@9",
        "2,5,9, | event@2 event@5 event@9",
        "2 5\t9 | event@2 event@5 event@9",
        "2; 5 | event@2 event@5",
        "flash: 2,9; S 12: 5.5; | flash@2 flash@9 S 12@5.5",
        "1: 10 20; 2: 15 | 1@10 1@20 2@15"
      })
  void listsAreReadAsPeopleTypeThem(String text, String expected) {
    Table table = typed(text);
    StringJoiner events = new StringJoiner(" ");
    for (int row = 0; row < table.size(); row++) {
      events.add(table.cell(row, 1) + "@" + table.cell(row, 0));
    }
    assertEquals(expected, events.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,5 3,5",
        "1,5; 3,5",
        "a: 1, 2 b: 3",
        "2, five",
        "a:",
        ": 3",
        "1:30, 2:45",
        "1:30",
        "10-20"
      })
  void whatCouldBeMisreadIsRefused(String text) {
    assertThrows(InputException.class, () -> typed(text));
  }
}
