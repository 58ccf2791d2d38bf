//! The content of `commands.txt`, and the lines of it that the terminal shows.

use std::collections::VecDeque;
use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::PathBuf;

use lcd_sim::Entry;

/// How many lines are shown before the first violation, and after it.
const CONTEXT: usize = 3;
/// A listing that is longer than this waits in a temporary file.
const MEMORY: usize = 1 << 20;

/// A listing of any length, in bounded memory.
#[derive(Debug, Default)]
pub struct Listing {
    /// What has not gone to `spilled`.
    text: Vec<u8>,
    spilled: Option<(PathBuf, File)>,
    /// Why the temporary file could not be written.
    failure: Option<io::Error>,
    excerpt: VecDeque<Entry>,
    /// How many lines have followed the first violation, if there has been one.
    after_violation: Option<usize>,
}

impl Listing {
    pub fn push(&mut self, entry: Entry) {
        self.text.extend(format!("{entry}\n").into_bytes());
        if self.text.len() > MEMORY {
            self.failure = self.spill().err().or(self.failure.take());
            self.text.clear();
        }
        self.after_violation = self
            .after_violation
            .map(|count| count + 1)
            .or(entry.is_violation.then_some(0));
        if self.after_violation.is_none() && self.excerpt.len() == CONTEXT {
            self.excerpt.pop_front();
        }
        if self.after_violation.is_none_or(|count| count <= CONTEXT) {
            self.excerpt.push_back(entry);
        }
    }

    fn spill(&mut self) -> io::Result<()> {
        let (_, file) = match &mut self.spilled {
            Some(spilled) => spilled,
            empty => {
                let name = format!("lcd-preview-{}.txt", std::process::id());
                let path = std::env::temp_dir().join(name);
                let file = File::create_new(&path)?;
                empty.insert((path, file))
            }
        };
        file.write_all(&self.text)
    }

    /// The lines around the first violation, if there is one.
    pub fn excerpt(&self) -> impl Iterator<Item = &Entry> {
        self.excerpt
            .iter()
            .filter(|_| self.after_violation.is_some())
    }

    pub fn write(&self, mut out: File) -> io::Result<()> {
        if let Some(cause) = &self.failure {
            return Err(io::Error::other(format!(
                "its temporary copy failed: {cause}"
            )));
        }
        if let Some((_, file)) = &self.spilled {
            let mut file = file;
            file.rewind()?;
            io::copy(&mut file, &mut out)?;
        }
        out.write_all(&self.text)
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        if let Some((path, file)) = self.spilled.take() {
            drop(file);
            // Nothing is left to tell, and the system clears its temporary folder in the end.
            let _ = fs::remove_file(path);
        }
    }
}
