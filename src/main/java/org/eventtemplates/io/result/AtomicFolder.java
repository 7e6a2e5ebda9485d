package org.eventtemplates.io.result;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.OutputSettings;

/**
 * An output folder whose files appear all together or not at all.
 *
 * <p>They are written and flushed in a hidden folder, which one rename then puts in place. A folder
 * that cannot be swapped, because it holds other files or is the working directory or a mount
 * point, receives the finished files one by one, the last name last; if the process dies between
 * those renames, the next use of the folder completes them. No other file is ever touched.
 */
@Internal
public final class AtomicFolder {
  /** Writes the files. */
  @FunctionalInterface
  public interface Content {
    /** Writes them into an empty folder. */
    void writeTo(Path folder) throws IOException;
  }

  private static final String PARTIAL = ".partial";
  private static final String NEW = "new";
  private static final String OLD = "old";

  private final Path given;
  private final boolean overwrite;
  private final List<String> names;

  private AtomicFolder(Path given, boolean overwrite, List<String> names) {
    this.given = given;
    this.overwrite = overwrite;
    this.names = names;
  }

  /**
   * A folder for one kind of output.
   *
   * @param overwrite whether earlier output may be replaced
   * @param names every file that such output can have, ending in one that it always has
   */
  public static AtomicFolder of(Path folder, boolean overwrite, String... names) {
    return new AtomicFolder(folder, overwrite, Arrays.asList(names.clone()));
  }

  /** Stops with an {@link InputException} if {@link #write} would be refused. Creates nothing. */
  public void check() {
    try {
      recover();
      Path folder = target();
      checkEarlier(folder);
      long tag = ThreadLocalRandom.current().nextLong();
      Path place = canSwap(folder) ? nearestExisting(folder.getParent()) : folder;
      Path probe = place.resolve(PARTIAL + Long.toHexString(tag));
      Files.delete(Files.createDirectory(probe));
    } catch (IOException e) {
      throw new InputException(
          "Cannot write to "
              + given
              + " ("
              + reason(e)
              + "). Choose another folder with "
              + OutputSettings.OUT
              + ".",
          e);
    }
  }

  /** Completes or clears away what a killed writer left. */
  void recover() throws IOException {
    Path folder = target();
    for (Path root : Arrays.asList(beside(folder), folder.resolve(PARTIAL))) {
      if (Files.isDirectory(root)) {
        try (Staging staging = Staging.open(root)) {
          finishAbandoned(staging, folder);
        }
      }
    }
  }

