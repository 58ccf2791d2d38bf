//! The run with no arguments.

use std::path::Path;

use crate::tool::{Desk, Run};

#[test]
fn the_pictures_in_the_docs_are_current() {
    let desk = Desk::new();
    let output = desk.command("").output().unwrap();
    let run = Run::new("the gallery", output, desk.path("target/preview"), 0);
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/gallery");
    for chip in ["ra8835", "ra8802", "ra8816", "ra8825", "ga1621"] {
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
