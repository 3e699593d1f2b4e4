package org.mindose.cli;

import java.io.FileDescriptor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.steps.Installation;
import org.mindose.store.Output;

/**
 * The entry point of {@code java -jar mindose.jar} on any system. Like {@code bin/mindose}, it starts a second JVM with
 * mindose's JVM options and the bundled plugins.
 *
 * <p>A jar cannot declare JVM options, and these save a quarter of the CPU time. The user's JVM options, such as
 * {@code -Xmx4g}, are passed on. The plugins are unpacked into a temporary folder, which is deleted at exit.
 */
public final class Launcher {

    private static final Pattern OTHER_GARBAGE_COLLECTOR =
            Pattern.compile("-XX:\\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC");

    /**
     * The environment variables that the second JVM must not see. Their options are already among this JVM's arguments,
     * which are passed on.
     */
    private static final List<String> JVM_OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private Launcher() {}

    public static void main(String[] args) throws InterruptedException {
        try {
            System.exit(start(args).waitFor());
        } catch (IOException | InvalidPathException e) {
            Main.writer(FileDescriptor.err)
                    .println("Error: mindose could not start (" + e + "). It needs some free space in the folder "
                            + System.getProperty("java.io.tmpdir")
                            + "; name another with 'java -Djava.io.tmpdir=DIR -jar ...'.");
            System.exit(1);
        }
    }

    private static Process start(String[] args) throws IOException {
        String jar = System.getProperty("java.class.path");
        Path plugins = Path.of(jar).toRealPath().resolveSibling("plugins");
        Path home = Files.createTempDirectory("mindose-");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(home)));
        JarBundle.unpack(Path.of(jar), plugins, home);

        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions(home));
        command.addAll(List.of("-cp", jar, ChildJvm.class.getName()));
        // The arguments are URL-encoded: Windows would interpret their quotes, asterisks and backslashes a second time,
        // and JDK 17 may change their character encoding.
        Stream.concat(Stream.of(ProcessHandle.current().pid(), home, plugins), Stream.of(args))
                .map(argument -> URLEncoder.encode(argument.toString(), StandardCharsets.UTF_8)
                        .replace("*", "%2A"))
                .forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        JVM_OPTION_VARIABLES.forEach(builder.environment()::remove);
        return builder.start();
    }

    /** Returns the second JVM's options. The user's come last, so that they override the defaults. */
    @SuppressWarnings("SystemConsoleNull")
    private static List<String> jvmOptions(Path home) throws IOException {
        List<String> userOptions =
                new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        userOptions.addAll(
                List.of(System.getenv().getOrDefault("MINDOSE_JAVA_OPTS", "").split("\\s+", -1)));
        List<String> options = new ArrayList<>(Files.readAllLines(home.resolve("bin/jvm.options")));
        if (OTHER_GARBAGE_COLLECTOR.matcher(userOptions.toString()).find()) {
            options.remove("-XX:+UseSerialGC");
        }
        options.add("-D" + Main.TERMINAL_PROPERTY + "="
                + (System.console() != null && !"dumb".equals(System.getenv("TERM"))));
        options.addAll(userOptions);
        options.removeIf(option -> option.isEmpty() || option.startsWith("#"));
        return options;
    }

    /**
     * Stops the second JVM and deletes the temporary folder, in that order, since Windows cannot delete an open jar.
     */
    private static void cleanUp(Path home) {
        for (ProcessHandle child : ProcessHandle.current().children().toList()) {
            child.destroy();
            child.onExit().join();
        }
        try {
            Output.delete(home);
        } catch (UncheckedIOException e) {
            Main.writer(FileDescriptor.err)
                    .println("Note: the temporary folder " + home + " could not be removed (" + e + ").");
        }
    }

    /**
     * The entry point of the second JVM. Its URL-encoded arguments are the parent's process id, the temporary home
     * folder, the user's plugin folder, and then the user's arguments.
     */
    public static final class ChildJvm {

        private ChildJvm() {}

        @SuppressWarnings(
                "FutureReturnValueIgnored") // The future ends by halting the JVM, so nobody can read its result.
        public static void main(String[] args) {
            List<String> arguments = Stream.of(args)
                    .map(argument -> URLDecoder.decode(argument, StandardCharsets.UTF_8))
                    .toList();
            // Halt as soon as the parent JVM is gone, so that killing it stops the work.
            ProcessHandle.of(Long.parseLong(arguments.get(0)))
                    .map(ProcessHandle::onExit)
                    .orElseGet(() -> CompletableFuture.completedFuture(ProcessHandle.current()))
                    .thenRun(() -> Runtime.getRuntime().halt(1));
            System.setProperty(Installation.FOLDER_PROPERTY, arguments.get(1));
            System.setProperty(Installation.USER_PLUGINS_PROPERTY, arguments.get(2));
            Main.main(arguments.stream().skip(3).toArray(String[]::new));
        }
    }
}
