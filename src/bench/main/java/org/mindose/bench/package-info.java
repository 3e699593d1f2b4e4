/**
 * Benchmarks that compare mindose's speed with that of another program on the same machine. {@code bin/benchmark} runs
 * them, outside CI.
 */
@NullMarked
package org.mindose.bench;

import org.jspecify.annotations.NullMarked;
