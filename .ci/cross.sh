# shellcheck shell=bash
# Source this file to run cargo for a Cortex-M target:
#
#     cross_cargo TARGET SUBCOMMAND [ARGS...]
#     cross_cargo thumbv6m-none-eabi clippy --release -- -D warnings
#
# It uses rustup's copy of the target, adding it if it can. Otherwise it installs Debian's Rust,
# which comes with the source of `core`, and builds that too.

cross_has_target() {
    compgen -G "$(rustc --print target-libdir --target "$1")/libcore-*.rlib" >/dev/null
}

cross_has_debian_rust() {
    [[ -x /usr/bin/cargo-clippy && -x /usr/bin/rustc ]] &&
        [[ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]]
}

# Installs Debian packages, as root or through sudo.
apt_install() {
    local as_root=()
    if ! command -v apt-get >/dev/null; then
        echo "error: $* must be installed, and there is no apt-get to do it" >&2
        return 1
    fi
    [[ $EUID -eq 0 ]] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq >&2 &&
        "${as_root[@]}" apt-get install -qq -y --no-install-recommends "$@" >&2
}

cross_cargo() {
    local target=$1 subcommand=$2
    shift 2
    if ! cross_has_target "$target" && ! cross_has_debian_rust; then
        timeout 120 rustup target add "$target" 2>/dev/null ||
            apt_install rustc-web cargo-web rust-web-src rust-web-clippy ||
            { echo "error: run 'rustup target add $target'" >&2 && return 1; }
    fi
    if cross_has_target "$target"; then
        cargo "$subcommand" --target "$target" "$@"
        return
    fi

    # Debian's Rust has no linker for these targets, so borrow rustup's.
    local linker program=(/usr/bin/cargo "$subcommand")
    linker="$(rustc --print target-libdir)/../bin/rust-lld"
    # Through cargo, `clippy` would be rustup's, whatever PATH says.
    [[ $subcommand == clippy ]] && program=(/usr/bin/cargo-clippy clippy)
    env RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc CARGO=/usr/bin/cargo \
        "CARGO_TARGET_$(tr 'a-z-' 'A-Z_' <<<"$target")_LINKER=$linker" \
        "${program[@]}" --target "$target" -Zbuild-std=core "$@"
}