  /**
   * Writes the output.
   *
   * @throws UncheckedIOException with a message for the user, if the disk fails or is full
   */
  public void write(Content content) {
    check();
    try {
      Path folder = target();
      boolean swap = canSwap(folder);
      try (Staging staging = Staging.open(swap ? beside(folder) : folder.resolve(PARTIAL))) {
        finishAbandoned(staging, folder);
        Path fresh = Files.createDirectory(staging.own().resolve(NEW));
        content.writeTo(fresh);
        flush(fresh);
        checkEarlier(folder);
        Path old = staging.own().resolve(OLD);
        if (swap && canSwap(folder)) {
          swap(folder, fresh, old);
        } else {
          merge(folder, fresh, old);
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Replaces one file with these lines of UTF-8, in one step. */
  public static void replaceFile(Path file, List<String> lines) throws IOException {
    byte[] text = (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
    replaceWith(file, fresh -> Files.write(fresh, text));
  }

  /** Replaces one file, in one step, with what is written to the path of a new one. */
  @Internal
  public static void replaceWith(Path file, Content content) throws IOException {
    try (Staging staging = Staging.open(beside(file.toAbsolutePath()))) {
      staging.discardAbandoned();
      Path fresh = staging.own().resolve(NEW);
      content.writeTo(fresh);
      Files.move(fresh, file, ATOMIC_MOVE);
    }
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(
        "Could not write "
            + given
            + " ("
            + reason(cause)
            + "). Free some space or choose another folder with "
            + OutputSettings.OUT
            + ".",
        cause);
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "no folder can be made there";
    }
    String reason =
        e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage();
    return reason == null ? e.toString() : reason;
  }

  private Path target() throws IOException {
    Path absolute = given.toAbsolutePath();
    Path existing = nearestExisting(absolute);
    if (Files.isRegularFile(existing)) {
      throw new IOException(existing + " is not a folder");
    }
    Path real = Files.isSymbolicLink(existing) ? existing.toRealPath() : existing;
    int depth = existing.getNameCount();
    boolean whole = depth == absolute.getNameCount();
    return whole ? real : real.resolve(absolute.subpath(depth, absolute.getNameCount()));
  }

  private static Path nearestExisting(Path absolute) {
    Path path = absolute;
    while (path.getParent() != null && !Files.exists(path, NOFOLLOW_LINKS)) {
      path = path.getParent();
    }
    return path;
  }

  private static Path beside(Path folder) {
    return folder.resolveSibling("." + folder.getFileName() + PARTIAL);
  }

  private List<String> earlier(Path folder) {
    List<String> found = new ArrayList<>(names);
    found.removeIf(name -> !Files.exists(folder.resolve(name), NOFOLLOW_LINKS));
    return found;
  }

  private void checkEarlier(Path folder) {
    List<String> found = earlier(folder);
    for (String name : found) {
      if (Files.isDirectory(folder.resolve(name), NOFOLLOW_LINKS)) {
        throw new InputException(
            given
                + " has a folder called "
                + name
                + ". Move it, or choose another "
                + OutputSettings.OUT
                + ".");
      }
    }
    if (!overwrite && !found.isEmpty()) {
      throw new InputException(
          given
              + " already holds results ("
              + found.get(0)
              + "). Give "
              + OutputSettings.OVERWRITE
              + " to replace them, or choose another folder with "
              + OutputSettings.OUT
              + ".");
    }
  }

  /** Another writer may be swapping the folder, so it can be absent at any step. */
  private boolean canSwap(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent == null || folder.endsWith(".") || folder.endsWith("..")) {
      return false;
    }
    try {
      folder.getFileSystem().provider().checkAccess(folder, AccessMode.WRITE);
      return Staging.list(folder).stream()
              .allMatch(entry -> names.contains(entry.getFileName().toString()))
          && Files.isWritable(parent)
          && !Files.isSameFile(folder, Paths.get("").toAbsolutePath())
          && Files.getFileStore(folder).equals(Files.getFileStore(parent));
    } catch (NoSuchFileException absent) {
      return true;
    }
  }

  private static void flush(Path fresh) throws IOException {
    for (Path file : Staging.list(fresh)) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
    }
  }

  private void swap(Path folder, Path fresh, Path old) throws IOException {
    if (Files.exists(folder)
        && folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(fresh, Files.getPosixFilePermissions(folder));
    }
    if (overwrite && Files.exists(folder)) {
      Files.move(folder, old, ATOMIC_MOVE);
    } else {
      Staging.removeIfEmpty(folder);
    }
    try {
      Files.move(fresh, folder, ATOMIC_MOVE);
    } catch (IOException e) {
      if (Files.exists(old) && !Files.exists(folder)) {
        Files.move(old, folder, ATOMIC_MOVE);
      }
      checkEarlier(folder);
      throw e;
    }
  }

  private void merge(Path folder, Path fresh, Path old) throws IOException {
    Files.createDirectory(old);
    List<String> found = earlier(folder);
    try {
      for (int i = found.size() - 1; i >= 0; i--) {
        Files.move(folder.resolve(found.get(i)), old.resolve(found.get(i)), ATOMIC_MOVE);
      }
    } catch (IOException inUse) {
      moveFiles(old, folder);
      throw inUse;
    }
    moveFiles(fresh, folder);
  }

  private void moveFiles(Path from, Path to) throws IOException {
    List<Path> files = Staging.list(from);
    Path last = from.resolve(names.get(names.size() - 1));
    if (files.remove(last)) {
      files.add(last);
    }
    for (Path file : files) {
      Files.move(file, to.resolve(file.getFileName()), ATOMIC_MOVE);
    }
  }

  /** A writer sets the old files aside only when the new ones are complete. */
  private void finishAbandoned(Staging staging, Path folder) throws IOException {
    for (Path abandoned : staging.abandoned()) {
      Path fresh = abandoned.resolve(NEW);
      if (Files.exists(abandoned.resolve(OLD)) && Files.exists(fresh)) {
        if (!Files.exists(folder)) {
          Files.move(fresh, folder, ATOMIC_MOVE);
        } else if (!Files.exists(folder.resolve(names.get(names.size() - 1)))) {
          moveFiles(fresh, folder);
        }
      }
    }
    staging.discardAbandoned();
  }
}
