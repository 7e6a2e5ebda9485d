package org.eventtemplates.architecture;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eventtemplates.internal.Internal;
import org.junit.jupiter.api.Test;

/** Holds the rules of the layout. A new sub-package needs no entry here; a new layer does. */
class ArchitectureTest {
  private static final Path ROOT = Paths.get("src/main/java/org/eventtemplates");
  private static final int MOST_FILES = 25;
  private static final String PACKAGE_INFO = "package-info";

  /** The types offered to other programs since release 1. */
  private static final String OFFERED_SINCE =
      "model.Position model.ScannerSpace io.result.ResultTable workflow.PlotOptions ops.AnswerOps";

  private static final Pattern OWN =
      Pattern.compile("org\\.eventtemplates\\.([a-z][a-z0-9.]*)\\.[A-Z]");
  private static final Pattern TOKEN =
      Pattern.compile("/\\*(?s:.*?)\\*/|//.*|'(?:\\\\.|[^'])'|\"(?:\\\\.|[^\"\\\\])*+\"");
  private static final Pattern HOST =
      Pattern.compile("\\b(ij|java\\.awt|javax\\.swing|org\\.scijava)\\.[a-zA-Z]");
  private static final String MATHS =
      "model linalg prepare design whiten inference noise estimate evaluate";
  private static final String CORE = MATHS + " io plot answers fitting study tables workflow";

