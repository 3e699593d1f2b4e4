# shellcheck shell=bash
# Sourced by the launchers and by each task: finds Java, and makes sure that it can read file names that are not ASCII.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || { echo "Error: mindose needs Java 17 or later, and '$java' was not found." >&2; exit 1; }
# -fullversion prints the version without starting a JVM. Java 8 reports itself as 1.8.
if [[ $("$java" -fullversion 2>&1) =~ \"([0-9]+) ]] && [ "${BASH_REMATCH[1]}" -lt 17 ]; then
  echo "Error: mindose needs Java 17 or later, and '$java' is older. Point JAVA_HOME to a newer one." >&2
  exit 1
fi
# The dot makes the name's first part a host, so that Nextflow does not prefix a site's registry. No .invalid host can exist.
# shellcheck disable=SC2034
image_name=mindose.invalid/mindose:1
# Switches to C.UTF-8 if the locale is ASCII or is not installed, or if the program "locale" is missing, as in a container.
# On macOS, Java always uses UTF-8.
case $(locale charmap 2>&1) in
  ANSI_X3.4-1968 | *locale:*) export LC_ALL=C.UTF-8 ;;
esac

# Prints the option that enables the serial garbage collector, which starts fastest, or that disables it if the user has chosen
# another. The argument is the user's options for this JVM. A JVM fails with two collectors, or with none on one CPU.
collector() {
  if [[ "${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-} $1" =~ -XX:\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC ]]; then
    echo -XX:-UseSerialGC
  else
    echo -XX:+UseSerialGC
  fi
}

# Prints the user's cache folder, for what is built or downloaded once. mindose's own folder may be read-only.
cache_folder() {
  local folder=${MINDOSE_CACHE:-${XDG_CACHE_HOME:-${HOME-}/.cache}/mindose}
  if ! mkdir -p "$folder" 2>/dev/null || [ ! -w "$folder" ]; then
    echo "Error: cannot write to $folder. Set MINDOSE_CACHE to a folder that you may write in; on a cluster, the nodes must see it." >&2
    return 1
  fi
  echo "$folder"
}
