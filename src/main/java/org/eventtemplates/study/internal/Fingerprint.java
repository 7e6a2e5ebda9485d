package org.eventtemplates.study.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.eventtemplates.fitting.internal.Loader;
import org.eventtemplates.io.Bids;
import org.eventtemplates.io.Recordings;
import org.eventtemplates.settings.internal.Catalog;
import org.eventtemplates.settings.internal.EventSettings;
import org.eventtemplates.settings.internal.InputSettings;
import org.eventtemplates.settings.internal.ModelSettings;
import org.eventtemplates.settings.internal.Setting;
import org.eventtemplates.settings.internal.Syntax;
import org.eventtemplates.settings.internal.Values;

/**
 * What a result depends on: its settings, and the content of its input files. Paths and time stamps
 * do not count, so a study can be moved or copied without being fitted again.
 */
public final class Fingerprint {
  private Fingerprint() {}

  /** The settings that change the numbers, without those at their defaults. */
  public static Map<String, String> essential(Map<String, String> settings) {
    Map<String, String> kept = new LinkedHashMap<>(settings);
    for (Setting<?> setting : Catalog.FIT) {
      if (setting.is(Setting.Trait.INCIDENTAL) || setting.syntax().form() == Syntax.Form.FILES) {
        kept.remove(setting.key());
      }
      kept.remove(setting.key(), setting.defaultText());
    }
    return kept;
  }

  public static Set<String> differingKeys(Map<String, String> a, Map<String, String> b) {
    Set<String> keys = new TreeSet<>(a.keySet());
    keys.addAll(b.keySet());
    keys.removeIf(key -> Objects.equals(a.get(key), b.get(key)));
    return keys;
  }

  /** Every file that a fit with these settings reads. */
  public static List<Path> files(Values settings) {
    List<Path> files = new ArrayList<>();
    List<Path> recordings = settings.require(InputSettings.RECORDING);
    List<Path> tables = settings.get(EventSettings.EVENTS).orElse(Collections.emptyList());
    for (int i = 0; i < recordings.size(); i++) {
      files.addAll(Recordings.files(recordings.get(i), Loader.readOptions(settings)));
      files.addAll(Bids.sidecars(recordings.get(i)));
      if (settings.has(ModelSettings.CONFOUNDS) || settings.has(ModelSettings.REGRESSORS)) {
        files.addAll(Bids.confounds(recordings.get(i)));
      }
      int each = tables.size() / recordings.size();
      List<Path> own = new ArrayList<>(tables.subList(i * each, (i + 1) * each));
      own.removeIf(table -> table.toString().equals(Loader.NO_TABLE));
      files.addAll(own);
      if (own.isEmpty()) {
        Bids.events(recordings.get(i)).ifPresent(files::add);
      }
    }
    for (Setting<?> setting : Catalog.FIT) {
      boolean listed = setting == InputSettings.RECORDING || setting == EventSettings.EVENTS;
      if (!listed && setting.syntax().form() == Syntax.Form.FILES && settings.has(setting)) {
        files.addAll(Syntax.FILES.read(settings.text(setting)));
      }
    }
    return files;
  }

  /** The SHA-256 of the files' contents and lengths. A missing file is left to its reader. */
  public static String of(List<Path> files) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
    byte[] block = new byte[1 << 16];
    for (Path file : files) {
      digest.update((size(file) + "\n").getBytes(UTF_8));
      if (Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          for (int count = in.read(block); count >= 0; count = in.read(block)) {
            digest.update(block, 0, count);
          }
        }
      }
    }
    return new BigInteger(1, digest.digest()).toString(16);
  }

  public static long size(Path file) {
    return file.toFile().length();
  }
}
