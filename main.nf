#!/usr/bin/env nextflow
// mindose: from a cohort table to each patient's minimal dose. "--help" lists the parameters.
//
// Every channel is keyed by its run: the user's cohort, one cut of it, or one synthetic cohort. A task gets only the files and plugins
// that it uses, so that -resume reruns no more than it must.

include { launch; attend; publish; step; pathsOf; inOrder; quoted } from './src/pipeline/launch'
include { configure } from './src/pipeline/site'
include { SIMULATE } from './src/pipeline/modules/simulate'
include { CHECK } from './src/pipeline/modules/check'
include { NOISE } from './src/pipeline/modules/noise'
include { SCREEN } from './src/pipeline/modules/screen'
include { SHORTLIST } from './src/pipeline/modules/shortlist'
include { FIT } from './src/pipeline/modules/fit'
include { RANK } from './src/pipeline/modules/rank'
include { HINDCAST } from './src/pipeline/modules/hindcast'
include { DOSE } from './src/pipeline/modules/dose'
include { ADVISE } from './src/pipeline/modules/advise'
include { REPORT } from './src/pipeline/modules/report'
include { TRIAL } from './src/pipeline/modules/trial'
include { SCORE } from './src/pipeline/modules/score'
include { CALIBRATE } from './src/pipeline/modules/calibrate'
include { TABULATE } from './src/pipeline/modules/tabulate'

workflow {
    def plan = orStop(launch())
    if (plan.help) {
        println(plan.help)
    }
    else {
        orStop(configure(plan))
        def attendant = orStop(attend(plan))
        def results = plan.study ? STUDY(plan) : plan.trial && plan.simulates ? ARMS(plan) : COHORT(plan)
        results.subscribe { folders -> publish(attendant, folders) }
    }
}

// One cohort, the user's or a synthetic one, from its table to its report.
workflow COHORT {
    take:
    plan

    main:
    def job = plan.jobs[0]
    def table = channel.of([job.run, pathsOf([job.files.input]), pathsOf([job.files.doses]) + pathsOf([job.files.patients])])
    def truth = channel.of([job.run, []])
    if (plan.simulates) {
        SIMULATE(channel.fromList(recipesOf(plan)), step(plan, 'simulate'))
        table = SIMULATE.out.cohort.map { run, cohort -> [run, [cohort], []] }
        truth = SIMULATE.out.truth
    }
    def analysis = ANALYSE(table, plan)

    def ranked = analysis.cohort.join(analysis.ranking).join(analysis.draws)

    // A backtest: each cut's fits forecast the visits that were hidden from them.
    def whole = analysis.cohort.filter { row -> row[0] == job.run }.map { row -> row[1] }
    HINDCAST(ranked.filter { row -> row[0] != job.run }.join(analysis.plugins).combine(whole), step(plan, 'hindcast'))
    def hindcasts = ofAllCuts(HINDCAST.out.hindcast, analysis.cuts)

    // Post-selection: what the ranked fits say about each patient's dose and future.
    DOSE(ranked.join(hindcasts).join(truth).join(analysis.plugins), step(plan, 'dose'))
    ADVISE(ranked.join(hindcasts).join(DOSE.out.derived).join(analysis.intake).join(analysis.plugins), step(plan, 'advise'))
    def derived = DOSE.out.derived.join(ADVISE.out.derived).map { run, doses, advice -> [run, doses + advice] }
    REPORT(ranked.join(hindcasts).join(derived).join(analysis.screen).join(analysis.intake).join(truth), pathsOf(plan.plugins), step(plan, 'report'))

    def trial = channel.of([job.run, []])
    if (plan.trial) {
        trial = TRIAL(DOSE.out.population, pathsOf(plan.plugins), step(plan, 'trial'))
    }

    emit:
    truth.join(trial).join(analysis.results).join(ofAllCuts(HINDCAST.out.results, analysis.cuts)).join(DOSE.out.results).join(ADVISE.out.results).join(REPORT.out.results).map { row -> row.tail().flatten() }
}

// A virtual trial without a cohort, on a stored population or the reference population.
workflow ARMS {
    take:
    plan

    main:
    TRIAL(channel.of([plan.jobs[0].run, []]), pathsOf(plan.plugins), step(plan, 'trial'))

    emit:
    TRIAL.out.results.map { _run, folder -> [folder] }
}

