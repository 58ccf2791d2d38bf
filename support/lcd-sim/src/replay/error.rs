//! Why a capture cannot be played.

use std::{fmt, io};

/// The most characters of a capture's own text that a message repeats in one place.
const QUOTED: usize = 60;
/// The most names that a message lists.
const LISTED: usize = 40;

/// The sort of problem behind an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Reading failed.
    Io,
    /// The file is empty or in another format.
    NotVcd,
    /// The file ends too early.
    Truncated,
    /// Something in the file is not valid VCD.
    Malformed,
    /// A time is earlier than the one before it.
    TimeGoesBack,
    /// The capture is beyond one of the [limits](super#limits).
    TooLarge,
    /// No signal fits a wire that the bus needs.
    MissingWire,
    /// Several signals fit one wire.
    AmbiguousWire,
    /// A [`Mapping`](super::Mapping) is malformed, or does not fit the chip or the capture.
    Mapping,
}

/// Why a capture cannot be played, in words meant for whoever made it.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    line: Option<u64>,
    message: String,
}

impl Error {
    /// The sort of problem.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line of the capture, from 1, if the problem has one.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    #[cold]
    pub(super) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self {
            kind,
            line: None,
            message: message.to_string(),
        }
    }

    pub(super) fn at(self, line: u64) -> Self {
        Self {
            line: Some(line),
            ..self
        }
    }

    pub(super) fn capture_too_large(limit: u64) -> Self {
        let message = format!("the capture is larger than the limit of {limit} bytes");
        Self::new(ErrorKind::TooLarge, message)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(ErrorKind::Io, format!("cannot read the capture: {error}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Text from a capture, made short and safe for a terminal.
pub(super) fn quote(text: impl AsRef<[u8]>) -> String {
    let text = String::from_utf8_lossy(text.as_ref());
    let mut characters = text.chars().map(|c| if c.is_control() { '?' } else { c });
    let shown: String = characters.by_ref().take(QUOTED).collect();
    let more = if characters.next().is_some() {
        "..."
    } else {
        ""
    };
    format!("`{shown}{more}`")
}

/// The first of `items` with commas between, and a count of the rest.
pub(super) fn list(items: impl IntoIterator<Item = impl fmt::Display>) -> String {
    let mut items = items.into_iter();
    let shown: Vec<_> = items
        .by_ref()
        .take(LISTED)
        .map(|it| it.to_string())
        .collect();
    match (shown.join(", "), items.count()) {
        (text, _) if text.is_empty() => "none".to_owned(),
        (text, 0) => text,
        (text, more) => format!("{text} and {more} more"),
    }
}
