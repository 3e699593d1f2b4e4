include { containerOptionsOf } from '../container'

// Fits a batch of cohorts drawn from the priors, and ranks each true value among its posterior draws.
process CALIBRATE {
    tag "${run.id}"
    label 'search'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), val(recipe), path(design), path(laws), path(plugins, stageAs: 'plugins/*')
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results/score.json'), emit: score

    script:
    def args = task.ext.args ?: ''
    def sources = [design ? "--design ${design}" : '', laws ? "--laws ${laws}" : ''].join(' ')
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} study calibrate --out results --seed ${run.seed} \\
        --replicates ${recipe.replicates} --model ${recipe.model} --variant ${recipe.variant} ${sources} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir results
    touch results/score.json
    """
}
