# shellcheck shell=bash
# What the scripts in this folder share. It leaves the shell at the root of the repository.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit
root=$PWD
# shellcheck source=.ci/cross.sh
source .ci/cross.sh
# shellcheck source=.ci/python.sh
source .ci/python.sh

# shellcheck disable=SC2034 # The scripts use it.
emulator=tests/firmware/node_modules/.cache/emulator

# `in_crate DIRECTORY SUBCOMMAND [ARGS...]` runs cargo for that crate's processor. Crates for one
# processor share a target directory.
in_crate() (
    cd "$1" || exit
    case $1 in
    */stm32) CARGO_TARGET_DIR=$root/target/stm32 cross_cargo thumbv7em-none-eabihf "${@:2}" ;;
    examples/linux | tests/firmware/check) CARGO_TARGET_DIR=$root/target cargo "${@:2}" ;;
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

# `record_stm32 IMAGE CHIP.BUS.vcd PAUSE_MS PICTURES` runs an image and records its pins.
record_stm32() {
    "$python/bin/python" -B tests/firmware/stm32/record.py "$@"
}

check() {
    target/debug/check "$@"
}

# `must_fail REASON COMMAND...` passes only if the command exits with 1 and gives that reason.
must_fail() {
    local status=0 output
    output=$("${@:2}" 2>&1) || status=$?
    if [[ $status -ne 1 || $output != *"$1"* ]]; then
        printf 'error: %s should fail with "%s", but gave status %s and:\n%s\n' \
            "${*:2}" "$1" "$status" "$output" >&2
        return 1
    fi
}

# `check_and_spoil PICTURE TRACE...` checks each trace, and then shows that its check can fail.
check_and_spoil() {
    local trace spoilt
    check "$@"
    mkdir -p target/firmware/spoilt
    for trace in "${@:2}"; do
        spoilt=target/firmware/spoilt/${trace##*/}
        head -n $(($(wc -l <"$trace") / 2)) "$trace" >"$spoilt"
        must_fail ": wrong picture:" check "$1" "$spoilt"
        sed '1s/1 ns/100 ps/' "$trace" >"$spoilt"
        must_fail ": violation:" check "$1" "$spoilt"
        echo "$trace: fails when cut short, and when ten times too fast"
    done
    rm -r target/firmware/spoilt
}
