package org.eventtemplates.io.eeglab;

import org.eventtemplates.io.mat.internal.Wanted;

/** The structs of a dataset, each with the fields that are read. */
enum Role implements Wanted {
  /** The file's variables, or a dataset's struct: newer files have its fields as variables. */
  DATASET,
  CHANNELS,
  EVENTS;

  @Override
  public Wanted ofField(String name) {
    switch (this) {
      case DATASET:
        return inDataset(name);
      case CHANNELS:
        return name.matches("labels|X|Y|Z|nosedir") ? SCALAR : NOTHING;
      default:
        return name.equals("urevent") || name.equals("bvmknum") ? NOTHING : SCALAR;
    }
  }

  private static Wanted inDataset(String name) {
    switch (name) {
      case "EEG":
      case "ALLEEG":
        return DATASET;
      case "chanlocs":
      case "chaninfo":
        return CHANNELS;
      case "event":
        return EVENTS;
      case "data":
      case "EEGDATA":
        return ARRAY;
      case "srate":
      case "nbchan":
      case "pnts":
      case "trials":
      case "datfile":
        return SCALAR;
      default:
        return NOTHING;
    }
  }
}
