package org.mindose.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.mindose.store.Json;
import org.mindose.store.Output;

/**
 * Compiles and runs Stan programs. Programs and draws stay in {@code src/bench/target/stan}, since both take minutes to
 * make.
 */
record CmdStan(Path home, int draws) {
    static final Path WORK = Bench.HOME.resolve("src/bench/target/stan");

    private static final int CHAINS = 4;

    static CmdStan fromEnvironment() {
        String home = System.getenv("CMDSTAN");
        if (home == null || !Files.isRegularFile(Path.of(home, "makefile"))) {
            throw new IllegalStateException(
                    "Set CMDSTAN to CmdStan's folder; docs/evidence.md says how to install it.");
        }
        return new CmdStan(
                Path.of(home), Integer.parseInt(Objects.requireNonNullElse(System.getenv("STAN_DRAWS"), "1000")));
    }

    /**
     * Runs the chains one after another, in a folder named after the job. Each warms up for half as many iterations as
     * it keeps.
     */
    StanFit sample(StanProgram program, String job) {
        Path binary = compile(program.name());
        Path folder = WORK.resolve("draws-" + job);
        Output.into(folder, out -> out.write("data.json", Json.compact(program.data())));
        List<Path> chains = new ArrayList<>();
        double seconds = 0;
        for (int chain = 1; chain <= CHAINS; chain++) {
            String start = Json.compact(program.start(new SplittableRandom(chain)));
            Output.into(folder, out -> out.write("start.json", start));
            Path file = folder.resolve("chain-" + chain + ".csv");
            List<Object> command =
                    new ArrayList<>(List.of(binary, "sample", "num_warmup=" + draws / 2, "num_samples=" + draws));
            command.addAll(program.tuning());
            command.add("id=" + chain);
            command.addAll(
                    List.of("data", "file=" + folder.resolve("data.json"), "init=" + folder.resolve("start.json")));
            command.addAll(List.of("random", "seed=1", "output", "file=" + file));
            seconds += Bench.cpuSeconds(command.toArray());
            chains.add(file);
        }
        return StanFit.read(chains, seconds);
    }

    /** Compiles with every optimisation that CmdStan offers, unless the program is unchanged. */
    private synchronized Path compile(String name) {
        Path source = Bench.HOME.resolve("src/bench/peer/" + name + ".stan");
        Path copy = WORK.resolve(name + ".stan");
        try {
            Files.createDirectories(WORK);
            if (!Files.exists(copy) || Files.mismatch(source, copy) >= 0) {
                Files.copy(source, copy, StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Path binary = WORK.resolve(name);
        Bench.run(
                "make",
                "-C",
                home,
                "STANCFLAGS=--O1",
                "STAN_NO_RANGE_CHECKS=true",
                "STAN_CPP_OPTIMS=true",
                "CXXFLAGS_OPTIM=-march=native",
                binary);
        return binary;
    }
}
