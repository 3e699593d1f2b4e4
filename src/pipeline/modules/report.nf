include { containerOptionsOf } from '../container'

// Writes report.html, the data of its figures, summary.json, and the table of a backtest.
process REPORT {
    tag "${run.id}"
    label 'summary'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(cohort), path(understood, stageAs: 'cache/*'), path(noise), path(ranking), path(draws, stageAs: 'fits/*'), path(intake), path(hindcasts, stageAs: 'backtest/*/hindcast.json'), path(truth), path(doses, stageAs: 'cache/*'), path(advice, stageAs: 'cache/*'), path(screen)
    path plugins, stageAs: 'plugins/*'
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} report --input ${cohort} --from . --out results --seed ${run.seed} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir results
    touch results/report.html results/summary.json
    """
}
