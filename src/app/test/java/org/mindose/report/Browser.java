package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.Program;

/** Opens a page in headless Chromium, in which no host name resolves. */
final class Browser {
    private Browser() {}

    /** Runs a script in the page as an async function, and returns its result. Console output fails the test. */
    static JsonNode ask(Path folder, String html, String size, String script) throws IOException {
        Path probed = Files.writeString(
                folder.resolve("probed.html"),
                html.replace(
                        "</body>\n</html>",
                        "<script>(async () => {" + script
                                + "})().then((answer) => { document.body.textContent = 'PROBE' + btoa(unescape(encodeURIComponent(JSON.stringify(answer)))) + 'END'; });</script></body></html>"));
        String output = Program.run(
                        folder,
                        "chromium",
                        Program.isRoot() ? List.of("--no-sandbox") : List.of(),
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--enable-logging=stderr",
                        "--window-size=" + size,
                        "--virtual-time-budget=60000",
                        "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                        "--dump-dom",
                        probed.toUri())
                .succeeded()
                .err();
        assertEquals(
                List.of(),
                output.lines().filter(line -> line.contains(":CONSOLE")).toList());
        Matcher answer = Pattern.compile("PROBE([\\w+/=]+)END").matcher(output);
        assertTrue(answer.find());
        return new ObjectMapper().readTree(Base64.getDecoder().decode(answer.group(1)));
    }
}
