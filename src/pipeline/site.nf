// Joins the cluster's parameters with the site's configuration. nextflow.config cannot do that: it is read after the
// site's file, whose settings it would replace, and before a -c file, whose parameters it cannot see. So the merged
// configuration is amended here, before any process reads it.

include { execute; quoted } from './launch'

def configure(plan) {
    def config = workflow.session.config
    def given = plan.cluster
    def executors = scopes(config)*.executor + [config.executor instanceof Map ? config.executor.name : config.executor, env('NXF_EXECUTOR')]
    def scheduled = executors.any { name -> name && name != 'local' }
    def slurm = executors.contains('slurm')
    plan.local = !scheduled
    def needs = [
        queue: scheduled ? null : 'a scheduler, such as -profile slurm',
        cluster_options: scheduled ? null : 'a scheduler, such as -profile slurm',
        account: slurm ? null : '-profile slurm',
        container: workflow.containerEngine ? null : 'a container engine, such as -profile apptainer',
    ].findAll { name, need -> need && given[name] }
    // A configuration serves many runs, so a setting of its own that this run has no use for is only noted.
    def typed = needs.find { name, _need -> name in plan.typed }
    if (typed) {
        return [fault: "--${typed.key} needs ${typed.value}. Add that, or leave it out."]
    }
    needs.each { name, need -> log.info("Note: params.${name} is not used, since it needs ${need}.") }

    capResources(config, given)
    if (scheduled) {
        useScheduler(config, given, slurm)
    }
    if (slurm) {
        useSlurm(config, given, plan)
    }
    return workflow.containerEngine ? useContainer(config, given, plan, scheduled) : [:]
}

// The process scope, and each withName and withLabel inside it.
def scopes(config) {
    return [config.process] + config.process.findAll { key, _value -> key ==~ /with(Name|Label):.*/ }.values()
}

// Changes a directive wherever it is set, since a selector's value replaces the general one. It may be a closure.
def amend(config, directive, change) {
    scopes(config).findAll { scope -> scope.is(config.process) || scope.containsKey(directive) }.each { scope ->
        def value = scope[directive]
        scope[directive] = value instanceof Closure ? value.andThen(change) : change.call(value)
    }
}

// The lower of the site's limit and the user's holds.
def capResources(config, given) {
    def caps = [cpus: given.max_cpus as Integer, memory: given.max_memory as MemoryUnit, time: given.max_time as Duration].findAll { _name, cap -> cap }
    if (caps) {
        amend(config, 'resourceLimits') { limits ->
            (limits ?: [:]) + caps.findAll { name, cap -> !limits?.get(name) || cap < limits[name].asType(cap.getClass()) }
        }
    }
}

// The user's options come after the site's, since sbatch takes the last.
def useScheduler(config, given, slurm) {
    if (given.queue) {
        config.process.queue = given.queue
    }
    amend(config, 'clusterOptions') { site ->
        def options = [site].flatten().findAll()
        def partition = slurm && given.queue && options.join(' ') =~ /(^|\s)(-p|--partition)/ ? "--partition=${given.queue}" : null
        def all = (options + [partition, slurm && given.account ? "--account=${given.account}" : null, given.cluster_options]).findAll()*.toString()
        site instanceof Collection ? all : all.join(' ') ?: null
    }
}

def useSlurm(config, given, plan) {
    if (config.executor instanceof Map) {
        [queueSize: 50, pollInterval: '1s', queueStatInterval: '15s'].each { name, value -> config.executor.putIfAbsent(name, value) }
        [config.executor, config.executor['$slurm']].findAll { scope -> given.account && scope?.account }.each { scope -> scope.account = given.account }
    }
    // By this line in their scripts, the attendant tells this run's jobs from others in the queue.
    plan.job_mark = "# mindose run ${java.util.UUID.randomUUID()}".toString()
    runFirst(config, plan.job_mark)
}

def useContainer(config, given, plan, scheduled) {
    def engine = workflow.containerEngine
    def folder = quoted(plan.checkpoints)
    def offline = '--network=none --pull=never --read-only'
    def options = [
        apptainer: [mount: "-B ${folder}", run: '--net --network none'],
        singularity: [mount: "-B ${folder}", run: '--net --network none'],
        podman: [mount: "-v ${folder}:${folder}", run: offline],
        docker: [mount: "-v ${folder}:${folder}", run: offline + ' -u $(id -u):$(id -g)'],
        charliecloud: [mount: "-b ${folder}", run: ''],
    ][engine]
    if (!options) {
        return [fault: "The configuration enables ${engine}, which mindose cannot use. Use Apptainer, Singularity, podman, Docker or Charliecloud."]
    }
    // A site that has runOptions knows what its nodes allow.
    def site = config[engine].runOptions
    def added = "${site == null ? options.run : ''} ${options.mount}".toString()
    amend(config, 'containerOptions') { own -> [own, added].flatten().findAll().join(' ') }
    if (engine == 'podman') {
        runFirst(config, moduleDir.resolve('podman.sh').text)
    }
    if (engine == 'charliecloud') {
        runFirst(config, 'export USER=${USER:-$(id -un)}')
    }
    if (given.container || config.process.container || workflow.preview) {
        config.process.container = given.container ?: config.process.container
        def image = config.process.container
        def missing = image instanceof CharSequence && image.startsWith('/') && !file(image, glob: false).exists()
        return missing ? [fault: "The image ${image} does not exist. Leave it out of the parameters and the configuration, and mindose builds one."] : [:]
    }
    def cache = config[engine].cacheDir ?: env("NXF_${engine.toUpperCase()}_CACHEDIR".toString()) ?: ''
    def found = execute(['bash', moduleDir.resolve('image.sh'), engine, cache, site ?: (site == null ? options.run : ''), scheduled], '')
    config.process.container = found.value
    return found
}

def runFirst(config, lines) {
    amend(config, 'beforeScript') { site -> [site, lines].findAll().join('\n') }
}