  private static Map<String, String> allowed() {
    Map<String, String> uses = new HashMap<>();
    uses.put("model", "");
    uses.put("linalg", "");
    uses.put("settings", "model");
    uses.put("prepare", "model linalg");
    uses.put("design", "model linalg");
    uses.put("whiten", "model linalg design");
    uses.put("inference", "model linalg design whiten");
    uses.put("noise", "model linalg design whiten");
    uses.put("estimate", "model linalg design whiten inference noise");
    uses.put("evaluate", "model linalg design noise estimate");
    uses.put("io", "model linalg");
    uses.put("plot", "model linalg estimate evaluate io");
    uses.put("answers", MATHS + " io");
    uses.put("fitting", MATHS + " io answers");
    uses.put("tables", MATHS + " io");
    uses.put("study", MATHS + " io answers fitting tables");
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

  /** Each main source file by its class name below the project's package. */
  private static Map<String, String> sources() throws IOException {
    Map<String, String> sources = new TreeMap<>();
    try (Stream<Path> all = Files.walk(ROOT)) {
      for (Path file : all.filter(Files::isRegularFile).collect(Collectors.toList())) {
        String name = ROOT.relativize(file).toString().replace(File.separatorChar, '.');
        sources.put(
            name.replace(".java", ""),
            new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
      }
    }
    assertTrue(sources.size() > 100);
    return sources;
  }

  private static String code(String source) {
    return TOKEN.matcher(source).replaceAll("");
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('.'));
  }

  private static String layerOf(String name) {
    return name.split("\\.")[0];
  }

  /** The other packages that each package uses. */
  private static Map<String, Set<String>> arrows() throws IOException {
    Map<String, Set<String>> arrows = new TreeMap<>();
    sources()
        .forEach(
            (name, source) -> {
              Set<String> used = arrows.computeIfAbsent(packageOf(name), key -> new TreeSet<>());
              for (Matcher use = OWN.matcher(code(source)); use.find(); ) {
                used.add(use.group(1));
              }
              used.remove(packageOf(name));
            });
    return arrows;
  }

  private static boolean isReleased(List<String> facts, String name) {
    return facts.stream().anyMatch(fact -> fact.startsWith("type " + name + " "));
  }

  private static void assertNone(Collection<String> faults) {
    assertTrue(faults.isEmpty(), "\n" + String.join("\n", faults) + "\n");
  }

  @Test
  void everyLayerUsesOnlyThoseBelowIt() throws IOException {
    List<String> faults = new ArrayList<>();
    arrows()
        .forEach(
            (own, used) -> {
              String layers =
                  layerOf(own) + " internal settings " + allowed().getOrDefault(layerOf(own), "");
              used.stream()
                  .filter(other -> !among(layers, layerOf(other)))
                  .forEach(other -> faults.add(own + " uses " + other));
            });
    sources()
        .forEach(
            (name, source) -> {
              if (among(MATHS + " internal settings", layerOf(name))
                  && HOST.matcher(code(source)).find()) {
                faults.add(name + " uses the host");
              }
            });
    assertNone(faults);
  }

  @Test
  void noPackageUsesItselfThroughOthers() throws IOException {
    Map<String, Set<String>> arrows = arrows();
    List<String> faults = new ArrayList<>();
    for (String start : arrows.keySet()) {
      Map<String, String> routes = new HashMap<>(Collections.singletonMap(start, start));
      Deque<String> open = new ArrayDeque<>(routes.keySet());
      while (!open.isEmpty()) {
        String from = open.remove();
        for (String to : arrows.getOrDefault(from, Collections.emptySet())) {
          String route = routes.get(from) + " > " + to;
          if (to.equals(start)) {
            faults.add(route);
            open.clear();
            break;
          } else if (routes.putIfAbsent(to, route) == null) {
            open.add(to);
          }
        }
      }
    }
    assertNone(faults);
  }

  @Test
  void packagesAreSmallAndSayTheirJob() throws IOException {
    List<String> faults = new ArrayList<>();
    Set<String> names = sources().keySet();
    names.stream()
        .collect(
            Collectors.groupingBy(ArchitectureTest::packageOf, TreeMap::new, Collectors.counting()))
        .forEach(
            (name, files) -> {
              if (files > MOST_FILES) {
                faults.add(name + " has " + files + " files");
              }
              if (!names.contains(name + "." + PACKAGE_INFO)) {
                faults.add(name + " has no " + PACKAGE_INFO);
              }
            });
    assertNone(faults);
  }

  /** Two types that release 1 offered under one name have to keep it. */
  @Test
  void classNamesAreUnique() throws IOException {
    List<String> facts = Surface.released();
    Map<String, List<String>> byName =
        sources().keySet().stream()
            .collect(Collectors.groupingBy(name -> name.substring(name.lastIndexOf('.') + 1)));
    byName.remove(PACKAGE_INFO);
    assertNone(
        byName.values().stream()
            .filter(
                same -> same.size() > 1 && !same.stream().allMatch(name -> isReleased(facts, name)))
            .map(List::toString)
            .collect(Collectors.toList()));
  }

  @Test
  void aTypeIsOfferedOnlyOnPurpose() throws IOException {
    List<String> facts = Surface.released();
    List<String> faults = new ArrayList<>();
    for (Class<?> type : Surface.publicTypes()) {
      String name = type.getName().substring("org.eventtemplates.".length());
      if (type.getEnclosingClass() == null
          && !isPlumbing(type)
          && !isReleased(facts, name)
          && !among(OFFERED_SINCE, name)) {
        faults.add(name + " is public: move it to a package named internal, or list it as offered");
      }
    }
    assertNone(faults);
  }

  @Test
  void offeredMembersNameNoInternalType() throws IOException {
    List<String> faults = new ArrayList<>();
    for (Class<?> type : Surface.publicTypes()) {
      List<Executable> members = new ArrayList<>(Arrays.asList(type.getDeclaredMethods()));
      Collections.addAll(members, type.getConstructors());
      for (Executable member : isPlumbing(type) ? Collections.<Executable>emptyList() : members) {
        if (Modifier.isPublic(member.getModifiers())
            && !member.isSynthetic()
            && !member.isAnnotationPresent(Internal.class)
            && member.toGenericString().contains(".internal.")) {
          faults.add(member + " is not marked as internal");
        }
      }
    }
    assertNone(faults);
  }

  private static boolean isPlumbing(Class<?> type) {
    return type != null
        && (type.isAnnotationPresent(Internal.class) || isPlumbing(type.getEnclosingClass()));
  }

  @Test
  void onlyTheCommandLineSpellsFlags() throws IOException {
    List<String> faults = new ArrayList<>();
    sources()
        .forEach(
            (name, source) -> {
              for (Matcher token = TOKEN.matcher(source);
                  !layerOf(name).equals("cli") && token.find(); ) {
                if (token.group().matches("\"(.*[ (])?--[a-z].*")) {
                  faults.add(name + ": " + token.group());
                }
              }
            });
    assertNone(faults);
  }
}
