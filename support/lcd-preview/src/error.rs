//! Everything that ends a run with exit status 2.

use std::fmt::{self, Display};
use std::path::Path;

/// A message for the user.
#[derive(Debug)]
pub struct Error(String);

pub type Result<T = ()> = std::result::Result<T, Error>;

impl Error {
    pub fn new(message: impl Display) -> Self {
        Self(harmless(&message.to_string()))
    }

    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::new(format_args!("{}: {cause}", shown(path)))
    }
}

impl<E: std::error::Error> From<E> for Error {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The items with commas between them.
pub fn list(items: impl IntoIterator<Item: Display>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(", ")
}

/// Text that is safe for a terminal: control codes, other than line ends, and the marks that change
/// the direction of writing are spelt out.
pub fn harmless(text: &str) -> String {
    let is_mark = |it| matches!(it, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let spelt = |it: char| match it != '\n' && it.is_control() || is_mark(it) {
        true => it.escape_unicode().to_string(),
        false => it.to_string(),
    };
    text.chars().map(spelt).collect()
}

/// A file's name, safe for a terminal and on one line.
pub fn shown(path: &Path) -> String {
    harmless(&path.to_string_lossy()).replace('\n', "\\n")
}
