package org.eventtemplates.io;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.eventtemplates.io.fixtures.ArrayFiles;
import org.eventtemplates.io.fixtures.BrainVisionFiles;
import org.eventtemplates.io.fixtures.EdfFile;
import org.eventtemplates.io.fixtures.EeglabFiles;
import org.eventtemplates.io.fixtures.FifWriter;
import org.eventtemplates.io.fixtures.NwbFiles;
import org.eventtemplates.io.fixtures.Reading;
import org.eventtemplates.io.fixtures.WfdbFiles;
import org.eventtemplates.io.fixtures.XdfWriter;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Struct;

/** A small valid recording for each path through the readers. */
enum Specimen {
  WFDB(Specimen::wfdb),
  WFDB_SEGMENTS(Specimen::segments),
  EDF(folder -> edf(2, "EDF+D").write(folder.resolve("r.edf"))),
  BDF(folder -> edf(3, "BDF+C").write(folder.resolve("r.bdf"))),
  BRAINVISION_FRAMES(folder -> BrainVisionFiles.binary(folder, "IEEE_FLOAT_32", false, 20)),
  BRAINVISION_CHANNELS(folder -> BrainVisionFiles.binary(folder, "INT_16", true, 20)),
  BRAINVISION_TEXT_FRAMES(folder -> BrainVisionFiles.text(folder, '.', false, 20)),
  BRAINVISION_TEXT_CHANNELS(folder -> BrainVisionFiles.text(folder, ',', true, 20)),
  EEGLAB_PLAIN(folder -> eeglab(folder, dataset(), false, false)),
  EEGLAB_COMPRESSED(folder -> eeglab(folder, dataset(), true, true)),
  EEGLAB_FDT(Specimen::fdt),
  EEGLAB_HDF5(folder -> EeglabFiles.save73(folder.resolve("r.set"), 20, 1, false)),
  EEGLAB_HDF5_CHUNKS(folder -> EeglabFiles.save73(folder.resolve("r.set"), 10, 3, true)),
  NIFTI(folder -> ArrayFiles.nifti(5, 2).write(folder.resolve("r.nii"))),
  NIFTI_GZIPPED(folder -> ArrayFiles.nifti(5, 2).write(folder.resolve("r.nii.gz"))),
  FIF(folder -> new FifWriter().part(0, "").write(folder.resolve("r.fif"))),
  NWB(folder -> NwbFiles.session(folder.resolve("r.nwb"), false)),
  XDF(folder -> XdfWriter.small().write(folder.resolve("r.xdf"))),
  NPY(
      folder ->
          ArrayFiles.npy("32, 2", IntStream.range(0, 64).mapToDouble(i -> i / 8.0).toArray())
              .write(folder.resolve("r.npy"))),
  NPZ(
      folder ->
          ArrayFiles.zip(
              folder.resolve("r.npz"),
              "x.npy fs.npy",
              ArrayFiles.npy("4, 2, 2", ArrayFiles.waves(16)),
              ArrayFiles.npy("", 5))),
  MAT(
      folder ->
          EeglabFiles.save(
              folder.resolve("r.mat"),
              EeglabFiles.dataset(MatlabType.Single, 40, 1),
              false,
              false,
              ByteOrder.LITTLE_ENDIAN)),
  MAT_HDF5(folder -> EeglabFiles.save73(folder.resolve("r.mat"), 40, 1, true));

  private final Writer writer;

  Specimen(Writer writer) {
    this.writer = writer;
  }

  /** Writes the files into a folder, and returns the one to open. */
  Path write(Path folder) throws IOException {
    return writer.into(folder);
  }

  private static Path wfdb(Path folder) throws IOException {
    int[] samples = IntStream.range(0, 60).toArray();
    Files.write(folder.resolve("r.dat"), WfdbFiles.pack(212, samples));
    Files.write(folder.resolve("r.d8"), WfdbFiles.pack(8, samples));
    Files.write(folder.resolve("r.d310"), WfdbFiles.pack(310, samples));
    WfdbFiles.Annotations annotations = new WfdbFiles.Annotations().note("## time resolution: 720");
    Files.write(folder.resolve("r.atr"), annotations.add(9, 1).add(3000, 28).text("(N").toArray());
    return Reading.write(
        folder.resolve("r.hea"),
        "r 4 360 20",
        "r.dat 212x2 200(10)/mV 12 0 0 7 0 II",
        "r.dat 212:2 200 12 0 0 0 0 V",
        "r.d8 8+3 100 10 0 5 0 0 Resp",
        "r.d310 310x2:3+4 1");
  }

  private static Path segments(Path folder) throws IOException {
    Reading.replace(wfdb(folder), "310x2:3+4", "310");
    Reading.write(
        folder.resolve("l.hea"), "l 2 360 0", "~ 0x2 200 12 0 0 0 0 II", "~ 0 200 12 0 0 0 0 Resp");
    return Reading.write(folder.resolve("m.hea"), "m/4 2 360 45", "l 0", "r 20", "~ 5", "r 20");
  }

  private static EdfFile edf(int width, String variant) {
    return new EdfFile(width, variant, 3)
        .signal("A", "uV", 10, t -> t)
        .signal("B", "mV", 4, t -> -t)
        .signal("Status", "Boolean", 10, t -> t / 4 % 3)
        .annotations("+0.5||;+0.7^1|go|;", "+1.5||;", "+4||;+4.2|stop|;");
  }

  private static Struct dataset() {
    return EeglabFiles.dataset(MatlabType.Single, 10, 2);
  }

  private static Path fdt(Path folder) throws IOException {
    EeglabFiles.floats(folder.resolve("r.fdt"), 20);
    return eeglab(folder, dataset().set("data", Mat5.newString("r.fdt")), true, false);
  }

  private static Path eeglab(Path folder, Struct eeg, boolean flat, boolean compressed)
      throws IOException {
    return EeglabFiles.save(
        folder.resolve("r.set"), eeg, flat, compressed, ByteOrder.LITTLE_ENDIAN);
  }

  private interface Writer {
    Path into(Path folder) throws IOException;
  }
}
