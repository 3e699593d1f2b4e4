// check → screen → shortlist → fit → rank, for any number of cohorts. Each task gets only the files and plugins that it
// uses, so that -resume reruns no more than it must.

include { pathsOf; named } from '../launch'
include { CHECK } from '../modules/check'
include { SCREEN } from '../modules/screen'
include { SHORTLIST } from '../modules/shortlist'
include { FIT } from '../modules/fit'
include { RANK } from '../modules/rank'

workflow ANALYSE {
    take:
    tables // [run, the table's files]
    plan

    main:
    def kit = channel.value(pathsOf(plan.kit))
    def checked = CHECK(tables.map { run, files -> [run, named(files, ~/(input|doses)\+.*|cohort.csv/), pathsOf(plan.plugins)] }, kit, plan.options.check)
        .map { run, files -> [run, accepted(files)] }
    def cohorts = checked.map { run, files -> [run, named(files, ~/cohort.csv/)] }

    def batches = cohorts.flatMap { run, cohort ->
        plan.batches.collect { batch -> [run, batch.subMap('name', 'models'), cohort, pathsOf(batch.plugins)] }
    }
    def scores = SCREEN(batches, kit, plan.options.screen).groupTuple(size: plan.batches.size())
    def screened = SHORTLIST(
        cohorts.join(scores).map { run, cohort, parts -> [run, cohort + named(parts.flatten(), ~/.*json/), pathsOf(plan.observers)] },
        kit,
        plan.options.model,
    )

    def shortlists = screened.map { run, files -> [run, shortlist(files, plan)] }
    def models = cohorts.join(shortlists).flatMap { run, cohort, list -> list.collect { model, plugins -> [run, model, cohort, plugins] } }
    def fits = FIT(models, kit, plan.options.fit)
        .combine(shortlists, by: 0)
        .map { run, files, list -> [groupKey(run, list.size()), files] }
        .groupTuple()
        .map { key, parts -> [key.getGroupTarget(), named(parts.flatten(), ~/.*/)] }

    def ranked = RANK(screened.join(fits).map { run, screen, files -> [run, named(screen + files, ~/.*json/), []] }, kit, plan.options.rank)

    emit:
    // [run, every file so far, the plugins of the fitted models]
    tables
        .join(checked)
        .join(screened)
        .join(fits)
        .join(ranked)
        .join(shortlists)
        .map { run, given, cohort, screen, draws, ranking, list ->
            [run, named(given, ~/truth.json/) + cohort + screen + draws + ranking, named(list.values().flatten().unique(), ~/.*/)]
        }
}

// Stops the run with the check's own message if it refused the input.
def accepted(files) {
    def refusal = named(files, ~/refusal.txt/)
    if (refusal) {
        error(refusal[0].text.replaceFirst('Error: ', '').trim())
    }
    return files
}

// Returns the plugins of each shortlisted model.
def shortlist(files, plan) {
    def screen = new groovy.json.JsonSlurper().parseText(named(files, ~/screen.json/)[0].text)
    def targets = ['delta', 'delta', 'gamma', 'gamma']
    return screen.shortlist.collectEntries { model ->
        def shapes = screen.models.find { score -> score.model == model }.shapes
        [model, pathsOf(plan.observers + [targets, shapes].transpose().collect { pair -> plan.shapes[pair.join(' ')] })]
    }
}
