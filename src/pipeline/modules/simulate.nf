include { containerOptionsOf } from '../container'

// Simulates a cohort, and records its true parameters.
process SIMULATE {
    tag "${run.id}"
    label 'light'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), val(recipe), path(design), path(laws), path(plugins, stageAs: 'plugins/*')
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results/cohort.csv'), emit: cohort
    tuple val(run), path('results/truth.json'), emit: truth

    script:
    def args = task.ext.args ?: ''
    def sources = [design ? "--design ${design}" : '', laws ? "--laws ${laws}" : ''].join(' ')
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} simulate --out results --seed ${run.seed} \\
        --model ${recipe.model} --variant ${recipe.variant} ${sources} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir results
    touch results/cohort.csv results/truth.json
    """
}
