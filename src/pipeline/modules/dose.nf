// Derives minimal doses, remission curves and starting doses.
process DOSE {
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
    bash step.sh ${task.cpus} ${task.memory.toMega()} dose --input run/cohort.csv --from run --out result --seed ${run.seed} ${options}
    """
}
