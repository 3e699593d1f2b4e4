// Samples one model's hierarchical posterior. Its checkpoint lives outside the task's folder, where a retry finds it.
process FIT {
    tag "${run.id} ${model}"
    label 'search'

    input:
    tuple val(run), val(model), path(files, stageAs: 'in/*'), path(plugins, stageAs: 'plugins/*')
    path kit
    val options

    output:
    tuple val(run), path('out/*', arity: '1..*')

    script:
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} fit --input run/cohort.csv --model ${model} --out result/fits/${model} --seed ${run.seed} ${options}
    """
}
