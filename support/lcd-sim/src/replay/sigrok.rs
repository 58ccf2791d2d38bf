//! sigrok's session files: zip archives of a description and raw samples.

use std::collections::BTreeMap;
use std::io::{Read, Seek};

use flate2::read::DeflateDecoder;
use rawzip::{CompressionMethod, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder};

use super::error::quote;
use super::period::{Period, parse_rate};
use super::sample::{Digit, State, TIME_LIMIT};
use super::signal::Signal;
use super::text::Meter;
use super::{Error, ErrorKind, Report, Session};

pub(super) const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
const ENTRY_LIMIT: usize = 100_000;
const METADATA_LIMIT: u64 = 1 << 20;
/// The most bytes in a sample, which is 128 channels.
const UNIT_LIMIT: usize = 16;
const CHUNK: usize = 64 << 10;

#[derive(Clone, Copy)]
struct Entry {
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    let cause = quote(cause.to_string());
    Error::new(
        ErrorKind::Malformed,
        format!("the zip archive is damaged or cut short: {cause}"),
    )
}

fn malformed(what: &str) -> Error {
    Error::new(
        ErrorKind::Malformed,
        format!("the sigrok session has {what}"),
    )
}

/// Unpacks an entry in chunks, to no more than the size that it claims.
fn unpack<R: ReaderAt>(
    archive: &ZipArchive<R>,
    entry: Entry,
    mut take: impl FnMut(&[u8]) -> Result<(), Error>,
) -> Result<(), Error> {
    let stored = archive.get_entry(entry.place).map_err(damaged)?;
    let reader: Box<dyn Read> = match entry.method {
        CompressionMethod::STORE => Box::new(stored.reader()),
        CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(stored.reader())),
        _ => return Err(malformed("an unknown kind of compression")),
    };
    let (mut reader, mut left) = (
        stored.verifying_reader(reader),
        entry.place.uncompressed_size_hint(),
    );
    let mut chunk = vec![0; CHUNK.min(left as usize).max(1)];
    loop {
        let count = reader.read(&mut chunk).map_err(damaged)?;
        left = left
            .checked_sub(count as u64)
            .ok_or_else(|| damaged("an entry is longer than it claims"))?;
        if count == 0 {
            return Ok(());
        }
        take(&chunk[..count])?;
    }
}

/// What the `metadata` entry says about the first device.
struct Metadata {
    prefix: String,
    hertz: u64,
    unit: usize,
    signals: Vec<Signal>,
}

impl Metadata {
    fn parse(text: &str) -> Result<Self, Error> {
        let device = text.split("[device").nth(1).unwrap_or_default();
        let pairs = device.lines().filter_map(|line| line.split_once('='));
        let values = BTreeMap::from_iter(pairs.map(|(key, value)| (key.trim(), value.trim())));
        let prefix = values
            .get("capturefile")
            .ok_or_else(|| malformed("no digital channels"))?;
        let hertz = values.get("samplerate").and_then(|it| parse_rate(it));
        let unit = values.get("unitsize").and_then(|it| it.parse().ok());
        let unit = unit
            .filter(|unit| (1..=UNIT_LIMIT).contains(unit))
            .ok_or_else(|| malformed("no sample size from 1 to 16 bytes"))?;
        let channel = |bit: usize| {
            Some(Signal::channel(
                values.get(&*format!("probe{}", bit + 1))?,
                bit,
            ))
        };
        Ok(Self {
            prefix: (*prefix).to_owned(),
            hertz: hertz.ok_or_else(|| malformed("no sample rate"))?,
            unit,
            signals: (0..8 * unit).filter_map(channel).collect(),
        })
    }
}

/// Says which export to use in place of an archive that is no sigrok session.
fn other_archive(entries: &BTreeMap<String, Entry>) -> Error {
    let advice = if entries.contains_key("meta.json") {
        "this is a Saleae .sal file, whose format is not published; in Logic 2, use File > Export Data, and choose CSV"
    } else if entries.contains_key("header") {
        "this is a DSView .dsl file; in DSView, use File > Export, and choose CSV or VCD"
    } else {
        "this is a zip archive, but no sigrok session; unpack it first"
    };
    Error::new(ErrorKind::NotVcd, advice)
}

