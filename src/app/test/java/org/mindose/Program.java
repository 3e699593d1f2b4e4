package org.mindose;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A program in a process of its own, with its output and errors together in a file. */
public record Program(Process process, Path log) {
    public static Program start(Path folder, Map<String, String> environment, Object... command) {
        try {
            Path log = Files.createTempFile("mindose-test", ".log");
            log.toFile().deleteOnExit();
            ProcessBuilder builder = new ProcessBuilder(Cli.words(command))
                    .directory(Files.createDirectories(folder).toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            process.getOutputStream().close();
            return new Program(process, log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Cli run(Path folder, Object... command) {
        return start(folder, Map.of(), command).finish();
    }

    /** Skips a test that needs a missing tool, except in CI, where nothing may be skipped for that. */
    public static void require(String... tools) {
        boolean present = Arrays.stream(tools)
                .allMatch(tool ->
                        run(Cli.HOME, "bash", "-c", "command -v \"$0\"", tool).status() == 0);
        assumeTrue(present || System.getenv("CI") != null, "needs " + List.of(tools));
    }

    public static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }

    public Cli finish() {
        if (process.onExit().completeOnTimeout(null, 12, TimeUnit.MINUTES).join() == null) {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroyForcibly();
            throw new AssertionError("timed out: " + Cli.read(log));
        }
        return new Cli(process.exitValue(), "", Cli.read(log));
    }

    /** Waits until something is so, which must be before the program ends. */
    public void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            assertTrue(process.isAlive(), () -> Cli.read(log));
            Thread.sleep(50);
        }
    }
}
