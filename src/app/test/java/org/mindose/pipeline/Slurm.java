package org.mindose.pipeline;

import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Map;
import org.mindose.Cli;
import org.mindose.Program;

/** One node with two CPUs, on loopback only, in the default partition {@code main} and in {@code site}. */
record Slurm(Path state) implements AutoCloseable {
    static Slurm start(Path folder) {
        Program.require("sbatch", "munged");
        assumeTrue(Program.isRoot(), "starting SLURM needs root");
        Slurm slurm = new Slurm(folder.resolve("slurm"));
        Cli started = Program.run(folder, Cli.HOME.resolve(".ci/slurm"), "start", slurm.state);
        assumeFalse(started.err().contains("does not resolve to loopback"), started.err());
        if (started.status() != 0) {
            slurm.close();
        }
        started.succeeded();
        return slurm;
    }

    Map<String, String> environment() {
        return Map.of("SLURM_CONF", state.resolve("slurm.conf").toString());
    }

    /** Runs one of SLURM's commands, and returns what it printed. */
    String command(Object... words) {
        return Program.start(state, environment(), words).finish().succeeded().err();
    }

    @Override
    public void close() {
        Program.run(state, Cli.HOME.resolve(".ci/slurm"), "stop", state);
    }
}
