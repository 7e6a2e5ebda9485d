package org.eventtemplates.io.eeglab;

/** What a value means to a dataset, which tells a MAT reader how much of it to keep. */
enum Role {
  /** The file's variables, or a dataset's struct: newer files have its fields as variables. */
  DATASET,
  CHANNELS,
  EVENTS,
  /** The samples, or the name of their file. */
  SAMPLES,
  /** A text or one number. */
  SCALAR,
  UNUSED;

  /** The role of one of this value's fields. */
  Role ofField(String name) {
    switch (this) {
      case DATASET:
        return inDataset(name);
      case CHANNELS:
        return name.equals("labels") ? SCALAR : UNUSED;
      case EVENTS:
        return name.equals("urevent") || name.equals("bvmknum") ? UNUSED : SCALAR;
      default:
        return UNUSED;
    }
  }

  private static Role inDataset(String name) {
    switch (name) {
      case "EEG":
      case "ALLEEG":
        return DATASET;
      case "chanlocs":
        return CHANNELS;
      case "event":
        return EVENTS;
      case "data":
      case "EEGDATA":
        return SAMPLES;
      case "srate":
      case "nbchan":
      case "pnts":
      case "trials":
      case "datfile":
        return SCALAR;
      default:
        return UNUSED;
    }
  }
}
