//! The page shows the code that is compiled, and its mistakes give the errors that it quotes.

use std::{fs, path::Path, process::Command};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn read(path: &str) -> String {
    let text = fs::read_to_string(Path::new(ROOT).join(path)).expect(path);
    text.replace("\r\n", "\n")
}

/// Each fenced block in this language, and the text between it and the block before.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<(&'a str, &'a str)> {
    let parts = Vec::from_iter(page.split("```"));
    let code = |block: &'a str| block.strip_prefix(language)?.strip_prefix('\n');
    let pairs = parts.chunks_exact(2);
    Vec::from_iter(pairs.filter_map(|pair| Some((pair[0], code(pair[1])?))))
}

/// What is between the last `open` and the next `close`.
fn last_between<'a>(text: &'a str, open: &str, close: &str) -> &'a str {
    let (_, rest) = text.rsplit_once(open).expect(open);
    rest.split_once(close).expect(close).0
}

#[test]
fn each_listing_is_the_file_linked_above_it() {
    let page = read("README.md");
    let mut listed = Vec::new();
    for (before, code) in blocks(&page, "rust") {
        let path = last_between(before, "](", ")");
        assert!(
            read(path).ends_with(&format!("\n\n{code}")),
            "{path} differs"
        );
        listed.push(path);
    }
    for line in read("src/lib.rs").lines() {
        if line.starts_with("pub mod ") {
            let path = format!("src/{}.rs", last_between(line, " ", ";"));
            assert!(listed.contains(&&*path), "{path} is not on the page");
        }
    }
    assert!(listed.contains(&"tests/embassy/task.rs") && listed.contains(&"rtic/src/main.rs"));
}

#[test]
fn each_dependency_is_in_a_manifest() {
    let (page, manifests) = (
        read("README.md"),
        read("Cargo.toml") + &read("rtic/Cargo.toml"),
    );
    let blocks = blocks(&page, "toml");
    assert!(!blocks.is_empty());
    for line in blocks.iter().flat_map(|(_, code)| code.lines()) {
        assert!(manifests.lines().any(|other| other == line), "{line}");
    }
}

/// Compiles `code` as a crate of its own, where `print` has to be `Send`. Gives any errors.
fn check(code: &str) -> Result<(), String> {
    const SEND: &str = "
        use ra8816::bus::{SpinDelay, SplitDelay, ThreeWire};
        use embedded_hal::digital::{ErrorType, OutputPin};
        pub struct Part;
        impl ErrorType for Part { type Error = core::convert::Infallible; }
        impl OutputPin for Part {
            fn set_low(&mut self) -> Result<(), Self::Error> { Ok(()) }
            fn set_high(&mut self) -> Result<(), Self::Error> { Ok(()) }
        }
        impl embedded_hal_async::delay::DelayNs for Part { async fn delay_ns(&mut self, _: u32) {} }
        type Board = ThreeWire<Part, Part, Part, SplitDelay<SpinDelay<1_000_000, 3>, Part>>;
        pub fn send(lcd: &mut Ra8816Async<'_, Board>) -> impl Send { print(lcd, 0) }";
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let folder = scratch.join("stumble");
    let driver = Path::new(ROOT).join("../../ra8816");
    let manifest = format!(
        "package = {{ name = 'stumble', edition = '2024' }}
        workspace = {{}}
        lib.path = 'lib.rs'
        profile.dev.debug = false
        [dependencies]
        ra8816 = {{ path = {driver:?}, features = ['async'] }}
        embedded-hal = '1'
        embedded-hal-async = '1'
        static_cell = '2'"
    );
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("Cargo.lock"), read("Cargo.lock")).unwrap();
    fs::write(folder.join("lib.rs"), format!("{code}{SEND}")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--quiet", "--target-dir"])
        .arg(scratch.parent().unwrap())
        .current_dir(folder)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr).into_owned();
    output.status.success().then_some(()).ok_or(errors)
}

#[test]
fn each_stumble_gives_its_error() {
    let (page, cured) = (read("README.md"), read("src/stumbles.rs"));
    check(&cured).unwrap_or_else(|errors| panic!("{errors}"));

    let stumbles = blocks(&page, "diff");
    assert_eq!(stumbles.len(), 3);
    for (before, diff) in stumbles {
        let side = |sign| {
            let lines = diff.split_inclusive('\n');
            String::from_iter(lines.filter_map(|line| line.strip_prefix(sign)))
        };
        assert!(cured.contains(&side('+')), "{diff}");
        let errors = check(&cured.replace(&side('+'), &side('-'))).expect_err(diff);
        let quoted = last_between(before, "### `", "`\n");
        assert!(errors.contains(quoted), "no {quoted:?} in:\n{errors}");
    }
}
