package org.mindose.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.notice.BadInputException;

/** Jimfs gives each system's separators, roots and rules for names and letter case. It has no locks between processes. */
class ResultPublisherTest {

    private static final List<String> RESULTS =
            List.of("doses.csv", "fits/217/fit.json", "report.html", "starting-dose.csv", "summary.json");

    @TempDir
    Path folder;

    static List<Named<Configuration>> systems() {
        return List.of(Named.of("Windows", Configuration.windows()), Named.of("macOS", Configuration.osX()));
    }

    private static void publish(Path out, String text) throws IOException {
        Path source = Files.writeString(out.resolveSibling("source"), text);
        new ResultPublisher(out).publish(RESULTS.stream().collect(Collectors.toMap(name -> name, name -> source)));
    }

    private static List<String> visible(Path out) {
        return Folders.files(out).keySet().stream()
                .filter(name -> !name.equals(".published"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("systems")
    void aSecondRunSetsTheFirstAsideAndThenReplacesIt(Configuration system) throws IOException {
        try (FileSystem disk = Jimfs.newFileSystem(system)) {
            Path out = disk.getPath("mes résultats").toAbsolutePath();
            try (OutputLock unused = OutputLock.on(out)) {
                assertThrows(BadInputException.class, () -> OutputLock.on(out.resolveSibling("MES résultats")));
                publish(out, "first");
                new ResultPublisher(out).prepare(List.of());
                assertEquals(RESULTS, visible(out.resolve("previous-run")));
                assertFalse(Files.exists(out.resolve("fits")));
                publish(out, "second");
            }
            assertEquals(RESULTS, visible(out));
            assertEquals("second", Files.readString(out.resolve("fits/217/fit.json")));
        }
    }

    @ParameterizedTest
    @MethodSource("systems")
    void aUsersFileIsNotOverwrittenInAnyLetterCase(Configuration system) throws IOException {
        try (FileSystem disk = Jimfs.newFileSystem(system)) {
            Path out = Files.createDirectory(disk.getPath("out"));
            Path usersFile = Files.writeString(out.resolve("Doses.CSV"), "mine");
            assertThrows(BadInputException.class, () -> new ResultPublisher(out).prepare(List.of()));
            assertThrows(
                    BadInputException.class,
                    () -> Output.requireNotAnInput(out.resolve("doses.csv"), List.of(usersFile)));
            assertEquals("mine", Files.readString(usersFile));
        }
    }

    @Test
    void aMissingDriveIsRefused() throws IOException {
        try (FileSystem disk = Jimfs.newFileSystem(Configuration.windows())) {
            assertThrows(BadInputException.class, () -> Output.requireUsable(disk.getPath("Z:\\results")));
        }
    }

    /** A folder at a file's path makes the moves stop at that file, as killing the process would. */
    @ParameterizedTest
    @ValueSource(strings = {"doses.csv", "fits/217/fit.json", "starting-dose.csv"})
    void anInterruptedWriteLeavesNoReport(String last) throws IOException {
        Files.createDirectories(folder.resolve(last).resolve("in the way"));
        Files.writeString(folder.resolve("report.html"), "of other doses");
        assertThrows(
                UncheckedIOException.class,
                () -> Output.into(folder, out -> RESULTS.forEach(name -> out.write(name, "new"))));
        assertFalse(Files.exists(folder.resolve("report.html")) || Files.exists(folder.resolve("summary.json")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"doses.csv", "fits/217/fit.json", "starting-dose.csv"})
    void theReportIsMovedAsideBeforeItsTables(String last) throws IOException {
        Path out = folder.resolve("out");
        publish(out, "first");
        Files.createDirectories(out.resolve("previous-run").resolve(last).resolve("in the way"));
        assertThrows(UncheckedIOException.class, () -> new ResultPublisher(out).prepare(List.of()));
        assertFalse(Files.exists(out.resolve("report.html")));
        assertEquals("first", Files.readString(out.resolve("previous-run/report.html")));
    }

    /** Earlier releases left staging folders without a lock file, as the first one here is. */
    @Test
    void abandonedStagingFoldersAreDeletedAndActiveOnesKept() throws IOException {
        for (String name : List.of(".writing-1", ".writing-2")) {
            Files.writeString(Files.createDirectory(folder.resolve(name)).resolve("doses.csv"), "half");
        }
        Files.createFile(folder.resolve(".writing-2.lock"));
        new ResultPublisher(folder).prepare(List.of());
        assertEquals(List.of(), visible(folder));
        Output.into(folder, outer -> {
            outer.write("a.csv", "a");
            Output.into(folder, inner -> inner.write("b.csv", "b"));
        });
        assertEquals(List.of("a.csv", "b.csv"), visible(folder));
    }
}
