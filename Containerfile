# An image for sites that build their own; give it to the pipeline with --container. It holds no part of mindose, which
# is staged into each task: only Java 17 or later, and the shell tools that Nextflow's task wrapper calls.
ARG BASE=eclipse-temurin:17-jre
FROM ${BASE}
RUN command -v ps || { apt-get update && apt-get install -y --no-install-recommends procps && rm -rf /var/lib/apt/lists/*; }
RUN for tool in java bash ps awk sed grep date tail tee tr; do command -v "$tool" || exit 1; done
ENTRYPOINT []
CMD ["bash"]
