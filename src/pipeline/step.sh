#!/usr/bin/env bash
# Runs one mindose subcommand in a task's folder, which holds the jar and the plugins. Usage: step.sh CPUS MEGABYTES SUBCOMMAND...
set -euo pipefail
cpus=$1
megabytes=$2
shift 2
# shellcheck source=bin/java.sh
. ./java.sh
[ ! -d plugins ] || set -- "$@" --plugin-dir plugins

# The shortest steps end before the optimising compiler could pay for itself, so they use only the first tier.
case $1 in
  check | simulate | rank | pipeline) tiers=1 ;;
  *) tiers=4 ;;
esac
# The heap is 70% of the job's memory, since one above 75% gets the job killed. -Xms32m overrides a larger initial heap from
# JAVA_TOOL_OPTIONS. Running out of heap exits with status 3.
exec "$java" @jvm.options "$(collector "")" -Xms32m "-Xmx$((megabytes * 7 / 10))m" -XX:+ExitOnOutOfMemoryError "-XX:TieredStopAtLevel=$tiers" \
  -Djava.io.tmpdir=. -cp mindose.jar org.mindose.cli.Main "$@" --threads "$cpus"
