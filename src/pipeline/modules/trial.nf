include { containerOptionsOf } from '../container'

// Simulates a trial's arms. A cohort's trial goes into a folder of its own, beside that cohort's results.
process TRIAL {
    tag "${run.id}"
    label 'summary'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(population)
    path plugins, stageAs: 'plugins/*'
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path('results'), emit: results

    script:
    def args = task.ext.args ?: ''
    def places = population ? "--population ${population} --out results/trial" : '--out results'
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} trial ${places} --seed ${run.seed} ${options} ${args}
    """

    stub:
    """
    mkdir results
    """
}
