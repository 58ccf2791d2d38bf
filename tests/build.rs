//! Turns the manual's pages into doctests.
//!
//! A page may put a `<!-- test` comment straight before or after a Rust snippet. Its lines run with
//! the snippet, to set up a bench or to check the result, and readers do not see them.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A packaged copy of this crate has no manual beside it, and then its doctests do not build.
    let Ok(manual) = fs::read_dir("../docs") else {
        return Ok(());
    };
    let mut pages = vec![
        PathBuf::from("../README.md"),
        PathBuf::from("../README.zh-CN.md"),
    ];
    for entry in manual {
        pages.push(entry?.path());
    }
    println!("cargo::rerun-if-changed=../docs");

    let mut modules = String::new();
    for page in pages
        .iter()
        .filter(|page| page.extension().is_some_and(|kind| kind == "md"))
    {
        println!("cargo::rerun-if-changed={}", page.display());
        let name = page
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase()
            .replace(['-', '.'], "_");
        writeln!(
            modules,
            "#[doc = {:?}]\nmod {name} {{}}",
            with_tests(&fs::read_to_string(page)?)
        )?;
    }
    Ok(fs::write(
        PathBuf::from(env::var("OUT_DIR")?).join("pages.rs"),
        modules,
    )?)
}

/// Moves the fences out, to take in the comments on either side of them.
fn with_tests(page: &str) -> String {
    page.replace("\r\n", "\n")
        .replace("```\n<!-- test\n", "")
        .replace("\n-->\n```rust\n", "\n")
        .replace("<!-- test\n", "```rust\n")
        .replace("\n-->\n", "\n```\n")
}
