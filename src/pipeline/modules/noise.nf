include { containerOptionsOf } from '../container'

// Chooses the observation models from the data, unless the parameters fix them. Later steps read its noise.json.
process NOISE {
    tag "${run.id}"
    label 'search'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(cohort), path(understood, stageAs: 'cache/*')
    path plugins, stageAs: 'plugins/*'
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results/noise.json'), emit: choice
    tuple val(run), val("${task.executor}"), emit: executor
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} noise --input ${cohort} --out results --seed ${run.seed} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir results
    touch results/noise.json
    """
}
