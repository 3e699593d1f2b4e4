include { containerOptionsOf } from '../container'

// Reads the user's table and plans, cuts the table for a backtest, and checks every plugin.
// The message about bad input is an output, so that the workflow can show it without Nextflow's report of a failed task.
// The files' names are an input because intake.json records them, and Nextflow hashes only their content.
process CHECK {
    tag "${run.id}"
    label 'light'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), val(names), path(table, stageAs: 'input/*'), path(further, stageAs: 'further/*')
    path plans, stageAs: 'plans/*'
    path plugins, stageAs: 'plugins/*'
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results/cohort.csv'), emit: cohort, optional: true
    tuple val(run), path('results/cache/cohort.json'), emit: understood, optional: true
    tuple val(run), path('results/intake.json'), emit: intake, optional: true
    tuple val(run), path('results/backtest/*', type: 'dir', arity: '0..*'), emit: cuts
    tuple val(run), path('results'), emit: results, optional: true
    path 'refusal.txt', emit: refusal, optional: true

    script:
    def args = task.ext.args ?: ''
    """
    status=0
    bash step.sh ${task.cpus} ${task.memory.toMega()} check ${table} ${further} --out results \\
        ${options} ${args} 2>messages || status=\$?
    cat messages >&2
    [ \$status = 2 ] || exit \$status
    mv messages refusal.txt
    """

    stub:
    """
    mkdir -p results/cache
    touch results/cache/cohort.json results/cohort.csv results/intake.json
    """
}
