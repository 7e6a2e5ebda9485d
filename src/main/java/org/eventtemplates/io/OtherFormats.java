package org.eventtemplates.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Well-known formats that are not read, each with a way to export it to one that is. */
final class OtherFormats {
  private static final String BY_MNE =
      "Export it with MNE-Python: mne.export.export_raw(\"recording.vhdr\", mne.io.read_raw(file))";
  private static final String AS_TABLE = "as CSV, with a column for each channel";
  private static final String IN_FIJI =
      "Open it in Fiji and run Estimate Templates on the image, or save it with File > Save As >"
          + " Tiff";

  private static final int EDF_FIXED_BYTES = 256;

  private static final List<Format> FORMATS =
      Arrays.asList(
          new Format(
              "a microscope's or scanner's own file",
              IN_FIJI,
              "czi",
              "lif",
              "nd2",
              "oib",
              "oir",
              "ims",
              "dcm",
              "avi"),
          new Format("a GDF file", BY_MNE, "gdf"),
          new Format("a Neuroscan or ANT file", BY_MNE, "cnt"),
          new Format("an EGI recording", BY_MNE, "mff"),
          new Format("an MEG system's own recording", BY_MNE, "ds", "sqd", "con"),
          new Format("a SNIRF file", BY_MNE, "snirf"),
          new Format("an Axon file", "Load it with pyabf and save it " + AS_TABLE, "abf"),
          new Format(
              "an electrophysiology system's own file",
              "Load it with the Python package Neo and save it " + AS_TABLE,
              "smr",
              "smrx",
              "plx",
              "nev",
              "ns5",
              "ns6",
              "ncs",
              "rhd",
              "trc"),
          new Format(
              "an HDF5 file", "Load it with h5py and save the array with numpy.save", "h5", "hdf5"),
          new Format("a spreadsheet", "Save it as .xlsx or CSV", "xls", "xlsb", "ods"),
          new Format("an archive", "Unpack it first", "zip", "gz", "bz2", "xz", "7z", "tar"));

  /** The first bytes of a file, and the extension that they stand for. */
  private static final String[][] SIGNATURES = {
    {"Brain Vision Data Exchange Marker", "vmrk"},
    {"BrainVision Data Exchange Marker", "vmrk"},
    {"\u00ffBIOSEMI", "bdf"},
    {"Brain Vision Data Exchange Header", "vhdr"},
    {"BrainVision Data Exchange Header", "vhdr"},
    {"II*\0", "tif"},
    {"MM\0*", "tif"},
    {"\0\0\0d\0\0\0\u001f", "fif"},
    {"XDF:", "xdf"},
    {"GDF ", "gdf"},
    {"\u0089HDF", "h5"},
    {"MATLAB ", "mat"},
    {"\u0093NUMPY", "npy"},
    {"\\\u0001\0\0", "nii"},
    {"PK\u0003\u0004", "zip"},
    {"\u001f\u008b", "gz"}
  };

  private OtherFormats() {}

  /** What a file of this name is and how to export it, if its ending is a well-known one. */
  static Optional<String> advice(String name) {
    return FORMATS.stream()
        .filter(format -> format.endings.stream().anyMatch(end -> Names.hasEnding(name, end)))
        .findFirst()
        .map(format -> "it is " + format.what + ", which is not read. " + format.cure + ".");
  }

  /** The extension that a file's first bytes suggest; empty if they suggest none. */
  static String extensionBySignature(Path file) throws IOException {
    byte[] head = new byte[4096];
    int length;
    try (InputStream in = Files.newInputStream(file)) {
      length = Math.max(0, in.read(head));
    }
    String text = new String(head, 0, length, StandardCharsets.ISO_8859_1);
    for (String[] signature : SIGNATURES) {
      if (text.startsWith(signature[0])) {
        return signature[1];
      }
    }
    if (text.startsWith("0       ") && text.lastIndexOf('\n', EDF_FIXED_BYTES) < 0) {
      return "edf";
    }
    return text.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c)) ? "txt" : "";
  }

  private static final class Format {
    private final String what;
    private final String cure;
    private final List<String> endings;

    Format(String what, String cure, String... endings) {
      this.what = what;
      this.cure = cure;
      this.endings = Arrays.asList(endings);
    }
  }
}
