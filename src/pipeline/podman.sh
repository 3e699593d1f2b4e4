# shellcheck shell=bash
# Nextflow always gives podman a CPU share and a memory limit. Without root, each fails where its cgroup controller is
# not delegated to the user, so there it is left out.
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
