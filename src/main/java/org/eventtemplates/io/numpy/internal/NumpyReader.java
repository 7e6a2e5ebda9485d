package org.eventtemplates.io.numpy.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.eventtemplates.io.Limits;
import org.eventtemplates.io.ReadOptions;
import org.eventtemplates.io.array.internal.StoredValue;
import org.eventtemplates.io.array.internal.StreamedArray;
import org.eventtemplates.io.array.internal.VariableReader;
import org.eventtemplates.io.raw.Companions;
import org.eventtemplates.io.raw.Faults;
import org.eventtemplates.io.raw.SampleType;
import org.eventtemplates.model.InputException;
import org.eventtemplates.settings.internal.FormatSettings;

/**
 * Reads an .npy array, the arrays of an .npz archive, or a Suite2p folder. No pickle is ever
 * opened.
 */
public final class NumpyReader extends VariableReader {
  private static final List<String> SUITE2P =
      Arrays.asList("F", "Fneu", "spks", "F_chan2", "Fneu_chan2", "iscell");
  private static final String ENDING = ".npy";

  /** A reader; it has no state. */
  public NumpyReader() {
    super(FormatSettings.TimePlace.FIRST);
  }

  @Override
  public List<String> extensions() {
    return Arrays.asList("npy", "npz");
  }

  @Override
  public boolean readsFolder(Path folder) throws IOException {
    return !planes(folder).isEmpty();
  }

  /** The folders of Suite2p's traces: this one, or those in it or in its folder "suite2p". */
  private static List<Path> planes(Path folder) throws IOException {
    if (isPlane(folder)) {
      return Collections.singletonList(folder);
    }
    try (Stream<Path> inside =
        Files.list(
            Files.isDirectory(folder.resolve("suite2p")) ? folder.resolve("suite2p") : folder)) {
      return inside
          .filter(
              plane ->
                  plane.getFileName().toString().matches("plane\\d+|combined") && isPlane(plane))
          .sorted()
          .collect(Collectors.toList());
    }
  }

  private static boolean isPlane(Path folder) {
    return Files.isRegularFile(folder.resolve("F.npy"))
        && Files.isRegularFile(folder.resolve("iscell.npy"));
  }

  /** The folders that are read for a path; none for an array that is not Suite2p's. */
  private static List<Path> folders(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      return planes(file);
    }
    Path folder = file.resolveSibling("");
    return SUITE2P.contains(Companions.stem(file))
            && file.toString().endsWith(ENDING)
            && isPlane(folder)
        ? Collections.singletonList(folder)
        : Collections.emptyList();
  }

  private static List<Path> arrays(Path plane) {
    return SUITE2P.stream()
        .map(name -> plane.resolve(name + ENDING))
        .filter(Files::isRegularFile)
        .collect(Collectors.toList());
  }

  @Override
  public List<Path> companions(Path file, ReadOptions options) throws IOException {
    return folders(file).stream()
        .flatMap(plane -> arrays(plane).stream())
        .collect(Collectors.toList());
  }

  /** One of Suite2p's files stands for its folder with that series chosen. */
  @Override
  protected ReadOptions choice(Path file, ReadOptions options) throws IOException {
    boolean named =
        !Files.isDirectory(file)
            && !folders(file).isEmpty()
            && !options.settings().has(FormatSettings.SERIES);
    return named
        ? options.withSettings(
            options.settings().with(FormatSettings.SERIES, Companions.stem(file)))
        : options;
  }

  @Override
  protected StoredValue variables(Path file, ReadOptions options) throws IOException {
    Map<String, List<StoredValue>> fields = new LinkedHashMap<>();
    List<Path> planes = folders(file);
    for (Path plane : planes) {
      Map<String, List<StoredValue>> own = planes.size() == 1 ? fields : new LinkedHashMap<>();
      for (Path array : arrays(plane)) {
        own.put(Companions.stem(array), Collections.singletonList(plain(array)));
      }
      if (planes.size() > 1) {
        fields.put(plane.getFileName().toString(), Collections.singletonList(StoredValue.of(own)));
      }
    }
    if (planes.isEmpty() && Companions.extension(file.toString()).equals("npz")) {
      unzip(file, fields);
    } else if (planes.isEmpty()) {
      fields.put("", Collections.singletonList(plain(file)));
    }
    return StoredValue.of(fields);
  }

  private static StoredValue plain(Path file) throws IOException {
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      NpyHeader header = new NpyHeader(file, in);
      SampleType type =
          header.type.orElseThrow(
              () ->
                  new InputException(
                      file
                          + ": it holds pickled objects, which are never opened, or records, texts, half or complex numbers. Save a plain array of numbers, as with numpy.save(file, array.astype(float))."));
      return header.isArray()
          ? StoredValue.of(
              StreamedArray.plain(file, header.start, type, header.order, header.shape),
              header.columnMajor)
          : header.small(in);
    } catch (EOFException e) {
      throw Faults.damaged(file, "it is truncated");
    }
  }

  private static void unzip(Path file, Map<String, List<StoredValue>> fields) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      Limits.check(file, "variables", zip.size(), Limits.CHANNELS);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(ENDING)) {
          try (DataInputStream in =
              new DataInputStream(new BufferedInputStream(zip.getInputStream(entry)))) {
            NpyHeader header = new NpyHeader(file, in);
            StoredValue value =
                header.isArray()
                    ? StoredValue.of(
                        StreamedArray.packed(
                            file,
                            () -> values(file, entry),
                            header.type.get(),
                            header.order,
                            header.shape),
                        header.columnMajor)
                    : header.small(in);
            fields.put(
                entry.getName().replaceFirst("\\.npy$", ""), Collections.singletonList(value));
          }
        }
      }
    } catch (EOFException | ZipException | IllegalArgumentException e) {
      throw Faults.damaged(file, "it is not a whole NumPy archive");
    }
  }

  /** The values of an entry; closing the stream checks their sum. */
  private static InputStream values(Path file, ZipEntry entry) throws IOException {
    ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    try {
      CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
      DataInputStream in =
          new DataInputStream(checked) {
            @Override
            public void close() throws IOException {
              try (ZipFile closed = zip) {
                if (read() >= 0 || checked.getChecksum().getValue() != entry.getCrc()) {
                  throw new ZipException(closed.getName());
                }
              }
            }
          };
      new NpyHeader(file, in);
      return in;
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }
}
