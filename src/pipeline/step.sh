#!/usr/bin/env bash
# Runs one mindose subcommand in a task's folder. Usage: step.sh CPUS MEGABYTES SUBCOMMAND...
#
# Nextflow hashes a file by its content, but not a folder. So results travel between tasks as plain files, with + for /
# in their names: in/ is unfolded into run/ before the step, and result/ is folded into out/ after it.
set -euo pipefail
shopt -s nullglob
cpus=$1
megabytes=$2
shift 2

mkdir -p run plugins out
for file in in/*; do
  name=${file#in/}
  target=run/${name//+//}
  mkdir -p "${target%/*}"
  ln -sf "$PWD/$file" "$target"
done

# The shortest steps end before the optimising compiler could pay for itself.
case $1 in
  check | simulate | shortlist | rank) tiers=1 ;;
  *) tiers=4 ;;
esac
# A heap above three quarters of the job's memory gets the job killed. Running out of heap exits with 3.
LC_ALL=C.UTF-8 "${JAVA_HOME:+$JAVA_HOME/bin/}java" @jvm.options "-Xmx$((megabytes * 7 / 10))m" -XX:+ExitOnOutOfMemoryError \
  "-XX:TieredStopAtLevel=$tiers" -Djava.io.tmpdir=. -Dmindose.pipeline=true -jar mindose.jar "$@" --threads "$cpus" --plugin-dir plugins

for file in result/* result/*/* result/*/*/*; do
  name=${file#result/}
  [ -d "$file" ] || mv "$file" "out/${name//\//+}"
done
