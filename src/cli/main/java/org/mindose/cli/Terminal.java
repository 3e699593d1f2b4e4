package org.mindose.cli;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Properties;

/** Standard output and error, and what is known of the screen behind them. */
final class Terminal {

    /** The system property by which a launcher says that messages reach a terminal. */
    static final String PRESENT = "mindose.terminal";

    private Terminal() {}

    static boolean isPresent() {
        return Boolean.getBoolean(PRESENT);
    }

    /** JDK 22 to 24 have a console even without a terminal, and a method that says so. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean hasConsole() {
        Console console = System.console();
        try {
            return console != null
                    && !"dumb".equals(System.getenv("TERM"))
                    && (Runtime.version().feature() < 22
                            || Console.class
                                    .getMethod("isTerminal")
                                    .invoke(console)
                                    .equals(true));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("every JDK from 22 on has isTerminal", e);
        }
    }

    static PrintWriter out() {
        return writer(FileDescriptor.out, charset("stdout", System.getProperties()));
    }

    static PrintWriter err() {
        return writer(FileDescriptor.err, charset("stderr", System.getProperties()));
    }

    /**
     * Returns UTF-8, but for a console with a code page of its own, as on Windows. For a file or a pipe, the JDK names no
     * encoding, or the system's.
     */
    static Charset charset(String stream, Properties system) {
        String name = system.getProperty(stream + ".encoding", system.getProperty("sun." + stream + ".encoding"));
        return name == null || name.equals(system.getProperty("native.encoding")) || !Charset.isSupported(name)
                ? StandardCharsets.UTF_8
                : Charset.forName(name);
    }

    private static PrintWriter writer(FileDescriptor stream, Charset charset) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), charset)), true);
    }
}
