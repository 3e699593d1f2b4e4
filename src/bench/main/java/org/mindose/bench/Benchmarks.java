package org.mindose.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mindose.store.Csv;
import org.mindose.store.Output;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs one part of the benchmark, and writes its table. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) throws IOException, RunnerException {
        Path scratch = Files.createTempDirectory("mindose-bench");
        try {
            Csv table = switch (args[0]) {
                case "cmaes" -> new AgainstCmaes(scratch).measure();
                case "stan" -> new AgainstStan(scratch).measure();
                case "general" -> new GeneralAgainstStan(scratch, Path.of(args[1])).measure();
                case "large" -> new LargeCohort(Path.of(args[1])).measure();
                case "scaling" -> new Scaling(scratch).measure();
                case "costs" -> new Costs(scratch).measure();
                case "jmh" -> jmh();
                default ->
                    throw new IllegalArgumentException(
                            "The parts are cmaes, stan, general, large, scaling, costs and jmh.");
            };
            Output.into(Bench.RESULTS, out -> out.write("speed-" + args[0] + ".csv", table));
            System.out.print(table);
        } finally {
            Output.delete(scratch);
        }
    }

    private static Csv jmh() throws RunnerException {
        Csv table = new Csv("benchmark,microseconds_per_patient,error");
        new Runner(new OptionsBuilder().include(HotPath.class.getSimpleName()).build())
                .run()
                .forEach(run -> table.row(
                        run.getPrimaryResult().getLabel(),
                        Bench.brief(run.getPrimaryResult().getScore()),
                        Bench.brief(run.getPrimaryResult().getScoreError())));
        return table;
    }
}
