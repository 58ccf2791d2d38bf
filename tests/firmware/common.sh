# shellcheck shell=bash
# What `run` and `lint` share. It leaves the shell at the root of the repository.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit
root=$PWD
# shellcheck source=.ci/cross.sh
source .ci/cross.sh

# `in_crate DIRECTORY SUBCOMMAND [ARGS...]` runs cargo for that crate's processor. Crates for one
# processor share a target directory.
in_crate() (
    cd "$1" || exit
    case $1 in
    examples/stm32) CARGO_TARGET_DIR=$root/target/stm32 cross_cargo thumbv7em-none-eabihf "${@:2}" ;;
    tests/firmware/check) CARGO_TARGET_DIR=$root/target cargo "${@:2}" ;;
    *) CARGO_TARGET_DIR=$root/target/rp2040 cross_cargo thumbv6m-none-eabi "${@:2}" ;;
    esac
)

# `node_tool NAME [ARGS...]` runs one of the harness's tools, installing them if need be.
node_tool() (
    cd tests/firmware || exit
    command -v npm >/dev/null || apt_install nodejs npm
    if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
        npm ci --no-audit --no-fund >&2
    fi
    "node_modules/.bin/$1" "${@:2}"
)
