// Splits the plan's work into tasks.

include { pathsOf; inOrder } from './records'

// Returns the initial record of each cohort, which holds the user's files, or how to simulate it.
def cohortsOf(plan) {
    return plan.jobs.collect { job ->
        def table = pathsOf([job.files.input])
        def further = pathsOf([job.files.doses]) + pathsOf([job.files.patients])
        [run: job.run, results: [], names: (table + further)*.name, table: table, further: further, truth: []] +
            [recipe: job.recipe, design: pathsOf([job.files.design]), laws: pathsOf([job.files.laws]), truePlugins: pathsOf(job.plugins)]
    }
}

// Returns one record for each screening task of a run. With the local executor the paper's models share one task, because
// each task starts a JVM that must compile the same code again.
def batchesOf(plan, record) {
    def batches = plan.batches.groupBy { batch -> record.executor == 'local' && batch.name.startsWith('paper-') ? 'paper' : batch.name }
    return batches.collect { name, parts ->
        record + [tasks: batches.size(), batch: [name: name, models: parts*.models.join(',')], plugins: pathsOf(parts*.plugins.flatten())]
    }
}

// Returns one record for each fitting task of a run. The paper's models share a task as in batchesOf. Every other model
// has its own, so that -resume can reuse it.
def groupsOf(plan, record) {
    def screen = screenOf(record)
    def groups = screen.shortlist.groupBy { model -> record.executor == 'local' && model.isInteger() ? 'paper' : model }
    return groups.collect { name, models ->
        def estimates = record.estimates.findAll { file -> models.any { model -> file.name == "estimate-${model}.json" } }
        def efforts = models.collect { model -> "${model}=${screen.efforts[model]}".toString() }
        record + [tasks: groups.size(), group: name, efforts: efforts, estimates: inOrder(estimates), plugins: pathsOf(models.collectMany { model -> plan.models[model] })]
    }
}

// Returns the plugins of a run's shortlisted models.
def pluginsOf(plan, record) {
    return pathsOf(screenOf(record).shortlist.collectMany { model -> plan.models[model] })
}

def screenOf(record) {
    return new groovy.json.JsonSlurperClassic().parseText(record.screen.text)
}
