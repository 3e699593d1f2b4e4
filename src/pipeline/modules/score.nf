// Compares one synthetic cohort's results with its truth.
process SCORE {
    tag "${run.id}"
    label 'summary'

    input:
    tuple val(run), val(recipe), path(files, stageAs: 'in/*'), path(plugins, stageAs: 'plugins/*')
    path kit
    val options

    output:
    tuple val(run), path('out/*', arity: '1..*')

    script:
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} study score --input run/cohort.csv --from run --out result/scores/${run.id} --name ${run.design} --seed ${run.seed} ${recipe} ${options}
    """
}
