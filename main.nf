#!/usr/bin/env nextflow
// mindose: from a cohort table to each patient's minimal dose. "--help" lists the parameters.

include { launch; publish; pathsOf; named } from './src/pipeline/launch'
include { SIMULATE } from './src/pipeline/modules/simulate'
include { ANALYSE } from './src/pipeline/workflows/analyse'
include { DOSE } from './src/pipeline/modules/dose'
include { REPORT } from './src/pipeline/modules/report'
include { SCORE } from './src/pipeline/modules/score'
include { CALIBRATE } from './src/pipeline/modules/calibrate'
include { TABULATE } from './src/pipeline/modules/tabulate'

workflow {
    def plan = new groovy.json.JsonSlurperClassic().parseText(outputOf(launch()))
    if (plan.help) {
        println(plan.help)
    }
    else {
        def results = plan.study ? STUDY(plan) : COHORT(plan)
        results.map { files -> outputOf(publish(plan, files)) }.subscribe { summary -> log.info('\n' + summary) }
    }
}

// One cohort, the user's or a synthetic one, from its table to its report.
workflow COHORT {
    take:
    plan

    main:
    def kit = channel.value(pathsOf(plan.kit))
    def jobs = channel.fromList(jobsOf(plan))
    def tables = plan.simulates ? SIMULATE(jobs, kit, plan.options.simulate) : jobs.map { run, _recipe, files, _plugins -> [run, files] }
    def ranked = ANALYSE(tables, plan)
    def doses = DOSE(ranked.map { run, files, plugins -> [run, named(files, ~/cohort.csv|ranking.json|fits\+.*/), plugins] }, kit, plan.options.model)
    def report = REPORT(ranked.map { run, files, _plugins -> [run, files, pathsOf(plan.plugins)] }, kit, plan.options.model)

    emit:
    ranked.join(doses).join(report).map { _run, files, _plugins, doseFiles, reportFiles -> files + doseFiles + reportFiles }
}

// Many synthetic cohorts through the same steps, each scored against its truth.
workflow STUDY {
    take:
    plan

    main:
    def kit = channel.value(pathsOf(plan.kit))
    def jobs = channel.fromList(jobsOf(plan))
    def scores = null
    if (plan.study == 'calibration') {
        scores = CALIBRATE(jobs, kit, plan.options.calibrate)
    }
    else {
        def results = ANALYSE(SIMULATE(jobs, kit, plan.options.simulate), plan)
            .join(jobs)
            .map { run, files, fitted, recipe, given, truth -> [run, recipe, files + given, named((fitted + truth).unique(), ~/.*/)] }
        scores = SCORE(results, kit, plan.options.score)
    }
    def all = scores.flatMap { _run, files -> files }.toList().filter { files -> files.size() == plan.jobs.size() }
    def tables = TABULATE(all.map { files -> [[id: plan.study], named(files, ~/.*/), []] }, kit, plan.options.tabulate)

    emit:
    tables.map { _run, files -> files }
}

def jobsOf(plan) {
    return plan.jobs.collect { job -> [job.run, job.recipe, pathsOf(job.files), pathsOf(job.plugins)] }
}

// Stops the run with mindose's own message if a call failed. Nextflow would hide an error raised in an included function.
def outputOf(call) {
    if (call.status != 0) {
        error(call.messages.replaceFirst('Error: ', ''))
    }
    if (call.messages) {
        log.info(call.messages)
    }
    return call.output
}
