package org.eventtemplates.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * A writer's turn in a hidden scratch folder. The operating system's lock ends with the process, so
 * whatever the next writer finds there was abandoned. Each writer still has a subfolder of its own,
 * because some cluster file systems have no locks, or none between nodes.
 */
final class Staging implements Closeable {
  private static final String LOCK = "lock";
  private static final long PAUSE_NANOS = 10_000_000;

  private final Path root;
  private final Path own;
  private FileChannel channel;
  private boolean locked;

  private Staging(Path root) {
    this.root = root;
    this.own = root.resolve(Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  /** Waits for the turn. */
  static Staging open(Path root) throws IOException {
    Staging staging = new Staging(root);
    while (!staging.enter()) {
      LockSupport.parkNanos(PAUSE_NANOS);
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("stopped while waiting for another writer");
      }
    }
    return staging;
  }

  /**
   * Each writer removes the lock file, so the turn counts only if the file is the same from before
   * it was opened until after it was locked.
   */
  private boolean enter() throws IOException {
    Path lock = root.resolve(LOCK);
    boolean entered = false;
    try {
      Files.createDirectories(root);
      if (!Files.exists(lock)) {
        Files.createFile(lock);
      }
      String before = identity(lock);
      channel = FileChannel.open(lock, StandardOpenOption.WRITE);
      if (tryLock() && before.equals(identity(lock))) {
        Files.createDirectory(own);
        entered = true;
      }
      return entered;
    } catch (NoSuchFileException | OverlappingFileLockException e) {
      return false;
    } catch (FileAlreadyExistsException e) {
      if (Files.isRegularFile(root)
          || Files.isSymbolicLink(root)
          || !Files.isDirectory(root.getParent())) {
        throw e;
      }
      return false;
    } finally {
      if (!entered && channel != null) {
        channel.close();
      }
    }
  }

  private boolean tryLock() {
    try {
      locked = channel.tryLock() != null;
      return locked;
    } catch (IOException unsupported) {
      locked = false;
      return true;
    }
  }

  private static String identity(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    return attributes.fileKey() + " " + attributes.lastModifiedTime().toMillis();
  }

  /** This writer's subfolder. */
  Path own() {
    return own;
  }

  /** The subfolders of dead writers. */
  List<Path> abandoned() throws IOException {
    List<Path> found = locked ? list(root) : new ArrayList<>();
    found.removeIf(entry -> !Files.isDirectory(entry) || entry.equals(own));
    return found;
  }

  /** Deletes them, each after a rename, so that no half-deleted one is ever put in place. */
  void discardAbandoned() throws IOException {
    for (Path entry : abandoned()) {
      delete(Files.move(entry, own.resolve(entry.getFileName())));
    }
  }

  @Override
  public void close() throws IOException {
    try {
      delete(own);
      Files.deleteIfExists(root.resolve(LOCK));
    } finally {
      channel.close();
    }
    removeIfEmpty(root);
  }

  static boolean removeIfEmpty(Path folder) throws IOException {
    try {
      return Files.deleteIfExists(folder);
    } catch (DirectoryNotEmptyException inUse) {
      return false;
    }
  }

  /** The entries of a folder, sorted; none if it does not exist. */
  static List<Path> list(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path entry : stream) {
        entries.add(entry);
      }
    } catch (NoSuchFileException absent) {
      return entries;
    }
    Collections.sort(entries);
    return entries;
  }

  private static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : list(path)) {
        delete(entry);
      }
    }
    Files.deleteIfExists(path);
  }
}
