// What the launch terminal shows while tasks run.

// Follows the files in which running fits log their rounds, breaks any long silence, and stops a run whose SLURM job can never start.
def watch(folder) {
    folder.deleteDir()
    folder.mkdirs()
    def started = System.currentTimeMillis()
    def state = [shown: [:], spoke: started, asked: started]
    def clock = java.util.concurrent.Executors.newSingleThreadScheduledExecutor { task ->
        def thread = new Thread(task)
        thread.daemon = true
        thread
    }
    def look = { ->
        def now = System.currentTimeMillis()
        def lines = news(folder, state.shown) ?: (now - state.spoke > 45000 ? ["Still working, after ${(now - started).intdiv(1000)} seconds."] : [])
        lines.each { line -> log.info(line) }
        state.spoke = lines ? now : state.spoke
        // SLURM is asked ever more seldom, down to once a minute.
        if (now - state.asked > Math.min(60000, Math.max(5000, (now - started).intdiv(2)))) {
            state.asked = now
            stopIfHopeless(started)
        }
    }
    clock.scheduleWithFixedDelay(look, 1, 1, java.util.concurrent.TimeUnit.SECONDS)
}

// Returns the whole lines that were added since the last call.
def news(folder, shown) {
    return folder.toFile().listFiles().findAll { file -> file.length() > (shown[file] ?: 0) }.toSorted().collectMany { file ->
        def text = file.getText('ISO-8859-1')
        def from = shown[file] ?: 0
        shown[file] = text.lastIndexOf('\n') + 1
        text.substring(from, shown[file]).readLines()
    }
}

// Unless a site enforces its limits at submission, SLURM takes a job that no node allows and keeps it pending for ever.
def stopIfHopeless(started) {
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
