//! The folder that a run's files go into.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::error::{Error, Result, shown};
use crate::outcome::{Outcome, Source};
use crate::{report, terminal};

pub const DEFAULT_ROOT: &str = "target/preview";

const PANEL: &str = "panel.png";
const PIXELS: &str = "pixels.pbm";
const REPORT: &str = "report.json";
const BUS: &str = "bus.vcd";
const COMMANDS: &str = "commands.txt";

/// The CRC-32 of each file that the tool wrote under a name that a user might choose too.
type Checksums = BTreeMap<String, u32>;

type Writer<'a> = Box<dyn Fn(File) -> io::Result<()> + 'a>;

#[derive(Debug)]
pub struct Folder {
    path: PathBuf,
    /// The input files, each as it was given and as it really is.
    inputs: Vec<(PathBuf, PathBuf)>,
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
                inputs: Vec::new(),
                piped: false,
            }),
        }
    }

    /// Makes sure that `input` is neither overwritten nor removed.
    pub fn sparing(mut self, input: &Path) -> Result<Self> {
        self.inputs
            .extend(input.canonicalize().map(|real| (input.to_owned(), real)));
        self.piped |= !input.is_file();
        [PANEL, PIXELS, REPORT, COMMANDS]
            .into_iter()
            .try_for_each(|name| self.refuse_input(name))?;
        Ok(self)
    }

    fn refuse_input(&self, name: &str) -> Result {
        let real = self.path.join(name).canonicalize().ok();
        match self
            .inputs
            .iter()
            .find(|input| Some(&input.1) == real.as_ref())
        {
            Some((input, _)) => Err(Error::in_file(
                input,
                "the results would overwrite this input; choose another folder with --out",
            )),
            None => Ok(()),
        }
    }

    /// Writes the files and prints the summary, in that order so that a closed pipe cannot cost the
    /// files. Says whether the model saw no violation.
    pub fn publish(&self, mut outcome: Outcome) -> Result<bool> {
        let (checksums, notes) = self.write_guarded(&outcome)?;
        outcome.notes.extend(notes);
        let mut report = report::json(&outcome);
        report["files"] = checksums.into_iter().collect();
        self.save_bytes(PANEL, &outcome.panel_png)?;
        self.save_bytes(PIXELS, &outcome.picture.to_pbm())?;
        self.save_bytes(REPORT, format!("{report:#}\n").as_bytes())?;
        if let Some(reason) = &outcome.unjudged {
            return Err(Error::new(format_args!(
                "{reason}. Its traffic is not judged; what could be read is in {}",
                shown(&self.path)
            )));
        }
        terminal::show(&outcome, &self.path)?;
        Ok(outcome.log.is_clean())
    }

    /// Writes the files whose names a user might choose too, and removes an earlier run's, which
    /// would pass for this run's. Anything else of those names is kept, under another if need be.
    fn write_guarded(&self, outcome: &Outcome) -> Result<(Checksums, Vec<String>)> {
        let mut files: Vec<(String, Writer<'_>)> = vec![(
            COMMANDS.into(),
            Box::new(|file| outcome.listing.write(file)),
        )];
        if let Source::Driver { bench, .. } = &outcome.source {
            files.push((BUS.into(), Box::new(|file| bench.write_vcd(file))));
        }
        for (name, picture) in &outcome.bitmaps {
            files.push((
                name.clone(),
                Box::new(|mut file| file.write_all(picture.as_bytes())),
            ));
        }
        files
            .iter()
            .try_for_each(|(name, _)| self.refuse_input(name))?;

        let (mut checksums, mut notes) = (self.earlier_files(), Vec::new());
        for name in Vec::from_iter(checksums.keys().cloned()) {
            let path = self.path.join(&name);
            if self.refuse_input(&name).is_err() || files.iter().any(|file| file.0 == name) {
                continue;
            } else if self.piped {
                notes.push(self.move_aside(&name)?);
            } else {
                fs::remove_file(&path).map_err(|cause| {
                    Error::in_file(&path, format_args!("cannot be removed: {cause}"))
                })?;
            }
            checksums.remove(&name);
        }
        for (name, write) in files {
            if !checksums.contains_key(&name) && self.path.join(&name).is_file() {
                notes.push(self.move_aside(&name)?);
            }
            self.save(&name, &write)?;
            checksums.extend(checksum(&self.path.join(&name)).map(|sum| (name, sum)));
        }
        Ok((checksums, notes))
    }

    /// The files that the last run's report lists, if they are still as that run left them.
    fn earlier_files(&self) -> Checksums {
        let report =
            File::open(self.path.join(REPORT)).map(|file| io::BufReader::new(file.take(1 << 20)));
        let report: Option<Value> = report.ok().and_then(|it| serde_json::from_reader(it).ok());
        let listed = report.as_ref().and_then(|it| it["files"].as_object());
        let is_ours =
            |name: &str| [BUS, COMMANDS].contains(&name) || crate::picture::is_bitmap_name(name);
        let unchanged = |(name, listed): (&String, &Value)| {
            let sum = is_ours(name).then(|| checksum(&self.path.join(name)).ok())??;
            (listed.as_u64() == Some(sum.into())).then(|| (name.clone(), sum))
        };
        listed.into_iter().flatten().filter_map(unchanged).collect()
    }

    /// Gives a file a name that is free, and returns a note that says so.
    fn move_aside(&self, name: &str) -> Result<String> {
        let (path, mut new) = (self.path.join(name), format!("earlier-{name}"));
        for number in 2.. {
            if self.path.join(&new).symlink_metadata().is_err() {
                break;
            }
            new = format!("earlier-{number}-{name}");
        }
        fs::rename(&path, self.path.join(&new))
            .map_err(|cause| Error::in_file(&path, format_args!("cannot be renamed: {cause}")))?;
        Ok(format!("the {name} that was in the folder is now {new}"))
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

fn checksum(path: &Path) -> io::Result<u32> {
    let (mut file, mut hasher, mut chunk) = (
        File::open(path)?,
        crc32fast::Hasher::new(),
        vec![0; 1 << 16],
    );
    let mut left = file.metadata()?.len();
    while left > 0 {
        let chunk = &mut chunk[..left.min(1 << 16) as usize];
        file.read_exact(chunk)?;
        hasher.update(chunk);
        left -= chunk.len() as u64;
    }
    Ok(hasher.finalize())
}
