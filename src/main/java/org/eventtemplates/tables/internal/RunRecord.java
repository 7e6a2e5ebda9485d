package org.eventtemplates.tables.internal;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Values;

/** The JSON file that says how a comparison or a reproduction was made, and what it warned of. */
public final class RunRecord {
  private RunRecord() {}

  /** Writes the values of these options, and the unit of the errors unless it is null. */
  public static void write(
      Path file,
      String version,
      Values settings,
      List<Setting<?>> options,
      String unit,
      List<String> warnings)
      throws IOException {
    try (Writer writer = Files.newBufferedWriter(file, StandardCharsets.UTF_8)) {
      JsonWriter json = new JsonWriter(writer);
      json.setIndent("  ");
      json.setSerializeNulls(false);
      json.beginObject().name("formatVersion").value(1).name("version").value(version);
      json.name("settings").beginObject();
      for (Setting<?> option : options) {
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
