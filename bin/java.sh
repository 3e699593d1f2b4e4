# shellcheck shell=bash
# Sourced by the launchers and by each task: finds Java, and makes sure that it can read file names that are not ASCII.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || { echo "Error: mindose needs Java 17 or later, and '$java' was not found." >&2; exit 1; }
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac
# The serial collector starts fastest, but a JVM stops if its environment names another one too.
# shellcheck disable=SC2034
if [[ "${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-} ${MINDOSE_JAVA_OPTS-} ${NXF_OPTS-}" =~ -XX:\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC ]]; then
  collector=-XX:-UseSerialGC
else
  collector=-XX:+UseSerialGC
fi

# Prints the folder for what is built or fetched once for a user, outside mindose's own folder, which may be read-only.
cache_folder() {
  local folder=${MINDOSE_CACHE:-${XDG_CACHE_HOME:-${HOME-}/.cache}/mindose}
  if ! mkdir -p "$folder" 2>/dev/null || [ ! -w "$folder" ]; then
    echo "Error: cannot write to $folder. Set MINDOSE_CACHE to a folder that you may write in; on a cluster, the nodes must see it." >&2
    return 1
  fi
  echo "$folder"
}
