package org.eventtemplates.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.eventtemplates.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicFolderTest {
  @TempDir Path root;

  private AtomicFolder out(boolean overwrite) {
    return AtomicFolder.of(root.resolve("out"), overwrite, "extra", "data", "last");
  }

  private static void put(Path folder, String text, String... names) throws IOException {
    for (String name : names) {
      Files.write(Files.createDirectories(folder).resolve(name), text.getBytes(UTF_8));
    }
  }

  /** Every file under the root with its text, and every empty folder. */
  private String everything() throws IOException {
    List<String> found = new ArrayList<>();
    collect(root, found);
    return found.stream().sorted().collect(Collectors.joining(" "));
  }

  private void collect(Path folder, List<String> found) throws IOException {
    for (Path entry : Staging.list(folder)) {
      String name = root.relativize(entry).toString().replace('\\', '/');
      if (!Files.isDirectory(entry)) {
        found.add(name + "=" + new String(Files.readAllBytes(entry), UTF_8));
      } else if (Staging.list(entry).isEmpty()) {
        found.add(name + "/");
      } else {
        collect(entry, found);
      }
    }
  }

  @Test
  void earlierOutputIsReplacedOnlyOnRequestAndThenEntirely() throws IOException {
    out(false).write(into -> put(into, "1", "extra", "data", "last"));
    InputException refusal = assertThrows(InputException.class, out(false)::check);
    assertTrue(refusal.getMessage().contains("--overwrite"));
    assertEquals("out/data=1 out/extra=1 out/last=1", everything());
    out(true).write(into -> put(into, "2", "data", "last"));
    assertEquals("out/data=2 out/last=2", everything());
  }

  @Test
  void otherFilesSurvive() throws IOException {
    put(root.resolve("out/deep"), "mine", "data");
    put(root.resolve("out"), "mine", "notes");
    out(false).write(into -> put(into, "1", "extra", "data", "last"));
    out(true).write(into -> put(into, "2", "data", "last"));
    assertEquals("out/data=2 out/deep/data=mine out/last=2 out/notes=mine", everything());
  }

  @ParameterizedTest
  @ValueSource(strings = {"extra", "notes"})
  void aFullDiskLosesNothingAndLeavesNothing(String third) throws IOException {
    put(root.resolve("out"), "1", "data", "last", third);
    String before = everything();
    AtomicFolder.Content failing =
        into -> {
          put(into, "2", "data");
          throw new IOException("No space left on device");
        };
    Exception e = assertThrows(UncheckedIOException.class, () -> out(true).write(failing));
    assertTrue(e.getMessage().contains("No space left"));
    assertEquals(before, everything());
  }

  @Test
  void anUnusableFolderIsRefusedAndCheckingCreatesNothing() throws IOException {
    AtomicFolder.of(root.resolve("a/b/c"), false, "last").check();
    put(root, "text", "out");
    assertThrows(InputException.class, out(true)::check);
    assertThrows(InputException.class, AtomicFolder.of(root.resolve("out/x"), true, "last")::check);
    assertEquals("out=text", everything());
  }

  @Test
  void whatAWriterLeftWhenKilledWhileWritingIsCleared() throws IOException {
    put(root.resolve("out"), "1", "data", "last");
    put(root.resolve(".out.partial/dead/new"), "2", "data");
    out(false).recover();
    assertEquals("out/data=1 out/last=1", everything());
  }

  @Test
  void aSwapThatWasKilledHalfwayIsCompleted() throws IOException {
    put(root.resolve(".out.partial/dead/old"), "1", "data", "last");
    put(root.resolve(".out.partial/dead/new"), "2", "data", "last");
    out(false).recover();
    assertEquals("out/data=2 out/last=2", everything());
  }

  @Test
  void soIsAMergeWithOtherFiles() throws IOException {
    put(root.resolve("out"), "2", "data", "notes");
    put(root.resolve("out/.partial/dead/old"), "1", "data", "last");
    put(root.resolve("out/.partial/dead/new"), "2", "last");
    out(false).recover();
    assertEquals("out/data=2 out/last=2 out/notes=2", everything());
  }

  @Test
  void turnsNeverOverlap() throws Exception {
    AtomicInteger inside = new AtomicInteger();
    Callable<Integer> taker =
        () -> {
          int most = 0;
          for (int turn = 0; turn < 100; turn++) {
            try (Staging staging = Staging.open(root.resolve("turns"))) {
              most = Math.max(most, inside.incrementAndGet() + staging.abandoned().size());
              inside.decrementAndGet();
            }
          }
          return most;
        };
    ExecutorService pool = Executors.newFixedThreadPool(4);
    for (Future<Integer> most : pool.invokeAll(Collections.nCopies(4, taker))) {
      assertEquals(1, most.get());
    }
    pool.shutdown();
    assertEquals("", everything());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void writersSideBySideNeverMixTheirFiles(boolean overwrite) throws Exception {
    List<Callable<Boolean>> writers = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      String text = String.valueOf(i % 10);
      writers.add(
          () -> {
            try {
              out(overwrite).write(into -> put(into, text, "data", "last"));
              return true;
            } catch (InputException e) {
              return false;
            }
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(8);
    int written = 0;
    for (Future<Boolean> writer : pool.invokeAll(writers)) {
      written += writer.get() ? 1 : 0;
    }
    pool.shutdown();
    assertEquals(overwrite ? 80 : 1, written);
    assertTrue(everything().matches("out/data=(\\d) out/last=\\1"), everything());
  }
}
