// What happens on the launch node before the first task and after the last. The work is done by bin/mindose.

// Builds if need be, checks the parameters, copies the inputs into the work folder, and returns the plan of the run.
def launch() {
    def given = params.findAll { _name, value -> value != null }.collectEntries { name, value -> [name, value.toString()] }
    def folders = [launch_dir: workflow.launchDir.toString(), work_dir: workflow.workDir.toString()]
    return mindose('plan', [parameters: given, command_line: workflow.commandLine ?: ''] + folders)
}

// Moves a finished run's files into the output folder all at once, and says what it found.
def publish(plan, files) {
    return mindose('publish', [outdir: plan.outdir, files: files.collect { path -> path.toString() }])
}

def mindose(subcommand, request) {
    def builder = new ProcessBuilder('bash', projectDir.resolve('bin/mindose').toString(), 'pipeline', subcommand)
    builder.environment().put('MINDOSE_JAVA_OPTS', '-Dmindose.pipeline=true -XX:TieredStopAtLevel=1')
    def process = builder.start()
    def output = new ByteArrayOutputStream()
    def messages = new ByteArrayOutputStream()
    process.outputStream.withWriter('UTF-8') { writer -> writer.write(groovy.json.JsonOutput.toJson(request)) }
    process.waitForProcessOutput(output, messages)
    return [status: process.exitValue(), output: output.toString('UTF-8'), messages: messages.toString('UTF-8').trim()]
}

def pathsOf(names) {
    return named(names.toUnique().collect { name -> file(name, glob: false) }, ~/.*/)
}

// Returns the files whose names match, sorted: the order of a task's inputs is part of its hash.
def named(files, pattern) {
    return files.findAll { path -> path.name ==~ pattern }.toSorted { path -> path.name }
}