// The method, for any number of cohorts: choose the noise, screen every model, fit the shortlist, and rank the fits.
workflow ANALYSE {
    take:
    table // [run, [the table], [the files of doses and of patients, if any]]
    plan

    main:
    CHECK(table.map { run, input, doses -> [run, (input + doses)*.name, input, doses] }, pathsOf(plan.steps.plans.files), pathsOf(plan.plugins), step(plan, 'check'))
    CHECK.out.refusal.subscribe { message -> error(message.text.replaceFirst('Error: ', '').trim()) }
    intake = CHECK.out.intake
    cuts = CHECK.out.cuts
    def tables = CHECK.out.cohort.mix(cuts.transpose().map { run, folder -> [run + [id: folder.name], folder.resolve('cohort.csv')] })

    NOISE(tables, pathsOf(plan.probes), step(plan, 'noise'))
    cohort = tables.join(NOISE.out.choice)

    def batches = batchesOf(plan)
    SCREEN(cohort.combine(channel.fromList(batches)), step(plan, 'screen'))
    def scores = SCREEN.out.scores.groupTuple(size: batches.size()).map { run, files -> [run, inOrder(files)] }
    SHORTLIST(cohort.join(scores), pathsOf(plan.plugins), step(plan, 'shortlist'))
    screen = SHORTLIST.out.screen
    def listed = screen.map { run, file -> [run, new groovy.json.JsonSlurperClassic().parseText(file.text)] }
    def shortlist = listed.map { run, list -> [run, list.shortlist] }

    def groups = listed.join(SCREEN.out.estimates.groupTuple(size: batches.size())).map { run, list, estimates -> [run, groupsOf(plan, list, estimates.flatten())] }
    FIT(cohort.combine(groups.flatMap { run, all -> all.collect { group -> [run] + group } }, by: 0), quoted(plan.progress), step(plan, 'fit'))
    draws = gathered(FIT.out.draws, groups)

    RANK(screen.join(gathered(FIT.out.score, groups)), step(plan, 'rank'))
    ranking = RANK.out.ranking

    plugins = shortlist.map { run, names -> [run, pathsOf(names.collectMany { model -> plan.models[model] })] }
    results = CHECK.out.results.join(NOISE.out.results).join(SHORTLIST.out.results).join(gathered(FIT.out.results, groups)).join(RANK.out.results)

    emit:
    cohort // with its choice of noise
    intake
    cuts // the folders of a backtest's tables, each of which is a run of its own
    screen
    draws
    ranking
    plugins // of the fitted models
    results // the folders to publish
}

// Many synthetic cohorts through the same steps, each scored against its truth.
workflow STUDY {
    take:
    plan

    main:
    def recipes = channel.fromList(recipesOf(plan))
    def scores = null
    if (plan.study == 'calibration') {
        scores = CALIBRATE(recipes, step(plan, 'calibrate'))
    }
    else {
        SIMULATE(recipes, step(plan, 'simulate'))
        def analysis = ANALYSE(SIMULATE.out.cohort.map { run, cohort -> [run, [cohort], []] }, plan)
        def sources = recipes.join(analysis.plugins).map { run, recipe, design, laws, ofTruth, ofFits ->
            [run, recipe, design, laws, inOrder((ofTruth + ofFits).toUnique { file -> file.name })]
        }
        scores = SCORE(analysis.cohort.join(analysis.ranking).join(analysis.draws).join(analysis.screen).join(SIMULATE.out.truth).join(sources), step(plan, 'score'))
    }
    def all = scores.toSortedList { a, b -> a[0].id <=> b[0].id }.filter { rows -> rows.size() == plan.jobs.size() }
    TABULATE(all.map { rows -> [[id: plan.study], rows.collect { row -> row[1] }] }, step(plan, 'tabulate'))

    emit:
    TABULATE.out.results.map { _run, folder -> [folder] }
}

// The synthetic cohorts to draw.
def recipesOf(plan) {
    return plan.jobs.collect { job -> [job.run, job.recipe, pathsOf([job.files.design]), pathsOf([job.files.laws]), pathsOf(job.plugins)] }
}

// The screen's tasks. Each starts a JVM, which then compiles the same code again, so on one machine the paper's models share one.
def batchesOf(plan) {
    return plan.batches
        .groupBy { batch -> plan.local && batch.name.startsWith('paper-') ? 'paper' : batch.name }
        .collect { name, parts -> [[name: name, models: parts*.models.join(',')], pathsOf(parts*.plugins.flatten())] }
}

// The tasks that fit a shortlist, grouped for the same reason. Any other model keeps a task of its own, which -resume can spare.
def groupsOf(plan, list, estimates) {
    return list.shortlist
        .groupBy { model -> plan.local && model.isInteger() ? 'paper' : model }
        .collect { name, models ->
            def own = estimates.findAll { file -> models.any { model -> file.name == "estimate-${model}.json" } }
            [name, models.collect { model -> "${model}=${list.efforts[model]}".toString() }, inOrder(own), pathsOf(models.collectMany { model -> plan.models[model] })]
        }
}

// Gathers one output of a run's fits, as soon as all of its groups are fitted.
def gathered(output, groups) {
    return output
        .combine(groups, by: 0)
        .map { run, files, all -> [groupKey(run, all.size()), files] }
        .groupTuple()
        .map { key, files -> [key.getGroupTarget(), inOrder(files.flatten())] }
}

// Gathers one output of every cut under the cohort's run. Without a backtest the list is empty.
def ofAllCuts(output, cuts) {
    return cuts
        .combine(output.toSortedList { a, b -> a[0].id <=> b[0].id }.map { rows -> [rows.collect { row -> row[1] }] })
        .filter { _run, folders, files -> files.size() == folders.size() }
        .map { run, _folders, files -> [run, files] }
}

// Stops the run with mindose's own message. Nextflow would hide an error raised in an included function.
def orStop(outcome) {
    if (outcome.fault) {
        error(outcome.fault)
    }
    return outcome.value
}
