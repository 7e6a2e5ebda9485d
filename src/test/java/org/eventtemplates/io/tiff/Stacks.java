package org.eventtemplates.io.tiff;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;

/** TIFF files for tests, written by ImageJ, by the JDK, and byte by byte. */
public final class Stacks {
  private Stacks() {}

  /** A pixel from 0 to 250, with both repeats and variety for a codec to work on. */
  static int value(int plane, int pixel) {
    return pixel % 40 < 9 ? plane : (int) ((long) pixel * pixel / 7 % 241 + plane) % 251;
  }

  /** A stack of 5 x 3 pixels at 4 Hz. */
  public static ImagePlus image(int bits, int colours, int slices, int frames) {
    ImageStack stack = ImageStack.create(5, 3, colours * slices * frames, bits);
    for (int plane = 0; plane < stack.size(); plane++) {
      for (int pixel = 0; pixel < 15; pixel++) {
        stack.setVoxel(pixel % 5, pixel / 5, plane, value(plane, pixel));
      }
    }
    ImagePlus image = new ImagePlus("test", stack);
    image.setDimensions(colours, slices, frames);
    image.getCalibration().frameInterval = 250;
    image.getCalibration().setTimeUnit("msec");
    return image;
  }

  /** Saves an image as ImageJ does. */
  public static Path save(ImagePlus image, Path file) {
    new FileSaver(image).saveAsTiff(file.toString());
    return file;
  }

  /** Three square 16-bit planes, by the JDK's writer. */
  public static Path compressed(String codec, boolean tiled, int side, Path file)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam options = writer.getDefaultWriteParam();
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionType(codec);
    if (tiled) {
      options.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      options.setTiling(128, 96, 0, 0);
    }
    Files.deleteIfExists(file);
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int plane = 0; plane < 3; plane++) {
        BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_USHORT_GRAY);
        for (int pixel = 0; pixel < side * side; pixel++) {
          image.getRaster().setSample(pixel % side, pixel / side, 0, 257 * value(plane, pixel));
        }
        writer.writeToSequence(new IIOImage(image, null, null), options);
      }
      writer.endWriteSequence();
    } finally {
      writer.dispose();
    }
    return file;
  }

  /**
   * A BigTIFF with a directory for each strip of data, which is one whole image.
   *
   * @param tags pairs of a tag and its value
   */
  public static byte[] big(String description, long[] tags, byte[]... strips) {
    byte[] text = (description + "        ").getBytes(StandardCharsets.UTF_8);
    ByteBuffer out = ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);
    out.putShort((short) 0x4949).putShort((short) 43).putInt(8).putLong(16 + text.length).put(text);
    int count = tags.length / 2 + 3;
    for (int i = 0; i < strips.length; i++) {
      long data = out.position() + 16 + 20 * count;
      out.putLong(count);
      for (int t = 0; t < tags.length; t += 2) {
        out.putShort((short) tags[t]).putShort((short) 16).putLong(1).putLong(tags[t + 1]);
      }
      out.putShort((short) 270).putShort((short) 2).putLong(text.length).putLong(16);
      out.putShort((short) 273).putShort((short) 16).putLong(1).putLong(data);
      out.putShort((short) 279).putShort((short) 16).putLong(1).putLong(strips[i].length);
      out.putLong(i + 1 < strips.length ? data + strips[i].length : 0).put(strips[i]);
    }
    return Arrays.copyOf(out.array(), out.position());
  }
}
