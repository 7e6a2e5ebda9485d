package org.eventtemplates.model;

import java.util.Optional;

/**
 * Where the channels of a movie lie in its frames. Pixels are numbered with x fastest, then y, then
 * colour, then slice, as in an ImageJ hyperstack.
 */
public final class Grid {
  private final int[] shape;
  private final double[] spacing;
  private final String unit;
  private final int[] pixels;
  private final ScannerSpace space;

  private Grid(int[] shape, double[] spacing, String unit, int[] pixels, ScannerSpace space) {
    this.shape = shape;
    this.spacing = spacing;
    this.unit = unit;
    this.pixels = pixels;
    this.space = space;
  }

  /** An uncalibrated grid in which channel i is pixel i. */
  public static Grid of(int width, int height, int colours, int slices) {
    return new Grid(
        new int[] {width, height, colours, slices}, new double[] {1, 1, 1}, "pixel", null, null);
  }

  /** This grid with a voxel size. */
  public Grid calibrated(double width, double height, double depth, String lengthUnit) {
    return new Grid(shape, new double[] {width, height, depth}, lengthUnit, pixels, space);
  }

  /** This grid at its place in a scanner or an atlas. */
  public Grid placed(ScannerSpace newSpace) {
    return new Grid(shape, spacing, unit, pixels, newSpace);
  }

  /** Where the voxels lie, if they come from a scan. */
  public Optional<ScannerSpace> space() {
    return Optional.ofNullable(space);
  }

  Grid select(int[] channels) {
    int[] chosen = new int[channels.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = pixel(channels[i]);
    }
    return new Grid(shape, spacing, unit, chosen, space);
  }

  /** The pixel that a channel comes from. Pixels that no channel comes from were left out. */
  public int pixel(int channel) {
    return pixels == null ? channel : pixels[channel];
  }

  /** Pixels along x. */
  public int width() {
    return shape[0];
  }

  /** Pixels along y. */
  public int height() {
    return shape[1];
  }

  /** The number of colour channels. */
  public int colours() {
    return shape[2];
  }

  /** Pixels along z. */
  public int slices() {
    return shape[3];
  }

  /** The voxel size along x (0), y (1) or z (2). */
  public double spacing(int axis) {
    return spacing[axis];
  }

  /** The unit of {@link #spacing}. */
  public String unit() {
    return unit;
  }
}
