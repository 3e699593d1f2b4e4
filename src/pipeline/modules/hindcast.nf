include { containerOptionsOf } from '../container'

// Forecasts the visits that were hidden at one cut of a backtest. The run's id ends in the cut's day.
process HINDCAST {
    tag "${run.id}"
    label 'summary'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(cohort), path(understood, stageAs: 'cache/*'), path(noise), path(ranking), path(draws, stageAs: 'fits/*'), path(plugins, stageAs: 'plugins/*'), path(whole, stageAs: 'whole/*'), path(wholeUnderstood, stageAs: 'whole/cache/*')
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path("results/backtest/${run.id}/hindcast.json"), emit: hindcast
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} hindcast --input ${cohort} --whole ${whole} --cut ${run.id - 'cut-'} \\
        --from . --out results/backtest/${run.id} --seed ${run.seed} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir -p results/backtest/${run.id}
    touch results/backtest/${run.id}/hindcast.json
    """
}
