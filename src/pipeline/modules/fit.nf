// Samples one model's hierarchical posterior. Its checkpoint and its progress live outside the task's folder, where a
// retry and the launch terminal find them.
process FIT {
    tag "${run.id} ${model}"
    label 'search'

    input:
    tuple val(run), path(cohort), path(noise), val(model), val(brief), path(maximum, stageAs: 'cache/*'), path(plugins, stageAs: 'plugins/*')
    val progress
    tuple val(options), path(kit)

    output:
    tuple val(run), path("results/fits/${model}"), emit: draws
    tuple val(run), path("results/fits/${model}/fit.json"), emit: score
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    set -o pipefail
    bash step.sh ${task.cpus} ${task.memory.toMega()} fit --input ${cohort} --model ${model} --from . \\
        --out results/fits/${model} --seed ${run.seed} ${brief ? '--brief' : ''} \\
        ${options} ${args} | tee -a ${progress}/${run.id}.${model}
    """

    stub:
    """
    mkdir -p results/fits/${model}
    touch results/fits/${model}/fit.json
    """
}
