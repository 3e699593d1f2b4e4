// Moves a finished run's files into the output folder all at once, and prints the answer. It runs on the launch node, outside any container.
process PUBLISH {
    tag 'results'
    label 'publish'

    input:
    path results, stageAs: 'part*/*'
    val outdir
    tuple val(options), path(kit), val(runtime)

    output:
    stdout

    script:
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} pipeline publish ${results} --out ${outdir}
    """

    stub:
    """
    echo 'A stub run publishes nothing.'
    """
}
