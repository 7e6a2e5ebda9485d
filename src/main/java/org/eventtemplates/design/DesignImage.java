package org.eventtemplates.design;

import java.util.function.BiConsumer;
import net.imglib2.FinalInterval;
import net.imglib2.Localizable;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;

/** Computes the pixels of a design matrix as they are read, remembering the last row. */
final class DesignImage implements BiConsumer<Localizable, DoubleType> {
  private final Design design;
  private Row row;

  private DesignImage(Design design) {
    this.design = design;
  }

  static RandomAccessibleInterval<DoubleType> of(Design design) {
    return Views.interval(
        new FunctionRandomAccessible<>(2, () -> new DesignImage(design), DoubleType::new),
        new FinalInterval(design.unknowns(), design.samples()));
  }

  @Override
  public void accept(Localizable position, DoubleType pixel) {
    int sample = position.getIntPosition(1);
    int run = design.runs().indexOf(sample);
    double sum = 0;
    if (run >= 0 && !design.mask.get(sample)) {
      if (row == null || row.sample != sample) {
        row = new Row(design.trains, run, sample);
      }
      for (int i = 0; i < row.columns.length; i++) {
        sum += row.columns[i] == position.getIntPosition(0) ? row.weights[i] : 0;
      }
    }
    pixel.set(sum);
  }
}
