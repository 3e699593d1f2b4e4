include { containerOptionsOf } from '../container'

// Computes the minimal doses, remission curves and starting doses.
process DOSE {
    tag "${run.id}"
    label 'summary'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(cohort), path(understood, stageAs: 'cache/*'), path(noise), path(ranking), path(draws, stageAs: 'fits/*'), path(intake), path(hindcasts, stageAs: 'backtest/*/hindcast.json'), path(truth), path(plugins, stageAs: 'plugins/*')
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results/population.json'), emit: population
    tuple val(run), path('results/cache/doses.json'), emit: doses
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} dose --input ${cohort} --from . --out results --seed ${run.seed} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir -p results/cache
    touch results/cache/doses.json results/population.json
    """
}
