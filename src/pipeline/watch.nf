// Shows progress on the launch terminal while tasks run.

// Once a second, relays the progress that running fits have logged, prints "Still working" after 45 seconds of silence,
// and stops a run whose SLURM job can never start.
def watch(folder) {
    folder.deleteDir()
    folder.mkdirs()
    def started = System.currentTimeMillis()
    def state = [shown: [:], lastPrinted: started, lastQueried: started]
    def clock = java.util.concurrent.Executors.newSingleThreadScheduledExecutor { task ->
        def thread = new Thread(task)
        thread.daemon = true
        thread
    }
    def poll = { ->
        def now = System.currentTimeMillis()
        def lines = newLines(folder, state.shown) ?: (now - state.lastPrinted > 45000 ? ["Still working, after ${(now - started).intdiv(1000)} seconds."] : [])
        lines.each { line -> log.info(line) }
        state.lastPrinted = lines ? now : state.lastPrinted
        // The interval between queries to SLURM grows from five seconds to a minute.
        if (now - state.lastQueried > Math.min(60000, Math.max(5000, (now - started).intdiv(2)))) {
            state.lastQueried = now
            stopIfUnschedulable(started)
        }
    }
    clock.scheduleWithFixedDelay(poll, 1, 1, java.util.concurrent.TimeUnit.SECONDS)
}

// Returns the complete lines added to the files since the last call. "shown" holds the bytes already shown of each file.
def newLines(folder, shown) {
    return folder.toFile().listFiles().findAll { file -> file.length() > (shown[file] ?: 0) }.toSorted().collectMany { file ->
        def text = file.getText('ISO-8859-1')
        def from = shown[file] ?: 0
        shown[file] = text.lastIndexOf('\n') + 1
        text.substring(from, shown[file]).readLines()
    }
}

// Stops the run if one of its SLURM jobs exceeds a limit. Unless a site enforces its limits at submission, SLURM accepts
// such a job and keeps it pending for ever.
def stopIfUnschedulable(started) {
    def queue = ['bash', '-c', 'timeout 20 squeue --noheader --me --states=PENDING "--format=%r|%i|%P|%C|%m|%l|%Z" 2>/dev/null'].execute().text
    def jobs = queue.readLines().collect { line -> [['reason', 'id', 'partition', 'cpus', 'memory', 'time', 'folder'], line.split('\\|', 7).toList()].transpose().collectEntries() }
    def job = jobs.find { pending ->
        def isOurs = pending.folder?.startsWith(workflow.workDir.toString()) && new File(pending.folder, '.command.run').lastModified() >= started - 1000
        isOurs && pending.reason ==~ /Partition(Config|TimeLimit)|BadConstraints|(QOS|Assoc)Max\w*Per(Job|Node)\w*/
    }
    if (job) {
        log.error(
            "SLURM can never start job ${job.id} (${job.reason}): it asks the partition '${job.partition}' for ${job.cpus} CPUs, ${job.memory} of memory " +
                "and the time ${job.time}. Ask for less with --max_cpus, --max_memory or --max_time, or choose another --queue, and add -resume."
        )
        // On this signal, Nextflow cancels its jobs and ends.
        ['bash', '-c', 'kill $PPID'].execute().waitFor()
    }
}
