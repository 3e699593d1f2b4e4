// Fits a batch of cohorts drawn from the priors, and ranks each truth among its draws.
process CALIBRATE {
    tag "${run.id}"
    label 'search'

    input:
    tuple val(run), val(recipe), path(files, stageAs: 'in/*'), path(plugins, stageAs: 'plugins/*')
    path kit
    val options

    output:
    tuple val(run), path('out/*', arity: '1..*')

    script:
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} study calibrate --out result/scores/${run.id} --seed ${run.seed} ${recipe} ${options}
    """
}
