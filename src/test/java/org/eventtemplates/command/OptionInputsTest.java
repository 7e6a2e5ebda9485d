package org.eventtemplates.command;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OptionInputsTest {
  @Test
  void theGeneratedInputsAreThoseOfTheOptions() throws IOException {
    if (Boolean.getBoolean("generate")) {
      OptionInputs.main(new String[0]);
    }
    for (Map.Entry<Path, String> file : OptionInputs.sources().entrySet()) {
      assertTrue(
          OptionInputs.isCurrent(file.getKey(), file.getValue()),
          file.getKey()
              + " is out of date. Run: mvn test -Dtest=OptionInputsTest -Dgenerate spotless:apply");
    }
  }
}
