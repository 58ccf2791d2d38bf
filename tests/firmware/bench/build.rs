//! Borrows the Pico examples' `memory.x`.

fn main() {
    let here = env!("CARGO_MANIFEST_DIR");
    println!("cargo::rustc-link-search={here}/../../../examples/rp2040");
    println!("cargo::rerun-if-changed=../../../examples/rp2040/memory.x");
}
