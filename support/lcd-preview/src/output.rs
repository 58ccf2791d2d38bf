//! The folder that a run's files go into.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::outcome::{Outcome, Source};
use crate::{report, terminal};

pub const DEFAULT_ROOT: &str = "target/preview";

const PANEL: &str = "panel.png";
const PIXELS: &str = "pixels.pbm";
const REPORT: &str = "report.json";
const BUS: &str = "bus.vcd";

#[derive(Debug)]
pub struct Folder {
    path: PathBuf,
    /// Whether the folder's `bus.vcd` is an input.
    bus_is_input: bool,
    /// Whether an input is a pipe, which could be fed from any file.
    piped: bool,
}

impl Folder {
    /// Checks what can be checked without writing, so that no long run ends with nowhere to go.
    pub fn new(path: PathBuf) -> Result<Self> {
        match path.ancestors().find(|it| it.exists()) {
            Some(file) if !file.is_dir() => Err(Error::in_file(
                file,
                "is not a folder, so the results cannot go there",
            )),
            _ => Ok(Self {
                path,
                bus_is_input: false,
                piped: false,
            }),
        }
    }

    /// Makes sure that `input` is neither overwritten nor removed.
    pub fn sparing(mut self, input: &Path) -> Result<Self> {
        let real = input.canonicalize().ok();
        let is = |name| real.is_some() && self.path.join(name).canonicalize().ok() == real;
        if [PANEL, PIXELS, REPORT].into_iter().any(is) {
            return Err(overwrites(input));
        }
        self.bus_is_input |= is(BUS);
        self.piped |= !input.is_file();
        Ok(self)
    }

    /// Writes the files and prints the summary, in that order so that a closed pipe cannot cost the
    /// files. Says whether the model saw no violation.
    pub fn publish(&self, outcome: &Outcome) -> Result<bool> {
        self.write(outcome)?;
        terminal::show(outcome, &self.path)?;
        Ok(outcome.log.is_clean())
    }

    fn write(&self, outcome: &Outcome) -> Result {
        let bus = self.path.join(BUS);
        match &outcome.source {
            Source::Driver { .. } if self.bus_is_input => return Err(overwrites(&bus)),
            Source::Driver { bench, .. } => self.save(BUS, &|file| bench.write_vcd(file))?,
            Source::Capture(_) if self.bus_is_input || !bus.is_file() => {}
            // An earlier run's trace would pass for the cause of this run's picture.
            Source::Capture(_) => match self.piped {
                true => fs::rename(&bus, self.path.join("earlier-bus.vcd")),
                false => fs::remove_file(&bus),
            }
            .map_err(|cause| Error::in_file(&bus, format_args!("cannot be removed: {cause}")))?,
        }
        let report = format!("{:#}\n", report::json(outcome));
        self.save_bytes(PANEL, &outcome.panel_png)?;
        self.save_bytes(PIXELS, &outcome.picture.to_pbm())?;
        self.save_bytes(REPORT, report.as_bytes())
    }

    pub fn save_bytes(&self, name: &str, bytes: &[u8]) -> Result {
        self.save(name, &|mut file| file.write_all(bytes))
    }

    /// Writes beside the file and then renames, so that a full disk leaves no half of a file.
    fn save(&self, name: &str, write: &dyn Fn(File) -> io::Result<()>) -> Result {
        let path = self.path.join(name);
        let draft = self.path.join(format!(".{name}.{}", std::process::id()));
        let saved = fs::create_dir_all(&self.path)
            .and_then(|()| File::create(&draft))
            .and_then(write)
            .and_then(|()| fs::rename(&draft, &path));
        saved.map_err(|cause| {
            // There may be no draft, and the first failure is the one to report.
            let _ = fs::remove_file(&draft);
            Error::in_file(&path, format_args!("cannot be written: {cause}"))
        })
    }
}

fn overwrites(input: &Path) -> Error {
    Error::in_file(
        input,
        "the results would overwrite this input; choose another folder with --out",
    )
}
