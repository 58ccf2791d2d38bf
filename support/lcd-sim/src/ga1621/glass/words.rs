//! Splits a glass file into lines and words, as people type it or copy it from a spreadsheet.

use std::collections::BTreeSet;

/// A word, and the separators before it.
#[derive(Default)]
struct Word {
    text: String,
    tabs: usize,
    commas: usize,
    /// The offset in its line of what follows it.
    end: usize,
}

/// A line that has words.
pub(super) struct Line<'t> {
    /// Counted from 1.
    pub number: usize,
    /// The first word, in small letters and without a colon.
    pub key: String,
    /// The first word's value, if it is an address such as `12:` or `0x0C:`.
    pub address: Option<u32>,
    text: &'t str,
    first: Word,
    values: Vec<Word>,
}

pub(super) fn is_comma(character: char) -> bool {
    matches!(ascii(character), ',' | ';')
}

/// What a Chinese keyboard or a word processor has replaced.
pub(super) fn ascii(character: char) -> char {
    match character {
        '！'..='～' => char::from((u32::from(character) - 0xFEE0) as u8),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '。' => '.',
        '、' => ',',
        other => other,
    }
}

/// The words before any comment. A name in brackets is kept exactly as it is.
fn words(line: &str) -> Vec<Word> {
    let (mut words, mut word, mut closer) = (Vec::new(), Word::default(), None);
    for (offset, typed) in line.char_indices().chain([(line.len(), ' ')]) {
        let character = match closer {
            Some(closer) if typed != closer => typed,
            _ => ascii(typed),
        };
        let is_separator = typed.is_whitespace() || closer.is_none() && is_comma(typed);
        let ends_key = words.is_empty() && word.text.ends_with(':');
        if (is_separator || ends_key) && !word.text.is_empty() {
            (word.end, closer) = (offset, None);
            words.push(std::mem::take(&mut word));
        }
        match (character, closer) {
            ('\t', _) => word.tabs += 1,
            _ if is_separator => word.commas += usize::from(is_comma(typed)),
            ('#', _) if word.text.is_empty() => break,
            // A spreadsheet's quotation marks, and characters that have no width.
            ('"' | '\u{200B}' | '\u{FEFF}', None) => {}
            _ => {
                word.text.push(character);
                closer = match (typed, closer) {
                    ('[', None) => Some(']'),
                    ('［', None) => Some('］'),
                    _ => closer.filter(|&closer| closer != typed),
                };
            }
        }
    }
    words
}

/// The lines of a text whose line ends are `\n` or `\r`, but not both together.
pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let line = |(number, text)| {
        let mut values = words(text).into_iter();
        let first = values.next()?;
        let key = first.text.to_ascii_lowercase();
        let address = key
            .strip_suffix(':')
            .and_then(|it| match it.strip_prefix("0x") {
                Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok(),
                None => it.parse().ok(),
            });
        Some(Line {
            number,
            key: key.trim_end_matches(':').to_owned(),
            address,
            text,
            first,
            values: values.collect(),
        })
    };
    (1..)
        .zip(text.split(['\n', '\r']))
        .filter_map(line)
        .collect()
}

impl<'t> Line<'t> {
    /// The first word as it was written.
    pub fn first(&self) -> &str {
        &self.first.text
    }

    fn rest(&self) -> &'t str {
        &self.text[self.first.end..]
    }

    pub fn values(&self) -> Vec<&str> {
        self.values.iter().map(|word| &*word.text).collect()
    }

    /// The values of a line that holds names, which may contain commas and any other character.
    pub fn names(&self) -> Vec<&str> {
        let rest = self.rest();
        // A spreadsheet has saved the line, with commas or with each cell in quotation marks.
        if rest.starts_with(is_comma) || self.text.starts_with('"') {
            return self.values();
        }
        let words = rest.split_whitespace();
        words.take_while(|word| !word.starts_with('#')).collect()
    }

    /// Each value with its column, counted from 0.
    pub fn cells(&self, table: Table) -> Vec<(usize, &str)> {
        let comma_ends_address = table.comma_follows_address || self.rest().starts_with(is_comma);
        let (mut cells, mut column) = (Vec::new(), 0);
        for word in &self.values {
            column += match word.commas {
                0 if table.tabs_are_cells => word.tabs.saturating_sub(1),
                0 => 0,
                commas if cells.is_empty() && !comma_ends_address => commas,
                commas => commas - 1,
            };
            cells.push((column, &*word.text));
            column += 1;
        }
        cells
    }

    /// Whether some of its tabs could be there to line up with a longer word in another line, with
    /// a tab stop at every fourth character.
    fn could_be_aligned(&self, lines: &[&Line<'_>], pasted: Table) -> bool {
        let stops = |text: &str| text.chars().count() / 4;
        let cells = self.cells(pasted).into_iter();
        let mut padded = cells.zip(&self.values[1..]).filter(|it| it.1.tabs > 1);
        padded.any(|((column, text), _)| {
            let mut others = lines.iter().flat_map(|line| line.cells(pasted));
            others.any(|other| other.0 == column && stops(other.1) > stops(text))
        })
    }

    fn width(&self, table: Table) -> usize {
        self.cells(table).last().map_or(0, |cell| cell.0 + 1)
    }
}

/// How the lines of addresses are divided into columns.
#[derive(Clone, Copy)]
pub(super) struct Table {
    /// Whether two tabs in a row have an empty cell between them, or only align the text.
    tabs_are_cells: bool,
    /// Whether every address has a comma after it, which is then not an empty cell.
    comma_follows_address: bool,
}

impl Table {
    /// Judges by all the lines. If a line could be read both ways, it also gives a warning.
    pub fn of(lines: &[Line<'_>], commons: usize) -> (Self, Option<(usize, &'static str)>) {
        let has_parts = |line: &&Line<'_>| line.address.is_some() && !line.values.is_empty();
        let lines = Vec::from_iter(lines.iter().filter(has_parts));
        let comma_follows_address = lines.iter().all(|line| line.values[0].commas > 0);
        let [aligned, pasted] = [false, true].map(|tabs_are_cells| Self {
            tabs_are_cells,
            comma_follows_address,
        });
        let width = |table| {
            lines
                .iter()
                .map(|line| line.width(table))
                .max()
                .unwrap_or(0)
        };
        let cells = lines.iter().flat_map(|line| line.cells(pasted));
        let columns = BTreeSet::from_iter(cells.map(|cell| cell.0));
        let tabs = BTreeSet::from_iter(lines.iter().map(|line| line.text.matches('\t').count()));
        // A glass leaves no common unused. Empty cells may add a common only if every line has as
        // many cells as the others, as a spreadsheet's lines do. Without that evidence, tabs that
        // could align the text keep that meaning.
        let could_be_aligned = lines.iter().any(|it| it.could_be_aligned(&lines, pasted));
        let is_pasted = width(pasted) <= commons
            && columns.len() == width(pasted)
            && (tabs.len() == 1 || width(pasted) == width(aligned) && !could_be_aligned);

        let is_doubtful =
            |line: &&&Line<'_>| (line.width(aligned) + 1..=commons).contains(&line.width(pasted));
        let (table, warning) = if is_pasted {
            (
                pasted,
                "two tabs in a row are read as an empty cell; write - in it to be sure",
            )
        } else {
            (
                aligned,
                "two tabs in a row are read as one; if they are an empty cell, write - in it",
            )
        };
        let doubtful = lines.iter().find(is_doubtful);
        (table, doubtful.map(|line| (line.number, warning)))
    }
}
