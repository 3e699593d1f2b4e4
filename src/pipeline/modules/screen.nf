include { containerOptionsOf } from '../container'

// Fits one batch of models by maximum likelihood, and keeps the best models' estimates as starting points for sampling.
process SCREEN {
    tag "${run.id} ${batch.name}"
    label 'search'
    container { runtime.image }
    containerOptions { containerOptionsOf(runtime, task.ext.isolation) }

    input:
    tuple val(run), path(cohort), path(understood, stageAs: 'cache/*'), path(noise), val(batch), path(plugins, stageAs: 'plugins/*')
    tuple val(options), path(kit), val(runtime)

    output:
    tuple val(run), path("${batch.name}/screen.json"), emit: scores
    tuple val(run), path("${batch.name}/cache/estimate-*.json", arity: '0..*'), emit: estimates

    script:
    def args = task.ext.args ?: ''
    """
    bash step.sh ${task.cpus} ${task.memory.toMega()} screen --input ${cohort} --from . --out ${batch.name} --seed ${run.seed} \\
        --models ${batch.models} \\
        ${options} ${args}
    """

    stub:
    """
    mkdir ${batch.name}
    echo '{"shortlist": ["${batch.models.tokenize(',')[0]}"], "efforts": {}}' >${batch.name}/screen.json
    """
}
