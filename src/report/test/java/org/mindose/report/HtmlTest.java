package org.mindose.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mindose.store.Folders;
import org.mindose.store.Output;

class HtmlTest {

    /** The chart library alone is a megabyte, so the disk fills in the middle of the template. */
    @Test
    void aDiskThatFillsGivesTheUsualMessageAndLeavesNothing() throws IOException {
        try (FileSystem disk = Jimfs.newFileSystem(
                Configuration.unix().toBuilder().setMaxSize(200_000).build())) {
            Path folder = disk.getPath("/out");
            String message = assertThrows(
                            UncheckedIOException.class,
                            () -> Output.into(folder, out -> Html.write(out, new Page("A report", List.of()))))
                    .getMessage();
            assertTrue(message.startsWith("Cannot write /out/report.html: out of disk space. Make room"), message);
            assertEquals(Map.of(), Folders.files(folder));
        }
    }
}
