//! The listing: what the host did, in time order, with repeats folded.
//!
//! The latest [`Line`] stays open until the next begins. Violations and register reads in the
//! meantime are asides: they follow the line without ending it, and each is listed once with a
//! count.

use std::fmt;

use super::{Line, Log, ViolationKind, remarks::Times};

/// How many different asides one line holds. One more ends it, so that memory stays bounded.
const ASIDES: usize = 32;

/// One line of a [listing](Log::start_listing).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// When it began, in nanoseconds since power-on.
    pub time: u64,
    /// What happened.
    pub text: String,
    /// Whether it is a violation.
    pub is_violation: bool,
}

/// The time in milliseconds, a `!` for a violation, and the text.
impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ms, ns) = (self.time / 1_000_000, self.time % 1_000_000);
        let mark = if self.is_violation { '!' } else { ' ' };
        write!(f, "{ms:7}.{ns:06} ms {mark} {}", self.text)
    }
}

/// The bytes that a line goes on taking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stream {
    Written,
    Read,
    /// A user glyph that is written through a register.
    Glyph,
}

#[derive(Clone, Debug)]
struct Aside {
    /// What its repeats have in common.
    key: String,
    first: Entry,
    count: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Listing {
    done: Vec<Entry>,
    open: Option<(u64, Line)>,
    stream: Option<Stream>,
    asides: Vec<Aside>,
}

impl Listing {
    fn close(&mut self) {
        self.stream = None;
        self.done.extend(self.open.take().map(|(time, line)| Entry {
            time,
            text: line.to_string(),
            is_violation: false,
        }));
        for Aside {
            mut first, count, ..
        } in self.asides.drain(..)
        {
            if count > 1 {
                first.text += &format!(" ({})", Times(count));
            }
            self.done.push(first);
        }
    }

    fn aside(&mut self, key: String, first: Entry) {
        if let Some(known) = self.asides.iter_mut().find(|it| it.key == key) {
            known.count += 1;
            return;
        }
        if self.asides.len() == ASIDES {
            self.close();
        }
        self.asides.push(Aside {
            key,
            first,
            count: 1,
        });
    }

    pub fn violation(&mut self, kind: ViolationKind, time: u64, message: &dyn fmt::Display) {
        let text = format!("{kind} violation: {message}");
        let rule = rule(&text);
        self.aside(
            rule,
            Entry {
                time,
                text,
                is_violation: true,
            },
        );
    }
}

/// A violation's text without its decimal and hex figures, which is the same for each case of a
/// rule.
fn rule(text: &str) -> String {
    let is_figure = |word: &str| {
        word.starts_with(|it: char| it.is_ascii_digit())
            || (word.trim_end_matches('h').bytes())
                .all(|it| matches!(it, b'0'..=b'9' | b'A'..=b'F'))
    };
    let words = text.split(|it: char| !it.is_ascii_alphanumeric());
    words.filter(|word| !is_figure(word)).collect()
}

impl Log {
    /// Starts an empty listing of commands, register accesses, resets, runs of memory and
    /// violations.
    ///
    /// A run of memory is one entry. Violations and register reads follow the command or run in or
    /// after which they came. Repeats there of a rule, or of a read and its value, are one entry
    /// with the time and the figures of the first, and a count.
    pub fn start_listing(&mut self) {
        self.listing = Some(Box::default());
    }

    /// The entries completed since the last call, oldest first. The latest command or run is not
    /// complete until another begins.
    pub fn take_listing(&mut self) -> Vec<Entry> {
        (self.listing.as_mut())
            .map(|listing| std::mem::take(&mut listing.done))
            .unwrap_or_default()
    }

    /// Like [`take_listing`](Self::take_listing), but completes the latest command or run first.
    pub fn finish_listing(&mut self) -> Vec<Entry> {
        if let Some(listing) = &mut self.listing {
            listing.close();
        }
        self.take_listing()
    }

    #[inline]
    pub(crate) fn is_listing(&self) -> bool {
        self.listing.is_some()
    }

    /// Lists something that takes no more bytes.
    #[inline]
    pub(crate) fn list(&mut self, time: u64, line: impl FnOnce() -> Line) {
        if self.is_listing() {
            self.list_open(time, line(), None);
        }
    }

    /// Begins a line that takes the bytes of `stream`.
    pub(crate) fn list_open(&mut self, time: u64, line: Line, stream: Option<Stream>) {
        if let Some(listing) = &mut self.listing {
            listing.close();
            let time = time.saturating_sub(self.origin);
            (listing.open, listing.stream) = (Some((time, line)), stream);
        }
    }

    /// Adds a byte to the open line. Returns true if there is a listing whose open line does not
    /// take `stream`, so that the caller has to begin one.
    #[inline]
    #[must_use]
    pub(crate) fn list_byte_or_ask(&mut self, stream: Stream, byte: u8) -> bool {
        let Some(listing) = &mut self.listing else {
            return false;
        };
        let open = listing
            .open
            .as_mut()
            .filter(|_| listing.stream == Some(stream));
        open.map(|(_, line)| line.push(byte)).is_none()
    }

    /// Makes the next byte begin another line.
    pub(crate) fn end_listed_run(&mut self) {
        if let Some(listing) = &mut self.listing {
            listing.stream = None;
        }
    }

    /// Lists something that does not interrupt a run, and that a host may repeat without end.
    #[inline]
    pub(crate) fn list_aside(&mut self, time: u64, text: impl FnOnce() -> String) {
        if let Some(listing) = &mut self.listing {
            let (time, text) = (time.saturating_sub(self.origin), text());
            listing.aside(
                text.clone(),
                Entry {
                    time,
                    text,
                    is_violation: false,
                },
            );
        }
    }

    /// Lists the read of a register or of the status.
    #[inline]
    pub(crate) fn list_read(&mut self, time: u64, line: impl FnOnce() -> Line) {
        self.list_aside(time, || format!("read {}", line()));
    }

    pub(crate) fn list_brown_out(&mut self, time: u64) {
        self.list(time, || Line::plain("reset: the supply dips"));
    }
}
