package org.eventtemplates.linalg;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.eventtemplates.internal.Internal;

/**
 * Parallel loops. Callers cut work into pieces by its size alone and let each piece write its own
 * output, so results are the same for any number of threads.
 */
@Internal
public final class Parallel {
  private static final ThreadLocal<Runnable> PULSE = ThreadLocal.withInitial(() -> () -> {});

  private Parallel() {}

  /** Runs work whose loops call {@code pulse} between their pieces; it may throw to stop them. */
  public static <T> T withPulse(Runnable pulse, Supplier<T> work) {
    Runnable outer = PULSE.get();
    PULSE.set(pulse);
    try {
      return work.get();
    } finally {
      PULSE.set(outer);
    }
  }

  /** Calls the pulse, from a long loop that is not one of these. */
  public static void pulse() {
    PULSE.get().run();
  }

  /** Runs work whose parallel loops use at most this many threads; otherwise they use all cores. */
  public static <T> T withThreads(int threads, Supplier<T> work) {
    ForkJoinPool pool = new ForkJoinPool(Math.max(1, threads));
    AtomicReference<T> result = new AtomicReference<>();
    Loop once = new Loop(1, index -> result.set(work.get()));
    try {
      pool.invoke(new Helper(once));
    } finally {
      pool.shutdown();
    }
    once.rethrow();
    return result.get();
  }

  /** The number of threads that a loop started here would use. */
  public static int threads() {
    ForkJoinPool pool = ForkJoinTask.getPool();
    return pool == null || pool == ForkJoinPool.commonPool()
        ? Runtime.getRuntime().availableProcessors()
        : pool.getParallelism();
  }

  /**
   * Calls {@code body} for 0 to {@code count - 1}, started in order; rethrows the first failure.
   */
  public static void forEach(int count, IntConsumer body) {
    Loop loop = new Loop(count, body);
    Helper[] helpers = new Helper[count < 2 ? 0 : Math.min(count, threads()) - 1];
    for (int i = 0; i < helpers.length; i++) {
      helpers[i] = new Helper(loop);
      helpers[i].fork();
    }
    loop.run();
    for (int i = helpers.length - 1; i >= 0; i--) {
      if (!helpers[i].tryUnfork()) {
        helpers[i].join();
      }
    }
    loop.rethrow();
  }

  /** The same if {@code parallel}; otherwise a plain loop. */
  public static void forEach(int count, boolean parallel, IntConsumer body) {
    if (parallel) {
      forEach(count, body);
    } else {
      for (int i = 0; i < count; i++) {
        body.accept(i);
      }
    }
  }

  /** Hands out indices, and keeps a failure as it was thrown: a fork-join task would copy it. */
  private static final class Loop implements Runnable {
    private final int count;
    private final IntConsumer body;
    private final Runnable pulse = PULSE.get();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Loop(int count, IntConsumer body) {
      this.count = count;
      this.body = body;
    }

    @Override
    public void run() {
      Runnable outer = PULSE.get();
      PULSE.set(pulse);
      try {
        for (int i = next.getAndIncrement();
            i < count && failure.get() == null;
            i = next.getAndIncrement()) {
          pulse.run();
          body.accept(i);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        PULSE.set(outer);
      }
    }

    void rethrow() {
      Throwable thrown = failure.get();
      if (thrown instanceof Error) {
        throw (Error) thrown;
      }
      if (thrown != null) {
        throw (RuntimeException) thrown;
      }
    }
  }

  private static final class Helper extends RecursiveAction {
    private static final long serialVersionUID = 1L;
    private final transient Loop loop;

    Helper(Loop loop) {
      this.loop = loop;
    }

    @Override
    protected void compute() {
      loop.run();
    }
  }
}
