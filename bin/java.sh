# shellcheck shell=bash
# Sourced by the launchers: finds Java, and makes sure that it can read file names that are not ASCII.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || { echo "Error: mindose needs Java 17 or later, and '$java' was not found." >&2; exit 1; }
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac
