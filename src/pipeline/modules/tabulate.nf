// Turns a study's scores into tables and a report.
process TABULATE {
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
    bash step.sh ${task.cpus} ${task.memory.toMega()} study tabulate --from run --out result ${options}
    """
}
