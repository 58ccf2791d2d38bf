//! Damages good captures at random. `LCD_SIM_FUZZ_CASES` sets how many times.

use fastrand::Rng;
use lcd_sim::Interface;
use lcd_sim::replay::Replay;

use crate::csv::LOGIC_2;
use crate::formats::{SIGROK, SIMULATOR};
use crate::sigrok::changed_session;
use crate::spy::play_with;

const PIECES: &str = "$end $var $scope $upscope $comment $timescale $enddefinitions $dumpoff # b x z r \
    [ ] : . [0:7] [-2147483648:2147483647] [2147483647] 0 1 4294967295 99999999999999999999999 fs s \
    \u{FEFF} 水 İ \\ META d cs scl sda sck e , ; \" = -1 1e308 NaN 1-2T3:4:5 Time unitsize=16 samplerate=1 [device";
const MAPPINGS: [&str; 6] = [
    "d=data",
    "d=D[9:2]",
    "wr=data[3]",
    "cs=low",
    "sda=D1",
    "scl=dut.wr_n",
];

fn damage(capture: &mut Vec<u8>, random: &mut Rng) {
    let at = random.usize(..=capture.len());
    let end = (at + random.usize(..40)).min(capture.len());
    let pieces: Vec<_> = PIECES.split(' ').collect();
    let piece = pieces[random.usize(..pieces.len())];
    let word_end = capture[at..]
        .iter()
        .position(u8::is_ascii_whitespace)
        .map_or(at, |it| at + it);
    let (replaced, new) = match random.u8(..12) {
        0 => (at..capture.len(), Vec::new()),
        1 => (at..end, Vec::new()),
        2 | 3 => (at..end.min(at + 1), vec![random.u8(..)]),
        4 | 5 => (at..at, capture[at..end].to_vec()),
        6 | 7 => (at..at, format!(" {piece} ").into()),
        _ => (at..word_end, piece.into()),
    };
    capture.splice(replaced, new);
}

/// The spy also asserts that time never goes back.
#[test]
fn damaged_captures_play_or_give_a_short_clean_error() {
    let cases = std::env::var("LCD_SIM_FUZZ_CASES").map_or(5000, |it| it.parse().unwrap());
    let mut played = 0;
    for seed in 0..cases {
        let mut random = Rng::with_seed(seed);
        let format = random.usize(..5);
        let mut capture = match [SIGROK, SIMULATOR, LOGIC_2].get(format) {
            Some(text) => text.as_bytes().to_vec(),
            // Damage to an archive seldom gets past its checksums, so some is done before packing.
            None if format == 3 => changed_session(|content| damage(content, &mut random), false),
            None => changed_session(|_| {}, random.bool()),
        };
        for _ in 0..if format == 3 { 0 } else { random.u8(1..5) } {
            damage(&mut capture, &mut random);
        }
        let mut replay = Replay::new().min_pulse(random.choice([0, 0, 110, u64::MAX]).unwrap());
        let mut interface = if format < 2 {
            Interface::I8080
        } else {
            Interface::ThreeWire
        };
        if random.u8(..4) == 0 {
            interface = *random.choice(Interface::ALL).unwrap();
            for mapping in MAPPINGS.iter().filter(|_| random.u8(..3) == 0) {
                replay = replay.map(mapping.parse().unwrap());
            }
        }
        let text = match play_with(replay, interface, &capture) {
            Ok(it) => {
                assert_eq!(it.spy.now, it.report.duration, "seed {seed}");
                played += 1;
                it.report.to_string().replace('\n', " ")
            }
            Err(error) => {
                let lines = capture.split(|&byte| byte == b'\n').count() as u64;
                assert!(error.line().is_none_or(|line| line <= lines), "seed {seed}");
                error.to_string()
            }
        };
        assert!(
            text.len() < 4000 && !text.contains(char::is_control),
            "seed {seed}: {text}"
        );
    }
    assert!(
        played > cases / 10 && played < cases * 9 / 10,
        "{played} played"
    );
}
