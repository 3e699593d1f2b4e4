#!/usr/bin/env nextflow
// mindose: from a cohort table to each patient's minimal dose and advice. "--help" lists the parameters.
//
//     check → noise → screen → shortlist → fit → rank → dose → advise → report → publish
//
// A channel called "runs" holds one record for each table: the user's cohort, one cut of a backtest, or one synthetic cohort.
// Each process takes some of a record's fields, and its outputs are added to the record. A task gets only the files that it
// uses, so -resume reruns as few tasks as possible. The field "understood" is the parsed cohort, cached as JSON.

include { launch; step; quoted } from './src/pipeline/launch'
include { add; fields; gathered; pathsOf; inOrder } from './src/pipeline/records'
include { cohortsOf; batchesOf; groupsOf; pluginsOf } from './src/pipeline/tasks'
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
include { PUBLISH } from './src/pipeline/modules/publish'

workflow {
    def plan = launch(params)
    // launch() returns its error as a value, because Nextflow hides an error that an included function raises.
    if (plan.fault) {
        error(plan.fault)
    }
    if (plan.help) {
        println(plan.help)
    }
    else {
        def results = plan.study ? STUDY(plan) : plan.trial && plan.simulates ? ARMS(plan) : COHORT(plan)
        PUBLISH(results, quoted(plan.outdir), step(plan, 'publish'))
        PUBLISH.out.subscribe { answer -> log.info(answer.trim()) }
    }
}

// Analyses one cohort, the user's or a synthetic one, from its table to its report.
workflow COHORT {
    take:
    plan

    main:
    def analysed = ANALYSE(plan)
    def whole = analysed.filter { record -> !record.isCut }

    // In a backtest, each cut's fits forecast the visits that were hidden from them.
    def cuts = analysed.filter { record -> record.isCut }.combine(whole).map { cut, all -> cut + [whole: all.cohort, wholeUnderstood: all.understood] }
    HINDCAST(fields(cuts, ['cohort', 'understood', 'noise', 'ranking', 'draws', 'plugins', 'whole', 'wholeUnderstood']), step(plan, 'hindcast'))
    def runs = add(whole, [hindcasts: ofAllCuts(HINDCAST.out.hindcast, whole), results: ofAllCuts(HINDCAST.out.results, whole)])

    def fitted = ['cohort', 'understood', 'noise', 'ranking', 'draws', 'intake', 'hindcasts', 'truth']
    DOSE(fields(runs, fitted + ['plugins']), step(plan, 'dose'))
    runs = add(runs, [doses: DOSE.out.doses, population: DOSE.out.population, results: DOSE.out.results])

    ADVISE(fields(runs, fitted + ['doses', 'plugins']), step(plan, 'advise'))
    runs = add(runs, [advice: ADVISE.out.advice, results: ADVISE.out.results])

    REPORT(fields(runs, fitted + ['doses', 'advice', 'screen']), pathsOf(plan.plugins), step(plan, 'report'))
    if (plan.trial) {
        TRIAL(fields(runs, ['population']), pathsOf(plan.plugins), step(plan, 'trial'))
        runs = add(runs, [results: TRIAL.out.results])
    }

    emit:
    add(runs, [results: REPORT.out.results]).map { record -> record.results + [record.truth].flatten() }
}

