// What happens on the launch node, before the first task, while tasks run, and after the last. bin/mindose does the work.
// A function that can fail returns [value: ...] or [fault: the message].

// Builds if need be, checks the parameters, copies the inputs into the work folder, and returns the plan of the run.
def launch() {
    def atExit = [{ -> records().deleteDir() }]
    Runtime.runtime.addShutdownHook(new Thread({ -> atExit.reverse()*.call() }))
    def built = execute(['bash', projectDir.resolve('bin/build')], '')
    if (built.fault) {
        return built
    }
    def request = [
        parameters: params.findAll { _name, value -> value != null }.collectEntries { name, value -> [name, textOf(name, value)] },
        command_line: workflow.commandLine ?: '',
        config_files: (workflow.configFiles ?: [])*.toString(),
        launch_dir: workflow.launchDir.toString(),
        work_dir: workflow.workDir.toString(),
        session: workflow.sessionId.toString(),
    ]
    def planned = execute(mindose('plan'), groovy.json.JsonOutput.toJson(request))
    return planned.fault ? planned : [value: new groovy.json.JsonSlurperClassic().parseText(planned.value) + [at_exit: atExit]]
}

// A parameters file or a configuration may give a list or a map where the command line has commas.
def textOf(name, value) {
    def parts = value instanceof Map ? value.collect { key, part -> "${key}=${part}" } : value instanceof Collection ? value : [value]
    return parts.join(name == 'cluster_options' ? ' ' : ',')
}

// Starts the program that holds the output folder for as long as Nextflow lives, shows the fits' progress, and watches
// SLURM's queue. A preview and a stub run have none, and so leave the output folder alone.
def attend(plan) {
    if (workflow.preview || workflow.stubRun) {
        return [value: null]
    }
    def attendant = start(mindose('attend'))
    def request = plan.subMap('outdir', 'inputs') + [progress: plan.progress, job_mark: plan.job_mark ?: '']
    send(attendant, request)
    def lines = attendant.inputStream.newReader('UTF-8')
    if (lines.readLine() == null) {
        return [fault: faultOf(attendant)]
    }
    def session = workflow.session
    def relay = Thread.startDaemon { ->
        lines.eachLine { line -> log.info(line) }
        if (attendant.waitFor() != 0 && !session.aborted) {
            log.error(faultOf(attendant))
            session.abort()
        }
    }
    plan.at_exit.add { ->
        attendant.outputStream.close()
        attendant.waitFor()
    }
    keepRecords(plan)
    return [value: [program: attendant, relay: relay]]
}

// Moves a finished run's files into the output folder all at once.
def publish(attendant, results) {
    if (attendant) {
        send(attendant.program, [results: results*.toString()])
        attendant.relay.join()
    }
    else {
        log.info('A stub run publishes nothing.')
    }
}

// Nextflow opens its trace before it is known whether this run may have the output folder, so nextflow.config puts the
// trace, timeline and report here.
def records() {
    return workflow.launchDir.resolve('.nextflow/records/' + java.lang.management.ManagementFactory.runtimeMXBean.name)
}

// Links the growing trace from the output folder, and moves all records there once Nextflow has written them.
def keepRecords(plan) {
    def folder = file(plan.outdir, glob: false).resolve('pipeline_info')
    folder.mkdirs()
    records().mkdirs()
    records().eachFile { trace -> trace.mklink(folder.resolve(trace.name), overwrite: true) }
    plan.at_exit.add { ->
        records().eachFile { record -> java.nio.file.Files.move(record, folder.resolve(record.name), java.nio.file.StandardCopyOption.REPLACE_EXISTING) }
    }
}

def send(program, request) {
    program.outputStream.write((groovy.json.JsonOutput.toJson(request) + '\n').getBytes('UTF-8'))
    program.outputStream.flush()
}

def faultOf(program) {
    return program.errorStream.getText('UTF-8').replaceFirst('(?s).*?Error: ', '').trim() ?: "mindose ended with status ${program.waitFor()}."
}

def mindose(subcommand) {
    return ['bash', projectDir.resolve('bin/mindose'), 'pipeline', subcommand]
}

def start(command) {
    def builder = new ProcessBuilder(command*.toString())
    builder.environment().put('MINDOSE_JAVA_OPTS', '-Dmindose.pipeline=true -XX:TieredStopAtLevel=1')
    return builder.start()
}

// Runs a program to its end and returns its output. Its messages are shown as they come, up to the one that says "Error:".
def execute(command, input) {
    def program = start(command)
    def output = new ByteArrayOutputStream()
    def reader = program.consumeProcessOutputStream(output)
    program.outputStream.withWriter('UTF-8') { writer -> writer.write(input) }
    def fault = []
    program.errorStream.eachLine('UTF-8') { line -> fault || line.startsWith('Error: ') ? fault.add(line) : log.info(line) }
    reader.join()
    if (program.waitFor() != 0) {
        return [fault: fault.join('\n').replaceFirst('Error: ', '') ?: "${command[1]} ended with status ${program.exitValue()}."]
    }
    return [value: output.toString('UTF-8').trim()]
}

// What a process needs beside its data: the options that the parameters give it, and the product with the files that they name.
def step(plan, name) {
    def found = plan.steps[name] ?: plan.steps.all
    return [found.options, pathsOf(found.files)]
}

def pathsOf(names) {
    return inOrder(names.findAll().toUnique().collect { name -> file(name, glob: false) })
}

// Tasks end in any order, and the order of a task's inputs must not depend on it. So files are sorted by name, or by
// their folder's name where they share one.
def inOrder(files) {
    return files.toSorted { path -> path.name + '/' + path.parent.name }
}

def quoted(word) {
    return "'" + word.replace("'", "'\\''") + "'"
}
