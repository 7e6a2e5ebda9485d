package org.eventtemplates.ops;

import net.imglib2.AbstractWrappedInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;

/** An array of doubles that a subclass adds meaning to. */
abstract class ArrayView extends AbstractWrappedInterval<RandomAccessibleInterval<DoubleType>>
    implements RandomAccessibleInterval<DoubleType> {
  ArrayView(RandomAccessibleInterval<DoubleType> array) {
    super(array);
  }

  @Override
  public RandomAccess<DoubleType> randomAccess() {
    return sourceInterval.randomAccess();
  }

  @Override
  public RandomAccess<DoubleType> randomAccess(Interval interval) {
    return sourceInterval.randomAccess(interval);
  }

  @Override
  public DoubleType getType() {
    return new DoubleType();
  }
}
