include { containerOptionsOf } from '../container'

// Merges the batches, scores the families of models on held-out visits, and chooses the models to fit.
process SHORTLIST {
    tag "${run.id}"
    label 'light'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(cohort), path(understood, stageAs: 'cache/*'), path(noise), path(scores, stageAs: 'batches/*/screen.json')
    path plugins, stageAs: 'plugins/*'
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results/screen.json'), emit: screen
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} shortlist batches --input ${cohort} --from . --out results --seed ${run.seed} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir results
    cp batches/1/screen.json results
    """
}
