include { containerOptionsOf } from '../container'

// Forecasts each patient and writes advice.csv, with the tables of any plans.
process ADVISE {
    tag "${run.id}"
    label 'summary'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(cohort), path(understood, stageAs: 'cache/*'), path(noise), path(ranking), path(draws, stageAs: 'fits/*'), path(intake), path(hindcasts, stageAs: 'backtest/*/hindcast.json'), path(truth), path(doses, stageAs: 'cache/*'), path(plugins, stageAs: 'plugins/*')
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results/cache/advice.json'), emit: advice
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} advise --input ${cohort} --from . --out results --seed ${run.seed} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir -p results/cache
    touch results/cache/advice.json
    """
}
