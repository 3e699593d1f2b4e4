// What happens on the launch node before the first task. A function that can fail returns a map whose "fault" is the message.

include { pathsOf } from './records'
include { watch } from './watch'

// Builds if need be, checks the parameters, copies the inputs into the work folder, takes the output folder, and returns the plan of the run.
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

// What the planner needs to know of this launch; see the class Launch.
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

// A parameters file or a configuration may give a list or a map where the command line has commas.
def textOf(name, value) {
    def parts = value instanceof Map ? value.collect { key, part -> "${key}=${part}" } : value instanceof Collection ? value : [value]
    return parts.join(name == 'cluster_options' ? ' ' : ',')
}

// Says whether a configuration besides the pipeline's is in force.
def isConfigured() {
    def ours = [projectDir.resolve('nextflow.config'), projectDir.resolve('src/pipeline/conf')]
    return workflow.configFiles.any { path -> !ours.any { place -> path.normalize().startsWith(place) } }
}

def usesProfile(name) {
    return name in workflow.profile.tokenize(',')
}

// The image that the user or the site names, or else the one that is built here, and the options that cut its tasks off from the network.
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
    // No registry has the image that is built here.
    return found.fault ? found : [name: found.output, isolation: isolation + (engine in ['podman', 'docker'] ? ' --pull=never' : '')]
}

def mountOf(folder) {
    def both = "-v ${quoted(folder)}:${quoted(folder)}"
    return ([podman: both, docker: both, charliecloud: "-b ${quoted(folder)}"][workflow.containerEngine] ?: "-B ${quoted(folder)}").toString()
}

// Holds the lock that keeps other runs out of the output folder, for as long as Nextflow lives. It also links the growing trace from
// there, and moves all records there once Nextflow has written them.
def takeFolder(outdir, atExit) {
    def lock = new RandomAccessFile(outdir.resolve('.lock').toFile(), 'rw')
    // On a file system without locks the call fails, and no other run is kept out.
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

// Nextflow opens its trace before it is known whether this run may have the output folder, so nextflow.config puts the
// trace, timeline and report here.
def records() {
    return workflow.launchDir.resolve('.nextflow/records/' + java.lang.management.ManagementFactory.runtimeMXBean.name)
}

// Runs a program to its end and returns its output. Its messages are shown as they come, up to the one that says "Error:".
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

// What a process needs beside its data: the options that the parameters give it, the product with the files that they name, and its container.
def step(plan, name) {
    return [plan.steps[name].options, pathsOf(plan.steps[name].files), plan.runtime]
}

def quoted(word) {
    return "'" + word.replace("'", "'\\''") + "'"
}
