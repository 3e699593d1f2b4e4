include { containerOptionsOf } from '../container'

// Samples the hierarchical posteriors of a group of models, each to its target precision. Checkpoints and progress are written
// outside the task's folder, so that a retry and the launch terminal can find them.
process FIT {
    tag "${run.id} ${group}"
    label 'search'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(cohort), path(understood, stageAs: 'cache/*'), path(noise), val(group), val(efforts), path(estimates, stageAs: 'cache/*'), path(plugins, stageAs: 'plugins/*')
    val progress
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results/fits/*', type: 'dir', arity: '1..*'), emit: draws
    tuple val(run), path('results/fits/*/fit.json', arity: '1..*'), emit: score
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    """
    set -o pipefail
    bash step.sh ${task.cpus} ${task.memory.toMega()} fits --input ${cohort} --from . --out results --seed ${run.seed} \\
        --efforts ${efforts.join(',')} \\
        ${options} ${args} | tee -a ${progress}/${run.id}.${group}
    """

    stub:
    """
    for model in ${efforts.collect { effort -> effort.tokenize('=')[0] }.join(' ')}; do
        mkdir -p results/fits/\$model
        touch results/fits/\$model/fit.json
    done
    """
}
