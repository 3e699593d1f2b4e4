// Writes report.html, the numbers of its figures, summary.json, and the table of a backtest.
process REPORT {
    tag "${run.id}"
    label 'summary'

    input:
    tuple val(run), path(cohort), path(noise), path(ranking), path(draws, stageAs: 'fits/*'), path(hindcasts, stageAs: 'backtest/*/hindcast.json'), path(derived, stageAs: 'cache/*'), path(screen), path(intake), path(truth)
    path plugins, stageAs: 'plugins/*'
    tuple val(options), path(kit)

    output:
    tuple val(run), path('results/report.html'), emit: report
    tuple val(run), path('results/summary.json'), emit: summary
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
