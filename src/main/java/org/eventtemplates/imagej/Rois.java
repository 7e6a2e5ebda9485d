package org.eventtemplates.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.InputException;

/** Where ROIs come from. The ROI Manager is a window, so a headless run needs another source. */
@Internal
public final class Rois {
  private static final int MOST_BYTES = 1 << 26;

  private Rois() {}

  /** All the ROIs in the ROI Manager, or, if it has none, those in an image's overlay. */
  public static Roi[] of(ImagePlus image) {
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance();
    if (manager != null && manager.getCount() > 0) {
      return manager.getRoisAsArray();
    }
    return image.getOverlay() == null ? new Roi[0] : image.getOverlay().toArray();
  }

  /** The ROIs in a {@code .zip} or {@code .roi} file that the ROI Manager saved. */
  public static Roi[] read(Path file) {
    List<Roi> rois = new ArrayList<>();
    try {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(".roi")) {
        rois.add(decode(Files.newInputStream(file), String.valueOf(file.getFileName())));
      } else {
        try (ZipFile zip = new ZipFile(file.toFile())) {
          for (ZipEntry entry : Collections.list(zip.entries())) {
            if (entry.getName().endsWith(".roi") && !entry.getName().startsWith("__MACOSX")) {
              rois.add(decode(zip.getInputStream(entry), entry.getName()));
            }
          }
        }
      }
    } catch (IOException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw new InputException(
          file + ": it cannot be read as ROIs (" + e + "). Save them again from the ROI Manager.",
          e);
    }
    return rois.toArray(new Roi[0]);
  }

  private static Roi decode(InputStream source, String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream in = source) {
      byte[] block = new byte[8192];
      for (int n = in.read(block); n > 0 && bytes.size() < MOST_BYTES; n = in.read(block)) {
        bytes.write(block, 0, n);
      }
    }
    Roi roi = new RoiDecoder(bytes.toByteArray(), name).getRoi();
    if (roi == null) {
      throw new IOException(name + " is empty");
    }
    roi.setName(name.substring(0, name.length() - ".roi".length()));
    return roi;
  }
}
