package org.mindose.numerics;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs independent jobs on a fixed number of threads. The results keep the order of the jobs, so they do not depend on
 * the number of threads.
 */
public record Workers(int threads) {
    public static final Workers ONE = new Workers(1);

    public <T, R> List<R> map(List<T> items, Function<T, R> job) {
        return map(items.size(), i -> job.apply(items.get(i)));
    }

    public <R> List<R> map(int count, IntFunction<R> job) {
        if (threads == 1 || count <= 1) {
            return IntStream.range(0, count).mapToObj(job).toList();
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, count));
        try {
            List<Future<R>> futures = IntStream.range(0, count)
                    .mapToObj(i -> pool.submit(() -> job.apply(i)))
                    .toList();
            return futures.stream().map(Workers::await).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    /** Waits for a job's result, and rethrows what the job threw. */
    private static <R> R await(Future<R> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }
}
