// Derives minimal doses, remission curves and starting doses.
process DOSE {
    tag "${run.id}"
    label 'summary'

    input:
    tuple val(run), path(cohort), path(noise), path(ranking), path(draws, stageAs: 'fits/*'), path(hindcasts, stageAs: 'backtest/*/hindcast.json'), path(truth), path(plugins, stageAs: 'plugins/*')
    tuple val(options), path(kit)

    output:
    tuple val(run), path('results/doses.csv'), emit: doses
    tuple val(run), path('results/population.json'), emit: population
    tuple val(run), path('results/cache/*', arity: '0..*'), emit: derived
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} dose --input ${cohort} --from . --out results --seed ${run.seed} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir results
    touch results/doses.csv results/population.json
    """
}
