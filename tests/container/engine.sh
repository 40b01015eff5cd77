#!/bin/bash
# Sourced. Sets $engine to Docker if one answers and else to podman, with $building and $running as
# its flags, and $base to a Debian 12 image: BASE, or else one bootstrapped from apt's mirror where
# podman runs as root, so that no registry is needed.
# shellcheck disable=SC2034 # for the scripts that source this
engine=(docker) building=(--network=host) running=(--network=host)
base=${BASE:-debian:bookworm-slim}

if ! docker info >/dev/null 2>&1; then
    tools/need podman runc
    engine=(podman --runtime runc) # crun cannot use hybrid cgroups
    building+=(--format docker)    # which keeps the health check
    running+=(--ulimit nofile=4096:4096 --ulimit nproc=1024:1024)
    if [ -z "${BASE-}" ] && [ "$(id -u)" = 0 ]; then
        base=localhost/debian:bookworm-slim
        podman image exists $base || {
            tools/need debootstrap
            # shellcheck disable=SC2016 # apt's own syntax
            mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Release: bookworm' | sed -n 1p)
            tree=$(mktemp -d)
            debootstrap --variant=minbase bookworm "$tree/root" "$mirror" >/dev/null
            tar -cC "$tree/root" . | podman import --quiet - $base
            rm -rf "$tree"
        }
    fi
fi

# must DESCRIPTION COMMAND...
must() {
    "${@:2}" || {
        echo "FAILED: $1" >&2
        exit 1
    }
    echo "ok: $1"
}

# await SECONDS COMMAND...: retries until the command succeeds.
await() {
    local deadline=$((SECONDS + $1))
    until "${@:2}" >/dev/null 2>&1; do
        [ $SECONDS -lt $deadline ] || return 1
        sleep 0.2
    done
}

free_port() {
    python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}
