//! A signal that a capture declares.

use std::fmt;

use super::error::{harmless, quote};

/// A `$var`: one wire, one bit of a vector, or a whole vector.
#[derive(Debug)]
pub(super) struct Signal {
    /// The scopes and the name, joined by dots, without any indices.
    pub path: String,
    /// Where in `path` the name starts.
    pub name_start: usize,
    /// What its value changes call it. Signals that are one net share this.
    pub id: Box<[u8]>,
    pub width: u32,
    /// The indices of the first and the last digit of a value, if it is or belongs to a vector.
    pub indices: Option<(i32, i32)>,
    /// False for numbers, strings and the like, which are never wires.
    pub is_logic: bool,
}

/// One bit of a signal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bit<'a> {
    pub signal: &'a Signal,
    index: Option<i32>,
    /// How far its digit is from the right of a value.
    pub offset: u32,
}

impl Signal {
    /// An analyser's channel, which is the column or the bit with this number.
    pub fn channel(name: &str, number: usize) -> Self {
        let name = harmless(name);
        let (path, indices) = match split_indices(&name) {
            (path, Some((left, right))) if left == right => (path, Some((left, right))),
            _ => (&*name, None),
        };
        Self {
            path: path.to_owned(),
            name_start: 0,
            id: number.to_le_bytes().into(),
            width: 1,
            indices,
            is_logic: true,
        }
    }

    /// The number that [`channel`](Self::channel) was given.
    pub fn number(&self) -> usize {
        (*self.id).try_into().map_or(0, usize::from_le_bytes)
    }

    /// How many scopes are around it.
    pub fn depth(&self) -> usize {
        self.path[..self.name_start].matches('.').count()
    }

    pub fn name(&self) -> &str {
        &self.path[self.name_start..]
    }

    /// The bit with this index, or with `None` the only bit.
    pub fn bit(&self, index: Option<i32>) -> Option<Bit<'_>> {
        let offset = match (index, self.indices) {
            (None, _) if self.width == 1 => 0,
            (Some(index), Some((left, right)))
                if (left.min(right)..=left.max(right)).contains(&index) =>
            {
                index.abs_diff(right)
            }
            _ => return None,
        };
        let index = index.or(self.indices.map(|(only, _)| only));
        self.is_logic.then_some(Bit {
            signal: self,
            index,
            offset,
        })
    }

    /// The name with its indices, as a list of what a capture holds shows it.
    pub fn label(&self) -> String {
        quote(match self.indices {
            None => self.name().to_owned(),
            Some((left, right)) if left == right => format!("{}[{left}]", self.name()),
            Some((left, right)) => format!("{}[{left}:{right}]", self.name()),
        })
    }
}

impl Bit<'_> {
    /// The same for every name of one net.
    pub fn net(&self) -> (&[u8], u32) {
        (&self.signal.id, self.offset)
    }
}

/// Shows the name, or in the alternate form the path, as a mapping would give it.
impl fmt::Display for Bit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if f.alternate() {
            &self.signal.path
        } else {
            self.signal.name()
        })?;
        self.index.map_or(Ok(()), |index| write!(f, "[{index}]"))
    }
}

/// Splits `data[7:0]` or `d [3]` into its name and indices.
pub(super) fn split_indices(reference: &str) -> (&str, Option<(i32, i32)>) {
    let split = || {
        let (name, indices) = reference.strip_suffix(']')?.rsplit_once('[')?;
        let (left, right) = indices.split_once(':').unwrap_or((indices, indices));
        let indices = (left.trim().parse().ok()?, right.trim().parse().ok()?);
        Some((name.trim_end(), Some(indices)))
    };
    split().unwrap_or((reference, None))
}
