package org.eventtemplates.workflow;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The JSON file that says how a comparison or a reproduction was made, and what it warned of. */
final class RunRecord {
  private RunRecord() {}

  /** Writes the values of these options, and the unit of the errors unless it is null. */
  static void write(
      Path file, Settings settings, List<Option<?>> options, String unit, List<String> warnings)
      throws IOException {
    try (Writer writer = Files.newBufferedWriter(file, StandardCharsets.UTF_8)) {
      JsonWriter json = new JsonWriter(writer);
      json.setIndent("  ");
      json.setSerializeNulls(false);
      json.beginObject().name("formatVersion").value(1).name("version").value(Version.current());
      json.name("settings").beginObject();
      for (Option<?> option : options) {
        if (!settings.text(option).isEmpty()) {
          json.name(option.key()).value(settings.text(option));
        }
      }
      json.endObject().name("unit").value(unit).name("warnings").beginArray();
      for (String warning : warnings) {
        json.value(warning);
      }
      json.endArray().endObject().flush();
      writer.write('\n');
    }
  }
}
