// Reads the user's table and checks every plugin. A refusal is an output here, so that the workflow can show it plainly.
process CHECK {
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
    status=0
    bash step.sh ${task.cpus} ${task.memory.toMega()} check --out result ${options} 2>messages || status=\$?
    cat messages >&2
    [ \$status = 2 ] || exit \$status
    mkdir -p out
    cp messages out/refusal.txt
    """
}
