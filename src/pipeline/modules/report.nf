// Writes report.html, the numbers of its figures, and summary.json.
process REPORT {
    tag "${run.id}"
    label 'summary'

    input:
    tuple val(run), path(files, stageAs: 'in/*'), path(plugins, stageAs: 'plugins/*')
    path kit
    val options

    output:
    tuple val(run), path('out/*', arity: '1..*')

    script:
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} report --input run/cohort.csv --from run --out result --seed ${run.seed} ${options}
    """
}
