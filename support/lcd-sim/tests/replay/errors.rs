//! Files that cannot be played.

use std::io::{self, Read};

use lcd_sim::Interface;
use lcd_sim::replay::{Error, ErrorKind, Replay};

use crate::spy::{BUS, IDLE, Spy, play, vcd};

fn refusal(capture: impl AsRef<[u8]>) -> Error {
    play(capture).err().expect("the capture should be refused")
}

#[test]
fn other_files_are_recognised() {
    for (start, hint) in [
        (&b""[..], "it is empty"),
        (b"<SALEAE>\0\0\0\0", "export CSV instead"),
        (b"\x1F\x8B\x08\0", "compressed"),
        (b"D0,D1\n0,1\n", "it starts with `D0,D1`"),
        (b"\x1B[2J", "it starts with `?[2J`"),
    ] {
        let error = refusal(start);
        assert_eq!(error.kind(), ErrorKind::NotVcd);
        assert!(error.to_string().contains(hint), "{error}");
    }
}

#[test]
fn bad_changes_give_their_line() {
    for (changes, kind, message) in [
        (
            "#10\n#9",
            ErrorKind::TimeGoesBack,
            "line 5: time goes backwards, from #10 to #9",
        ),
        ("#1e3", ErrorKind::Malformed, "line 4: `#1e3` is not a time"),
        (
            "\r\n\r\n1?",
            ErrorKind::Malformed,
            "line 6: `?` is not the code of any declared signal",
        ),
        (
            "b012 d",
            ErrorKind::Malformed,
            "line 4: `012` is not a binary value of width 8",
        ),
        (
            "b11 w",
            ErrorKind::Malformed,
            "line 4: `11` is not a binary value of width 1",
        ),
        (
            "b w",
            ErrorKind::Malformed,
            "line 4: `` is not a binary value of width 1",
        ),
        (
            "quit",
            ErrorKind::Malformed,
            "line 4: `quit` is not a time or a value",
        ),
        (
            "$var",
            ErrorKind::Malformed,
            "line 4: `$var` comes after `$enddefinitions`",
        ),
        (
            "#9999999999999999999",
            ErrorKind::TooLarge,
            "line 4: `#9999999999999999999` is later than the limit of 100 years",
        ),
    ] {
        let error = refusal(vcd("1ns", BUS, changes));
        assert_eq!((error.kind(), &*error.to_string()), (kind, message));
    }
    let overflow = refusal(vcd("100 s", BUS, &format!("#{}", "9".repeat(60))));
    assert_eq!(
        (overflow.kind(), overflow.line()),
        (ErrorKind::TooLarge, Some(4))
    );
}

#[test]
fn bad_declarations_give_their_line() {
    for (timescale, declarations, line) in [
        ("0 ns", BUS, 1),
        ("1 hour", BUS, 1),
        ("1ns", "$var wire one ! a $end", 2),
        ("1ns", "$var wire 1 ! $end", 2),
        ("1ns", "\n#0", 3),
    ] {
        let error = refusal(vcd(timescale, declarations, ""));
        assert_eq!(
            (error.kind(), error.line()),
            (ErrorKind::Malformed, Some(line)),
            "{error}"
        );
    }
}

#[test]
fn a_file_that_is_cut_short_says_so_and_keeps_what_came_before() {
    let whole = vcd("1ns", BUS, &format!("{IDLE} #100 0c 0w b11 d #200 1w #300"));
    for end in ["#3", "b1", "b1 ", "0", "$comment cut"] {
        let mut spy = Spy::new(Interface::I8080);
        let error = Replay::new()
            .play(&mut spy, format!("{whole}{end}").as_bytes())
            .unwrap_err();
        assert_eq!(
            (error.kind(), error.line(), spy.latched),
            (ErrorKind::Truncated, Some(5), vec![3]),
            "{end}"
        );
    }
    for length in 1..whole.find("$end\n#0").unwrap() {
        assert_eq!(
            refusal(&whole[..length]).kind(),
            ErrorKind::Truncated,
            "{length}"
        );
    }
}

/// Repeats its text for ever.
struct Endless(io::Cursor<String>);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.position() == self.0.get_ref().len() as u64 {
            self.0.set_position(0);
        }
        self.0.read(buffer)
    }
}

#[test]
fn endless_input_meets_a_limit() {
    for (start, repeated, limit) in [
        ("$var ", "\0", "1 MiB"),
        ("Time [s],", "a", "64 KiB"),
        ("Time [s],a", ",b", "1,024 columns"),
        ("PK\x03\x04", "a", "4000000 bytes"),
        ("$var ", "word ", "4 KiB"),
        ("", "$scope module a $end ", "4 KiB"),
        ("", "$var wire 1 ! a $end ", "16 MiB"),
        ("$comment ", "word ", "4000000 bytes"),
        ("$date ", " ", "4000000 bytes"),
    ] {
        let input = start
            .as_bytes()
            .chain(Endless(io::Cursor::new(repeated.repeat(1000))));
        let replay = Replay::new().size_limit(4_000_000);
        let error = replay
            .play(&mut Spy::new(Interface::I8080), input)
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooLarge);
        assert!(error.to_string().contains(limit), "{error}");
    }
}

#[test]
fn a_file_is_measured_before_it_is_read() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/measured.vcd");
    let capture = vcd("1ns", BUS, &format!("{IDLE} #5 #6 {}", " ".repeat(100_000)));
    std::fs::write(path, &capture).unwrap();
    let size = capture.len() as u64;
    let mut spy = Spy::new(Interface::I8080);
    let error = Replay::new()
        .size_limit(size - 1)
        .play_file(&mut spy, path)
        .unwrap_err();
    assert_eq!((error.kind(), spy.edges.len()), (ErrorKind::TooLarge, 0));
    assert_eq!(
        Replay::new()
            .size_limit(size)
            .play_file(&mut spy, path)
            .unwrap()
            .duration,
        6
    );

    std::fs::remove_file(path).unwrap();
    assert_eq!(
        Replay::new().play_file(&mut spy, path).unwrap_err().kind(),
        ErrorKind::Io
    );
}
