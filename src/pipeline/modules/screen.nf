// Scores one batch of models on every patient.
process SCREEN {
    tag "${run.id} ${batch.name}"
    label 'search'

    input:
    tuple val(run), val(batch), path(files, stageAs: 'in/*'), path(plugins, stageAs: 'plugins/*')
    path kit
    val options

    output:
    tuple val(run), path('out/*', arity: '1..*')

    script:
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} screen --input run/cohort.csv --out result/batches/${batch.name} --models ${batch.models} --seed ${run.seed} ${options}
    """
}
