//! Value Change Dump files.

mod changes;
mod header;
mod words;

use super::text::Text;
use super::{Error, Report, Session};

/// Whether a file that starts so is one.
pub(super) fn starts(text: &[u8]) -> bool {
    [&b"$"[..], b"META", b"FRAME-BEGIN"]
        .iter()
        .any(|start| text.trim_ascii_start().starts_with(start))
}

pub(super) fn play(text: Text<'_>, session: Session<'_, '_>) -> Result<Report, Error> {
    let mut words = words::Words::new(text);
    let header = header::Header::read(&mut words)?;
    session.run(&header.signals, header.period(), |wiring, send| {
        let mut changes = changes::Changes::new(&header, wiring);
        changes.read(&mut words, send)?;
        Ok((
            changes.time(),
            header.note().into_iter().chain(changes.notes()).collect(),
        ))
    })
}
