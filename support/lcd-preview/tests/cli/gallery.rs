//! The run with no arguments.

use std::path::Path;

use crate::tool::{Desk, Run};

#[test]
fn the_pictures_in_the_docs_are_current() {
    let desk = Desk::new();
    let output = desk.command("").output().unwrap();
    let run = Run::new("the gallery", output, desk.path("target/preview"), 0);
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/gallery");
    let shown = run.stdout.lines().filter(|line| line.contains(" bus, "));
    let chips = Vec::from_iter(shown.filter_map(|line| line.split(',').next()));
    assert!(chips.len() >= 5, "{chips:?}");
    for chip in chips {
        let name = format!("{chip}.png");
        assert!(run.file(&name) == run.file(&format!("{chip}/panel.png")));
        for file in ["pixels.pbm", "bus.vcd", "report.json"] {
            assert!(run.folder.join(chip).join(file).is_file());
        }
        let [drawn, kept] = [&run.folder, &docs].map(|it| image::open(it.join(&name)).unwrap());
        assert!(
            drawn.into_rgb8() == kept.into_rgb8(),
            "run `cargo run --release && cp target/preview/{name} docs/gallery/`"
        );
    }
}
