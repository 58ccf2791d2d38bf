//! sigrok sessions, and the archives that other analysers save.

use std::io::Write;

use flate2::{Compression, Crc, write::DeflateEncoder};
use lcd_sim::replay::{Error, ErrorKind, Replay};
use lcd_sim::{Interface, Wire};

use crate::spy::{Played, Spy, play_with};

/// A zip archive, laid out as in sections 4.3.7, 4.3.12 and 4.3.16 of PKWARE's APPNOTE. `claim`
/// gives the size that the archive states for an entry.
fn zip(entries: &[(&str, &[u8])], deflate: bool, claim: fn(usize) -> usize) -> Vec<u8> {
    let (mut file, mut directory) = (Vec::new(), Vec::new());
    let long = |value: usize| (value as u32).to_le_bytes();
    for &(name, content) in entries {
        let (mut crc, mut encoder) = (
            Crc::new(),
            DeflateEncoder::new(Vec::new(), Compression::fast()),
        );
        crc.update(content);
        encoder.write_all(content).unwrap();
        let packed = if deflate {
            encoder.finish().unwrap()
        } else {
            content.to_vec()
        };
        let method = [20, 0, 0, 0, 8 * u8::from(deflate), 0, 0, 0, 0x21, 0];
        let sizes = [
            crc.sum() as usize,
            packed.len(),
            claim(content.len()),
            name.len(),
        ]
        .map(long);
        let header = [&method, sizes.as_flattened()].concat();
        directory.extend(
            [
                &b"PK\x01\x02\x14\0"[..],
                &header,
                &[0; 10],
                &long(file.len()),
                name.as_bytes(),
            ]
            .concat(),
        );
        file.extend([&b"PK\x03\x04"[..], &header, name.as_bytes(), &packed].concat());
    }
    let end = [0, entries.len() * 0x1_0001, directory.len(), file.len()].map(long);
    [
        &file[..],
        &directory,
        b"PK\x05\x06",
        end.as_flattened(),
        &[0; 2],
    ]
    .concat()
}

const METADATA: &str = "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n\
    total probes=8\nsamplerate=1 MHz\nprobe1=cs\nprobe2=sck\nprobe4=sda\nunitsize=1\n";
/// The bits 1 and 0, clocked in at samples 3 and 5. Bit 2 is a channel that was switched off.
const SAMPLES: [u8; 7] = [0b1011, 0b1110, 0b1000, 0b1110, 0b0000, 0b0110, 0b0011];

fn session(metadata: &str, parts: &[(&str, &[u8])], deflate: bool) -> Vec<u8> {
    let start = [("version", &b"2"[..]), ("metadata", metadata.as_bytes())];
    zip(&[&start, parts].concat(), deflate, |size| size)
}

/// A session whose metadata and samples have passed through `change`.
pub fn changed_session(mut change: impl FnMut(&mut Vec<u8>), deflate: bool) -> Vec<u8> {
    let [metadata, samples] = [METADATA.as_bytes(), &SAMPLES].map(|content| {
        let mut content = content.to_vec();
        change(&mut content);
        content
    });
    zip(
        &[("metadata", &metadata), ("logic-1-1", &samples)],
        deflate,
        |size| size,
    )
}

fn play(capture: Vec<u8>) -> Result<Played, Error> {
    play_with(Replay::new(), Interface::ThreeWire, capture)
}

#[test]
fn old_new_and_wide_sessions_read_the_same() {
    let wide = METADATA
        .replace("unitsize=1", "unitsize=2")
        .replace("probe4", "probe12");
    let words = SAMPLES.map(|it| [it & 3, it & 8]);
    let (first, second) = words.as_flattened().split_at(7);
    for file in [
        session(METADATA, &[("logic-1", &SAMPLES)], false),
        session(
            &METADATA.replace('=', " = "),
            &[("logic-1-1", &SAMPLES)],
            true,
        ),
        session(&wide, &[("logic-1-2", second), ("logic-1-1", first)], true),
    ] {
        let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/session.sr");
        std::fs::write(path, &file).unwrap();
        let mut from_file = Spy::new(Interface::ThreeWire);
        Replay::new().play_file(&mut from_file, path).unwrap();
        let Played { spy, report } = play(file).unwrap();
        assert_eq!(spy.times(Wire::Sck), [2000, 3000, 4000, 5000]);
        assert_eq!((spy.latched, spy.edges), (vec![1, 0], from_file.edges));
        assert_eq!((report.sample_period, report.duration), (1000, 7000));
    }
}

#[test]
fn an_archive_that_unpacks_past_the_limit_is_refused_before_it_is_unpacked() {
    let zeros = vec![0; 1 << 20];
    let entries = [("metadata", METADATA.as_bytes()), ("logic-1-1", &zeros)];
    let refusal = |claim| {
        let (mut unpacked, file) = (0, zip(&entries, true, claim));
        let replay = Replay::new()
            .size_limit(100_000)
            .progress(|bytes| unpacked = bytes);
        let kind = play_with(replay, Interface::ThreeWire, file)
            .err()
            .unwrap()
            .kind();
        (kind, unpacked)
    };
    assert_eq!(refusal(|size| size), (ErrorKind::TooLarge, 0));
    assert_eq!(refusal(|size| size.min(1000)), (ErrorKind::Malformed, 0));
}

#[test]
fn other_archives_and_broken_sessions_are_explained() {
    let other = |name| zip(&[(name, b"{}")], false, |size| size);
    let without = |key| session(&METADATA.replace(key, "other"), &[], false);
    let whole = session(METADATA, &[("logic-1", &SAMPLES)], false);
    let mut flipped = whole.clone();
    flipped[whole.windows(7).position(|it| it == SAMPLES).unwrap()] ^= 4;
    for (file, advice) in [
        (
            other("meta.json"),
            "in Logic 2, use File > Export Data, and choose CSV",
        ),
        (other("header"), "in DSView, use File > Export"),
        (other("capture.vcd"), "unpack it first"),
        (without("samplerate"), "no sample rate"),
        (without("unitsize"), "no sample size"),
        (without("capturefile"), "no digital channels"),
        (
            session(METADATA, &[("logic-1-2", &SAMPLES)], false),
            "a gap",
        ),
        (whole[..100].to_vec(), "damaged or cut short"),
        (flipped, "damaged or cut short"),
    ] {
        let error = play(file).err().unwrap().to_string();
        assert!(error.contains(advice), "{error}");
    }
}
