# shellcheck shell=bash
# Sourced by the launchers and by each task: finds Java, and makes sure that it can read file names that are not ASCII.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || { echo "Error: mindose needs Java 17 or later, and '$java' was not found." >&2; exit 1; }
# The launcher answers this by itself, without starting a JVM. Java 8 calls itself 1.8.
if [[ $("$java" -fullversion 2>&1) =~ \"([0-9]+) ]] && [ "${BASH_REMATCH[1]}" -lt 17 ]; then
  echo "Error: mindose needs Java 17 or later, and '$java' is older. Point JAVA_HOME to a newer one." >&2
  exit 1
fi
# The dot marks the first part as a host, so that Nextflow puts no site's registry before the name. No such host can exist.
# shellcheck disable=SC2034
image_name=mindose.invalid/mindose:1
# The program complains of a locale that is not installed, and a container may lack it. On macOS, Java always takes UTF-8.
case $(locale charmap 2>&1) in
  ANSI_X3.4-1968 | *locale:*) export LC_ALL=C.UTF-8 ;;
esac

# Prints the option for the serial collector, which starts fastest, or against it if the JVM will be given another.
# It takes the user's options for this very JVM: with two collectors, or on one CPU with none, a JVM stops.
collector() {
  if [[ "${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-} $1" =~ -XX:\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC ]]; then
    echo -XX:-UseSerialGC
  else
    echo -XX:+UseSerialGC
  fi
}

# Prints the folder for what is built or fetched once for a user, outside mindose's own folder, which may be read-only.
cache_folder() {
  local folder=${MINDOSE_CACHE:-${XDG_CACHE_HOME:-${HOME-}/.cache}/mindose}
  if ! mkdir -p "$folder" 2>/dev/null || [ ! -w "$folder" ]; then
    echo "Error: cannot write to $folder. Set MINDOSE_CACHE to a folder that you may write in; on a cluster, the nodes must see it." >&2
    return 1
  fi
  echo "$folder"
}
