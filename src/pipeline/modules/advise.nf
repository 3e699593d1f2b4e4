// Forecasts each patient and writes advice.csv, with the tables of any plans.
process ADVISE {
    tag "${run.id}"
    label 'summary'

    input:
    tuple val(run), path(cohort), path(noise), path(ranking), path(draws, stageAs: 'fits/*'), path(hindcasts, stageAs: 'backtest/*/hindcast.json'), path(doses, stageAs: 'cache/*'), path(intake), path(plugins, stageAs: 'plugins/*')
    tuple val(options), path(kit)

    output:
    tuple val(run), path('results/advice.csv'), emit: advice
    tuple val(run), path('results/cache/*', arity: '0..*'), emit: derived
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} advise --input ${cohort} --from . --out results --seed ${run.seed} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir results
    touch results/advice.csv
    """
}
