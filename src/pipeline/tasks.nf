// How the plan's work is split into tasks.

include { pathsOf; inOrder } from './records'

// The first record of each cohort: the user's files, or how to simulate it.
def cohortsOf(plan) {
    return plan.jobs.collect { job ->
        def table = pathsOf([job.files.input])
        def further = pathsOf([job.files.doses]) + pathsOf([job.files.patients])
        [run: job.run, results: [], names: (table + further)*.name, table: table, further: further, truth: []] +
            [recipe: job.recipe, design: pathsOf([job.files.design]), laws: pathsOf([job.files.laws]), truePlugins: pathsOf(job.plugins)]
    }
}

// The records of a run's screens. Each task starts a JVM, which compiles the same code again, so on one machine the paper's models share one.
def batchesOf(plan, record) {
    def batches = plan.batches.groupBy { batch -> record.executor == 'local' && batch.name.startsWith('paper-') ? 'paper' : batch.name }
    return batches.collect { name, parts ->
        record + [tasks: batches.size(), batch: [name: name, models: parts*.models.join(',')], plugins: pathsOf(parts*.plugins.flatten())]
    }
}

// The records of a run's fits, grouped for the same reason. Any other model keeps a task of its own, which -resume can spare.
def groupsOf(plan, record) {
    def screen = screenOf(record)
    def groups = screen.shortlist.groupBy { model -> record.executor == 'local' && model.isInteger() ? 'paper' : model }
    return groups.collect { name, models ->
        def estimates = record.estimates.findAll { file -> models.any { model -> file.name == "estimate-${model}.json" } }
        def efforts = models.collect { model -> "${model}=${screen.efforts[model]}".toString() }
        record + [tasks: groups.size(), group: name, efforts: efforts, estimates: inOrder(estimates), plugins: pathsOf(models.collectMany { model -> plan.models[model] })]
    }
}

// The plugins of a run's shortlisted models.
def pluginsOf(plan, record) {
    return pathsOf(screenOf(record).shortlist.collectMany { model -> plan.models[model] })
}

def screenOf(record) {
    return new groovy.json.JsonSlurperClassic().parseText(record.screen.text)
}
