#!/usr/bin/env nextflow
// mindose: from a cohort table to each patient's minimal dose. "--help" lists the parameters.

include { launch; publish; pathsOf; named } from './src/pipeline/launch'
include { ANALYSE } from './src/pipeline/workflows/analyse'
include { STUDY } from './src/pipeline/workflows/study'
include { SIMULATE } from './src/pipeline/modules/simulate'
include { DOSE } from './src/pipeline/modules/dose'
include { REPORT } from './src/pipeline/modules/report'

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

workflow COHORT {
    take:
    plan

    main:
    def kit = channel.value(pathsOf(plan.kit))
    def jobs = channel.fromList(plan.jobs)
    def tables = plan.simulates
        ? SIMULATE(jobs.map { job -> [job.run, job.recipe, pathsOf(job.files), pathsOf(job.plugins)] }, kit, plan.options.simulate)
        : jobs.map { job -> [job.run, pathsOf(job.files)] }

    def ranked = ANALYSE(tables, plan)
    def doses = DOSE(ranked.map { run, files, plugins -> [run, named(files, ~/cohort.csv|ranking.json|fits\+.*/), plugins] }, kit, plan.options.model)
    def report = REPORT(ranked.map { run, files, _plugins -> [run, files, pathsOf(plan.plugins)] }, kit, plan.options.model)

    emit:
    ranked.join(doses).join(report).map { _run, files, _plugins, doseFiles, reportFiles -> files + doseFiles + reportFiles }
}
