include { containerOptionsOf } from '../container'

// Compares one synthetic cohort's results with its true values.
process SCORE {
    tag "${run.id}"
    label 'summary'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(cohort), path(understood, stageAs: 'cache/*'), path(noise), path(ranking), path(draws, stageAs: 'fits/*'), path(screen), path(truth), val(recipe), path(design), path(laws), path(plugins, stageAs: 'plugins/*')
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results/score.json'), emit: score

    script:
    def args = task.ext.args ?: ''
    def sources = [design ? "--design ${design}" : '', laws ? "--laws ${laws}" : ''].join(' ')
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} study score --input ${cohort} --from . --out results --seed ${run.seed} \\
        --name=${run.design} --model ${recipe.model} --variant ${recipe.variant} ${sources} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir results
    touch results/score.json
    """
}