pub(super) fn play(
    file: impl Read + Seek,
    mut meter: Meter<'_>,
    session: Session<'_, '_>,
) -> Result<Report, Error> {
    let mut buffer = vec![0; rawzip::RECOMMENDED_BUFFER_SIZE];
    let archive = ZipArchive::from_seekable(file, &mut buffer).map_err(damaged)?;
    let (mut entries, mut listed) = (BTreeMap::new(), archive.entries(&mut buffer));
    while let Some(entry) = listed.next_entry().map_err(damaged)? {
        if entries.len() == ENTRY_LIMIT {
            return Err(Error::new(
                ErrorKind::TooLarge,
                "the archive has more than the limit of 100,000 entries",
            ));
        }
        let name = String::from_utf8_lossy(entry.file_path().as_bytes())
            .chars()
            .take(64)
            .collect::<String>();
        entries.insert(
            name,
            Entry {
                place: entry.wayfinder(),
                method: entry.compression_method(),
            },
        );
    }
    let description = *entries
        .get("metadata")
        .ok_or_else(|| other_archive(&entries))?;
    if description.place.uncompressed_size_hint() > METADATA_LIMIT {
        return Err(Error::new(
            ErrorKind::TooLarge,
            "the session's metadata is longer than the limit of 1 MiB",
        ));
    }
    let mut text = Vec::new();
    unpack(&archive, description, |bytes| {
        text.extend_from_slice(bytes);
        Ok(())
    })?;
    let Metadata {
        prefix,
        hertz,
        unit,
        signals,
    } = Metadata::parse(&String::from_utf8_lossy(&text))?;

    // Old sessions have one entry of samples, and new ones a numbered series.
    let mut parts =
        Vec::from_iter((1..).map_while(|number| entries.remove(&format!("{prefix}-{number}"))));
    parts.extend(entries.remove(&prefix));
    if entries
        .keys()
        .any(|name| name.starts_with(&format!("{prefix}-")))
    {
        return Err(malformed("a gap in its series of samples"));
    }
    let size = parts.iter().fold(0_u64, |size, it| {
        size.saturating_add(it.place.uncompressed_size_hint())
    });
    if size > meter.limit {
        let message = format!(
            "the session unpacks to {size} bytes, which is larger than the limit of {} bytes",
            meter.limit
        );
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    let time = |sample: u64| {
        (u128::from(sample) * 1_000_000_000 / u128::from(hertz)).min(TIME_LIMIT.into()) as u64
    };

    session.run(
        &signals,
        Period::Stated(1_000_000_000_u64.div_ceil(hertz)),
        |wiring, send| {
            let (mut state, bits) = (State::new(wiring), wiring.channels());
            let mask = bits
                .iter()
                .fold(0_u128, |mask, &(_, bit)| mask | 1 << bit)
                .to_le_bytes();
            // A sample may be split between two chunks.
            let (mut sample, mut filled, mut count, mut changed) = ([0; UNIT_LIMIT], 0, 0, true);
            for &part in &parts {
                unpack(&archive, part, |bytes| {
                    for &byte in bytes {
                        let byte = byte & mask[filled];
                        changed |= std::mem::replace(&mut sample[filled], byte) != byte;
                        filled += 1;
                        if filled == unit {
                            if std::mem::take(&mut changed) {
                                state.sample.time = time(count);
                                for &(wire, bit) in &bits {
                                    let high = sample[bit / 8] >> (bit % 8) & 1 != 0;
                                    state.set(
                                        wire,
                                        if high { Digit::High } else { Digit::Low },
                                        send,
                                    );
                                }
                                state.flush(send);
                            }
                            (filled, count) = (0, count + 1);
                        }
                    }
                    meter.add(bytes.len() as u64)
                })?;
            }
            meter.add(0)?;
            Ok((time(count), Vec::new()))
        },
    )
}
