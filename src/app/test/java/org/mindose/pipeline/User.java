package org.mindose.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.mindose.Cli;
import org.mindose.Program;

/** Somebody without root, with a new home, and with the release's archive unpacked where they cannot write. */
record User(Path home, Path archive, Path launcher) {
    private static final String AS_USER =
            Program.isRoot() ? "setpriv --reuid=nobody --regid=nogroup --clear-groups " : "";

    static boolean mayMakeNamespaces(Path folder) {
        return Program.run(
                                folder,
                                "bash",
                                "-c",
                                AS_USER + "unshare --map-root-user --mount --net --pid --fork --mount-proc true")
                        .status()
                == 0;
    }

    static User in(Path folder) throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        List<String> packed = Program.run(folder, Cli.HOME.resolve("bin/release"))
                .succeeded()
                .err()
                .lines()
                .toList();
        Path archive = folder.resolve("my tools");
        Program.run(archive, "tar", "-xf", packed.get(packed.size() - 1), "--strip-components=1")
                .succeeded();
        Program.run(folder, "chmod", "-R", "a+rX,a-w", archive).succeeded();

        // This Maven "fetches" the Nextflow that the tests' own launcher has, so that nothing is downloaded twice.
        Path tools = folder.resolve("tools");
        Program.run(tools, "bash", "-c", "cp -r \"$(ls -dt \"$0\"/lib/nextflow-* | head -n 1)\" jars", Cli.HOME)
                .succeeded();
        script(
                tools.resolve("mvn"),
                "for word; do [[ $word != -DoutputDirectory=* ]] || ln -s " + quoted(tools)
                        + "/jars/*.jar \"${word#*=}\"; done");
        Path home = Files.createDirectories(folder.resolve("home/.home")).getParent();
        Path launcher = script(
                tools.resolve("nextflow"),
                "unset XDG_CACHE_HOME MINDOSE_CACHE\nexport HOME=" + quoted(home) + " PATH=" + quoted(tools)
                        + ":$PATH\n"
                        + (Program.isRoot() ? "chown -hR nobody \"$HOME\"\nexport USER=nobody\n" : "")
                        + "exec " + AS_USER
                        + quoted(archive.resolve("nextflow")) + " \"$@\"");
        return new User(home, archive, launcher);
    }

    Pipeline running(String project) {
        return new Pipeline(home, launcher, project, Map.of());
    }

    static Path script(Path file, String text) throws IOException {
        return Files.setPosixFilePermissions(
                Files.writeString(file, "#!/usr/bin/env bash\n" + text + "\n"),
                PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private static String quoted(Path path) {
        return PipelinePlan.quote(List.of(path.toString()));
    }
}
