package org.eventtemplates.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the direction of the arrows between packages, and keeps the host out of the maths. */
class ArchitectureTest {
  private static final Path ROOT = Paths.get("src/main/java/org/eventtemplates");
  private static final Pattern OWN = Pattern.compile("org\\.eventtemplates\\.([a-z]+)\\.");
  private static final Pattern HOST =
      Pattern.compile("\\b(ij|java\\.awt|javax\\.swing|org\\.scijava)\\.[a-zA-Z]");
  private static final String MATHS = "model linalg prepare design noise estimate evaluate";
  private static final String CORE = MATHS + " io plot fitting study tables workflow";

  private static Map<String, String> allowed() {
    Map<String, String> uses = new HashMap<>();
    uses.put("model", "");
    uses.put("linalg", "");
    uses.put("settings", "model");
    uses.put("prepare", "model linalg");
    uses.put("design", "model linalg");
    uses.put("noise", "model linalg design");
    uses.put("estimate", "model linalg design noise");
    uses.put("evaluate", "model linalg design noise estimate");
    uses.put("io", "model linalg");
    uses.put("plot", "model linalg estimate evaluate");
    uses.put("fitting", MATHS + " io");
    uses.put("tables", MATHS + " io");
    uses.put("study", MATHS + " io fitting tables");
    uses.put("workflow", CORE);
    uses.put("cli", CORE);
    uses.put("imagej", CORE);
    uses.put("ops", CORE + " imagej");
    uses.put("command", CORE + " imagej");
    return uses;
  }

  private static boolean among(String names, String name) {
    return Arrays.asList(names.split(" ")).contains(name);
  }

  @Test
  void everyPackageUsesOnlyThoseBelowIt() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(ROOT)) {
      files = all.filter(file -> file.toString().endsWith(".java")).collect(Collectors.toList());
    }
    assertTrue(files.size() > 100);
    List<String> faults = new ArrayList<>();
    for (Path file : files) {
      String own = ROOT.relativize(file).getName(0).toString();
      String source =
          new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
              .replaceAll("(?s)/\\*.*?\\*/|\"[^\"\n]*\"", "");
      Matcher use = OWN.matcher(source);
      while (use.find()) {
        if (!among(own + " internal settings " + allowed().getOrDefault(own, ""), use.group(1))) {
          faults.add(ROOT.relativize(file) + " uses " + use.group(1));
        }
      }
      if (among(MATHS, own) && HOST.matcher(source).find()) {
        faults.add(ROOT.relativize(file) + " uses the host");
      }
    }
    assertEquals(Collections.emptyList(), faults);
  }
}
