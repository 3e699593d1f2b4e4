package org.mindose.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlurmQueueTest {

    @TempDir
    Path folder;

    @Test
    void onlyThisRunsJobWithAnImpossibleRequestIsHopeless() throws IOException {
        Files.writeString(folder.resolve(".command.run"), "# run 1\n");
        String job = "|7|short|1|768M|8:00:00|" + folder;
        assertEquals(Optional.empty(), new SlurmQueue("# run 2").hopelessJob("PartitionTimeLimit" + job));
        for (String reason : List.of("Resources", "Priority", "QOSMaxCpuPerUserLimit", "AssocMaxJobsLimit")) {
            assertEquals(Optional.empty(), new SlurmQueue("# run 1").hopelessJob(reason + job));
        }
        for (String reason : List.of("PartitionTimeLimit", "QOSMaxWallDurationPerJobLimit", "AssocMaxMemPerNode")) {
            assertTrue(new SlurmQueue("# run 1")
                    .hopelessJob(reason + job)
                    .orElseThrow()
                    .contains("job 7 (" + reason));
        }
    }
}