// For any number of cohorts, chooses the observation models, screens every model, fits the shortlist and ranks the fits.
workflow ANALYSE {
    take:
    plan

    main:
    def runs = channel.fromList(cohortsOf(plan))
    if (plan.simulates) {
        SIMULATE(fields(runs, ['recipe', 'design', 'laws', 'truePlugins']), step(plan, 'simulate'))
        runs = add(runs, [table: SIMULATE.out.cohort, truth: SIMULATE.out.truth])
    }

    CHECK(fields(runs, ['names', 'table', 'further']), pathsOf(plan.plans), pathsOf(plan.plugins), step(plan, 'check'))
    CHECK.out.refusal.subscribe { message -> error(message.text.replaceFirst('Error: ', '').trim()) }
    runs = add(runs, [cohort: CHECK.out.cohort, understood: CHECK.out.understood, intake: CHECK.out.intake, cuts: CHECK.out.cuts, results: CHECK.out.results])
    runs = runs.flatMap { record -> [record] + record.cuts.collect { folder -> cutOf(record, folder) } }

    def table = ['cohort', 'understood']
    NOISE(fields(runs, table), pathsOf(plan.probes), step(plan, 'noise'))
    runs = add(runs, [noise: NOISE.out.choice, executor: NOISE.out.executor, results: NOISE.out.results])

    def batches = runs.flatMap { record -> batchesOf(plan, record) }
    SCREEN(fields(batches, table + ['noise', 'batch', 'plugins']), step(plan, 'screen'))
    runs = add(runs, [scores: gathered(SCREEN.out.scores, batches), estimates: gathered(SCREEN.out.estimates, batches)])

    SHORTLIST(fields(runs, table + ['noise', 'scores']), pathsOf(plan.plugins), step(plan, 'shortlist'))
    runs = add(runs, [screen: SHORTLIST.out.screen, results: SHORTLIST.out.results]).map { record -> record + [plugins: pluginsOf(plan, record)] }

    def groups = runs.flatMap { record -> groupsOf(plan, record) }
    FIT(fields(groups, table + ['noise', 'group', 'efforts', 'estimates', 'plugins']), quoted(plan.progress), step(plan, 'fits'))
    runs = add(runs, [draws: gathered(FIT.out.draws, groups), fits: gathered(FIT.out.score, groups), results: gathered(FIT.out.results, groups)])

    RANK(fields(runs, ['screen', 'fits']), step(plan, 'rank'))

    emit:
    add(runs, [ranking: RANK.out.ranking, results: RANK.out.results])
}

// Runs a virtual trial without a cohort, on a stored population or the reference population.
workflow ARMS {
    take:
    plan

    main:
    TRIAL(channel.of([plan.jobs[0].run, []]), pathsOf(plan.plugins), step(plan, 'trial'))

    emit:
    TRIAL.out.results.map { _run, folder -> [folder] }
}

// Analyses many synthetic cohorts with the same steps, and scores each against its true values.
workflow STUDY {
    take:
    plan

    main:
    def scores = null
    if (plan.study == 'calibration') {
        scores = CALIBRATE(fields(channel.fromList(cohortsOf(plan)), ['recipe', 'design', 'laws', 'truePlugins']), step(plan, 'calibrate'))
    }
    else {
        def runs = ANALYSE(plan).map { record -> record + [plugins: inOrder((record.truePlugins + record.plugins).toUnique { file -> file.name })] }
        scores = SCORE(fields(runs, ['cohort', 'understood', 'noise', 'ranking', 'draws', 'screen', 'truth', 'recipe', 'design', 'laws', 'plugins']), step(plan, 'score'))
    }
    TABULATE(byRun(scores).filter { files -> files.size() == plan.jobs.size() }.map { files -> [[id: plan.study], files] }, step(plan, 'tabulate'))

    emit:
    TABULATE.out.results.map { _run, folder -> [folder] }
}

// Returns the record of one cut of a backtest. The cut's table is in a folder that is named after its day.
def cutOf(record, folder) {
    return [run: record.run + [id: folder.name], isCut: true, cohort: folder.resolve('cohort.csv'), understood: folder.resolve('cache/cohort.json'), results: []]
}

// Collects one output of every cut into a list, keyed by the whole cohort's run. Without a backtest the list is empty.
def ofAllCuts(output, whole) {
    return whole
        .combine(byRun(output).map { files -> [files] })
        .filter { record, files -> files.size() == record.cuts.size() }
        .map { record, files -> [record.run, files] }
}

// Lists one output of all runs, in the order of their ids.
def byRun(output) {
    return output.map { run, file -> [id: run.id, file: file] }.toSortedList { a, b -> a.id <=> b.id }.map { all -> all*.file }
}
