package org.mindose.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mindose.store.Csv;
import org.mindose.store.Output;

/** Runs one part of the benchmark, and writes its table. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) throws IOException {
        Path scratch = Files.createTempDirectory("mindose-bench");
        try {
            Csv table = switch (args[0]) {
                case "stan" -> new Model217AgainstStan(scratch).measure();
                case "general" -> new GeneralAgainstStan(scratch, Path.of(args[1])).measure();

                default -> throw new IllegalArgumentException("The parts are stan and general.");
            };
            Output.into(Bench.RESULTS, out -> out.write("speed-" + args[0] + ".csv", table));
            System.out.print(table);
        } finally {
            Output.delete(scratch);
        }
    }
}
