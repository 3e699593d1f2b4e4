# shellcheck shell=bash
# Wraps podman to drop the CPU share and the memory limit that Nextflow always passes. Without root, each of them fails
# unless its cgroup controller is delegated to the user.
podman() {
  local controllers words=()
  if [ "$1" = run ] && [ "$(command podman info --format '{{.Host.Security.Rootless}}')" = true ]; then
    controllers=$(command podman info --format '{{range .Host.CgroupControllers}} {{.}} {{end}}')
    while [ $# -gt 0 ]; do
      if [[ ($1 = --cpu-shares && $controllers != *' cpu '*) || ($1 = --memory && $controllers != *' memory '*) ]]; then
        shift
      else
        words+=("$1")
      fi
      shift
    done
    set -- "${words[@]}"
  fi
  command podman "$@"
}
