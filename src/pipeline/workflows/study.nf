// A study: synthetic cohorts go through the pipeline's own steps, and their results are scored against the truth.

include { pathsOf; named } from '../launch'
include { ANALYSE } from './analyse'
include { SIMULATE } from '../modules/simulate'
include { SCORE } from '../modules/score'
include { CALIBRATE } from '../modules/calibrate'
include { TABULATE } from '../modules/tabulate'

workflow STUDY {
    take:
    plan

    main:
    def kit = channel.value(pathsOf(plan.kit))
    def jobs = channel.fromList(plan.jobs).map { job -> [job.run, job.recipe, pathsOf(job.files), pathsOf(job.plugins)] }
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
