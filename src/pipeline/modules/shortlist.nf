// Joins the batches, and chooses the models to fit.
process SHORTLIST {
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
    bash step.sh ${task.cpus} ${task.memory.toMega()} shortlist --input run/cohort.csv --out result run/batches ${options}
    """
}
