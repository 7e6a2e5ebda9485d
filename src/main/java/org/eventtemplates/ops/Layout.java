package org.eventtemplates.ops;

import java.util.function.IntFunction;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.eventtemplates.model.FrameSignal;
import org.eventtemplates.model.Frames;
import org.eventtemplates.model.InputException;
import org.eventtemplates.model.Signal;
import org.eventtemplates.model.Trace;

/**
 * How an array divides into time and channels. Channels are numbered through the other dimensions,
 * the first of them fastest.
 */
final class Layout {
  final Interval interval;
  final int axis;

  /** The layout of an interval with time along an axis, or along the usual one if that is null. */
  Layout(Interval interval, Integer timeAxis) {
    int dimensions = interval.numDimensions();
    this.interval = new FinalInterval(interval);
    this.axis = timeAxis != null ? timeAxis : dimensions <= 2 ? 0 : dimensions - 1;
    if (axis < 0 || axis >= dimensions) {
      throw new InputException(
          "The time axis is "
              + axis
              + ", but the array has "
              + dimensions
              + " dimensions. Count them from 0.");
    }
    if (Intervals.isEmpty(interval)
        || interval.dimension(axis) > Integer.MAX_VALUE
        || Intervals.numElements(interval) / interval.dimension(axis) > Integer.MAX_VALUE) {
      throw new InputException(
          "The array "
              + Intervals.toString(interval)
              + " is empty, or has 2^31 samples or channels. Give a view of another size.");
    }
  }

  long start() {
    return interval.min(axis);
  }

  int samples() {
    return (int) interval.dimension(axis);
  }

  int channels() {
    return (int) (Intervals.numElements(interval) / samples());
  }

  /** Whether the array is best read a frame at a time. */
  boolean isMovie() {
    return interval.numDimensions() > 2 && axis > 0;
  }

  /** The array as a signal, not copied. */
  <T extends RealType<T>> Signal signal(RandomAccessibleInterval<T> array) {
    return isMovie() ? new FrameSignal(new ArrayFrames<>(array)) : new ArraySignal<>(array);
  }

  /**
   * A new array with these channels and another stretch of time.
   *
   * @param traces the values of each channel
   */
  RandomAccessibleInterval<DoubleType> array(long first, int length, IntFunction<double[]> traces) {
    long[] min = Intervals.minAsLongArray(interval);
    long[] size = Intervals.dimensionsAsLongArray(interval);
    min[axis] = first;
    size[axis] = length;
    long count = Intervals.numElements(size);
    if (8 * count > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "The output would need "
              + (count >> 17)
              + " MB, more than Java may use. Give a view of fewer channels.");
    }
    Img<DoubleType> image =
        count < 1 << 30
            ? new ArrayImgFactory<>(new DoubleType()).create(size)
            : new CellImgFactory<>(new DoubleType(), 64).create(size);
    RandomAccessibleInterval<DoubleType> array = Views.translate(image, min);
    RandomAccess<DoubleType> cell = array.randomAccess();
    for (int channel = 0; channel < channels(); channel++) {
      moveTo(cell, channel, first);
      for (double value : traces.apply(channel)) {
        cell.get().set(value);
        cell.fwd(axis);
      }
    }
    return array;
  }

  private void moveTo(RandomAccess<?> cell, int channel, long time) {
    long[] position = new long[interval.numDimensions()];
    long rest = channel;
    for (int d = 0; d < position.length; d++) {
      position[d] = d == axis ? time : interval.min(d) + rest % interval.dimension(d);
      rest /= d == axis ? 1 : interval.dimension(d);
    }
    cell.setPosition(position);
  }

  private final class ArraySignal<T extends RealType<T>> implements Signal {
    private final RandomAccessibleInterval<T> array;

    ArraySignal(RandomAccessibleInterval<T> array) {
      this.array = array;
    }

    @Override
    public int channels() {
      return Layout.this.channels();
    }

    @Override
    public int samples() {
      return Layout.this.samples();
    }

    @Override
    public void read(int channel, int from, int count, double[] out, int at) {
      if (count > 0) {
        RandomAccess<T> cell = array.randomAccess();
        moveTo(cell, channel, start() + from);
        readLine(cell, axis, count, out, at);
      }
    }
  }

  private final class ArrayFrames<T extends RealType<T>> implements Frames {
    private final RandomAccessibleInterval<T> array;

    ArrayFrames(RandomAccessibleInterval<T> array) {
      this.array = array;
    }

    @Override
    public int pixels() {
      return channels();
    }

    @Override
    public int count() {
      return samples();
    }

    @Override
    public boolean mayHaveMissing() {
      return !(array.getAt(Intervals.minAsLongArray(interval)) instanceof IntegerType);
    }

    @Override
    public Trace frame(int index) {
      int width = (int) interval.dimension(0);
      return (from, count, out, at) -> {
        RandomAccess<T> cell = array.randomAccess();
        int done = 0;
        while (done < count) {
          int stretch = Math.min(count - done, width - (from + done) % width);
          moveTo(cell, from + done, start() + index);
          readLine(cell, 0, stretch, out, at + done);
          done += stretch;
        }
      };
    }
  }

  /** It never steps past the last value, which a lazily loaded array would try to fetch. */
  private static <T extends RealType<T>> void readLine(
      RandomAccess<T> cell, int along, int count, double[] out, int at) {
    out[at] = cell.get().getRealDouble();
    for (int i = 1; i < count; i++) {
      cell.fwd(along);
      out[at + i] = cell.get().getRealDouble();
    }
  }
}
