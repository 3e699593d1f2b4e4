include { containerOptionsOf } from '../container'

// Ranks the fitted models, and selects one.
process RANK {
    tag "${run.id}"
    label 'light'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(screen), path(scores, stageAs: 'fits/*/fit.json')
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results/ranking.json'), emit: ranking
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} rank --from . --out results \\
        ${options} ${args}
    """

    stub:
    """
    mkdir results
    touch results/ranking.json
    """
}
