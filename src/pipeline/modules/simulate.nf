// Draws a synthetic cohort, with its truth.
process SIMULATE {
    tag "${run.id}"
    label 'light'

    input:
    tuple val(run), val(recipe), path(files, stageAs: 'in/*'), path(plugins, stageAs: 'plugins/*')
    path kit
    val options

    output:
    tuple val(run), path('out/*', arity: '1..*')

    script:
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} simulate --out result --seed ${run.seed} ${recipe} ${options}
    """
}
