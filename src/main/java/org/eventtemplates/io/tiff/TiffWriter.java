package org.eventtemplates.io.tiff;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eventtemplates.internal.Internal;
import org.eventtemplates.model.Templates;

/** Saves a movie's templates. */
@Internal
public final class TiffWriter {
  private TiffWriter() {}

  /**
   * Writes the hyperstack of {@link TemplateImages#toImage} as an ImageJ TIFF, which {@link
   * TemplateImages#read} opens again.
   */
  public static void write(Templates templates, Path file) throws IOException {
    ImagePlus image = TemplateImages.toImage(templates);
    FileInfo info = image.getFileInfo();
    String description = new FileSaver(image).getDescriptionString().replace("\0", "");
    if (image.getNChannels() > 1) {
      description += "mode=grayscale\n";
    }
    info.description = description + TemplateNotes.lines(templates) + '\0';
    info.sliceLabels = image.getStack().getSliceLabels();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      new TiffEncoder(info).write(out);
    }
  }
}
