#!/usr/bin/env bash
# Prints the image for a run, and builds it first if there is none.
# Usage: image.sh ENGINE CACHE RUN_OPTIONS SCHEDULED. CACHE is the site's folder of images, or empty. SCHEDULED is "slurm",
# "local", or "site" if another configuration may set a scheduler and container options.
set -euo pipefail
home=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
engine=$1 cache=$2 options=$3 scheduled=$4
# shellcheck source=bin/java.sh
. "$home/bin/java.sh"

# Sets $folder to the cached image for this bin/image and this Java, and builds it if it is missing. Two runs may build at once.
build() {
  [ -n "$cache" ] && mkdir -p "$cache" 2>/dev/null && [ -w "$cache" ] || cache=$(cache_folder)
  folder=$(cd "$cache" && pwd -P)/mindose-image-$({ cat "$home/bin/image"; uname -m; "$java" --version 2>/dev/null; } | cksum | cut -d' ' -f1)
  [ ! -d "$folder" ] || return 0
  echo "Building the container image in $folder. This is done once, and takes under a minute." >&2
  partial=$(mktemp -d "$folder.XXXXXX")
  trap 'rm -rf "$partial"' EXIT
  chmod 755 "$partial"
  bash "$home/bin/image" "$partial" "$engine" >/dev/null
  mv -T "$partial" "$folder" 2>/dev/null || [ -d "$folder" ]
}

# Tests whether the engine can start an image. A shell parses the options, as it does in a task's script.
starts() { bash -c "\"\$0\" exec --no-home --pid $options \"\$1\" java -version" "$engine" "$1" </dev/null 2>&1; }

case $engine in
  podman | docker)
    name=$image_name
    if ! "$engine" image inspect "$name" >/dev/null 2>&1; then
      build
      import=("$engine" import --change 'ENV PATH=/usr/bin' "$folder/image.tar" "$name")
      if [ "$scheduled" = slurm ]; then
        echo "Error: $engine has no image $name. Run this here and on each node, or use -profile apptainer, which needs no such step:" >&2
        echo "  ${import[*]@Q}" >&2
        exit 1
      fi
      said=$("${import[@]}" 2>&1) || { echo "Error: $engine could not import the image: $said" >&2; exit 1; }
    fi
    echo "$name"
    ;;
  charliecloud)
    folder=$home/lib
    [ -d "$folder/image" ] || build
    echo "$folder/image"
    ;;
  *)
    folder=$home/lib
    [ -f "$folder/mindose.sif" ] || [ -d "$folder/image" ] || build
    # Without root, a SIF is mounted through FUSE, which a site may forbid. The unpacked folder needs no mount.
    if [ -f "$folder/mindose.sif" ] && { [ ! -d "$folder/image" ] || starts "$folder/mindose.sif" >/dev/null; }; then
      echo "$folder/mindose.sif"
      exit
    fi
    if ! said=$(starts "$folder/image"); then
      advice="If it rejects the options '$options', set process.ext.isolation = '' in a configuration file. It said: $said"
      [ "$scheduled" != local ] || { echo "Error: $engine cannot start the image. $advice" >&2; exit 1; }
      echo "Warning: $engine cannot start the image on this machine, though it may on the nodes. $advice" >&2
    fi
    echo "$folder/image"
    ;;
esac
