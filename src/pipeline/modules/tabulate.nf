include { containerOptionsOf } from '../container'

// Turns a study's scores into tables and a report.
process TABULATE {
    tag "${run.id}"
    label 'light'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(scores, stageAs: 'scores/*/score.json')
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} study tabulate --from . --out results \\
        ${options} ${args}
    """

    stub:
    """
    mkdir results
    touch results/report.html
    """
}
