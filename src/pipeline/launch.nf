// The work on the launch node before the first task. A function that can fail returns a map with the error message in "fault".

include { pathsOf } from './records'
include { watch } from './watch'

// Builds mindose if necessary, checks the parameters, copies the inputs into the work folder, locks the output folder,
// and returns the plan of the run.
def launch(given) {
    def atExit = [{ -> records().deleteDir() }]
    Runtime.runtime.addShutdownHook(new Thread({ -> atExit.reverse()*.call() }))
    def built = execute(['bash', projectDir.resolve('bin/build')], '')
    if (built.fault) {
        return built
    }
    def dry = workflow.preview || workflow.stubRun
    def image = workflow.containerEngine && !given.containsKey('help') ? imageOf(given, workflow.containerEngine) : [:]
    def planned = image.fault ? image : execute(['bash', projectDir.resolve('bin/mindose'), 'pipeline', 'plan'], groovy.json.JsonOutput.toJson(request(given, dry)))
    if (planned.fault) {
        return planned
    }
    def plan = new groovy.json.JsonSlurperClassic().parseText(planned.output)
    if (!plan.help) {
        plan.progress = "${plan.checkpoints}/progress/${workflow.sessionId}".toString()
        plan.runtime = image ? [image: image.name, isolation: image.isolation, mount: mountOf(plan.checkpoints)] : [:]
        if (!dry) {
            takeFolder(file(plan.outdir, glob: false), atExit)
            watch(file(plan.progress, glob: false))
        }
    }
    return plan
}

// Describes this launch to the Java planner; org.mindose.pipeline documents the fields.
def request(given, dry) {
    def parameters = given.findAll { name, value -> value != null && name != 'typed' }.collectEntries { name, value -> [name, textOf(name, value)] }
    if (workflow.outputDir != workflow.launchDir.resolve('results')) {
        parameters.putIfAbsent('outdir', workflow.outputDir.toString())
    }
    return [
        parameters: parameters,
        typed: given.typed.tokenize(','),
        configured: isConfigured(),
        slurm: usesProfile('slurm'),
        containers: workflow.containerEngine != null,
        dry: dry,
        work_dir: workflow.workDir.toString(),
    ]
}

// Returns a parameter's value as command-line text. A parameters file or a configuration may give it as a list or a map.
def textOf(name, value) {
    def parts = value instanceof Map ? value.collect { key, part -> "${key}=${part}" } : value instanceof Collection ? value : [value]
    return parts.join(name == 'cluster_options' ? ' ' : ',')
}

// Returns whether a configuration besides the pipeline's is in force.
def isConfigured() {
    def ours = [projectDir.resolve('nextflow.config'), projectDir.resolve('src/pipeline/conf')]
    return workflow.configFiles.any { path -> !ours.any { place -> path.normalize().startsWith(place) } }
}

def usesProfile(name) {
    return name in workflow.profile.tokenize(',')
}

// Returns the container image, and the options that disable the network in it. The image is built here unless the user or
// the site names one.
def imageOf(given, engine) {
    def offline = '--network=none --read-only'
    def isolation = [apptainer: '--net --network none', singularity: '--net --network none', podman: offline, docker: offline + ' -u $(id -u):$(id -g)', charliecloud: ''][engine]
    if (isolation == null) {
        return [fault: "The configuration enables ${engine}, which mindose cannot use. Use Apptainer, Singularity, podman, Docker or Charliecloud."]
    }
    def named = given.containsKey('container') ? given.container : workflow.container instanceof Map ? workflow.container['default'] : workflow.container
    if (named || workflow.preview) {
        def missing = named?.startsWith('/') && !file(named, glob: false).exists()
        return missing ? [fault: "The image ${named} does not exist. Leave it out of the parameters and the configuration, and mindose builds one."] : [name: named, isolation: isolation]
    }
    def cache = env("NXF_${engine.toUpperCase()}_CACHEDIR".toString()) ?: ''
    def found = execute(['bash', moduleDir.resolve('image.sh'), engine, cache, isolation, usesProfile('slurm') ? 'slurm' : isConfigured() ? 'site' : 'local'], '')
    // The engine must not try to pull a locally built image, which no registry has.
    return found.fault ? found : [name: found.output, isolation: isolation + (engine in ['podman', 'docker'] ? ' --pull=never' : '')]
}

// Returns the container engine's option that mounts a folder.
def mountOf(folder) {
    def both = "-v ${quoted(folder)}:${quoted(folder)}"
    return ([podman: both, docker: both, charliecloud: "-b ${quoted(folder)}"][workflow.containerEngine] ?: "-B ${quoted(folder)}").toString()
}

// Locks the output folder against other runs until Nextflow exits. It also links the live trace from pipeline_info/, and
// at exit moves the trace, timeline and report there.
def takeFolder(outdir, atExit) {
    def lock = new RandomAccessFile(outdir.resolve('.lock').toFile(), 'rw')
    // A file system without locks makes this call fail, and the run then goes on without a lock.
    java.util.concurrent.CompletableFuture.runAsync { -> lock.channel.tryLock() }.exceptionally { _fault -> null }.join()
    def folder = outdir.resolve('pipeline_info')
    folder.mkdirs()
    records().mkdirs()
    records().eachFile { trace -> trace.mklink(folder.resolve(trace.name), overwrite: true) }
    atExit.add { ->
        records().eachFile { record -> java.nio.file.Files.move(record, folder.resolve(record.name), java.nio.file.StandardCopyOption.REPLACE_EXISTING) }
        outdir.resolve('.lock').delete()
        lock.close()
    }
}

// Returns the temporary folder of the trace, timeline and report. Nextflow opens its trace before the output folder is
// locked, so nextflow.config points them here.
def records() {
    return workflow.launchDir.resolve('.nextflow/records/' + java.lang.management.ManagementFactory.runtimeMXBean.name)
}

// Runs a program and returns its output. Its messages are logged as they come; those from "Error:" on become the fault.
def execute(command, input) {
    def builder = new ProcessBuilder(command*.toString())
    builder.environment().put('MINDOSE_JAVA_OPTS', '-XX:TieredStopAtLevel=1')
    def program = builder.start()
    def output = new ByteArrayOutputStream()
    def reader = program.consumeProcessOutputStream(output)
    program.outputStream.withWriter('UTF-8') { writer -> writer.write(input) }
    def fault = []
    program.errorStream.eachLine('UTF-8') { line -> fault || line.startsWith('Error: ') ? fault.add(line) : log.info(line) }
    reader.join()
    if (program.waitFor() != 0) {
        return [fault: fault.join('\n').replaceFirst('Error: ', '') ?: "${command[1]} ended with status ${program.exitValue()}."]
    }
    return [output: output.toString('UTF-8').trim()]
}

// Returns what a process needs besides its data: its options, the files of mindose and of those options, and its container.
def step(plan, name) {
    return [plan.steps[name].options, pathsOf(plan.steps[name].files), plan.runtime]
}

def quoted(word) {
    return "'" + word.replace("'", "'\\''") + "'"
}
