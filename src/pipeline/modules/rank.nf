// Ranks the fitted models, and selects one.
process RANK {
    tag "${run.id}"
    label 'light'

    input:
    tuple val(run), path(files, stageAs: 'in/*'), path(plugins, stageAs: 'plugins/*')
    path kit
    val options

    output:
    tuple val(run), path('out/*', arity: '1..*')

    script:
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} rank --from run --out result ${options}
    """
}
