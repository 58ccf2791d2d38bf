//! The ways that tools write VCD.

use std::io::{self, Read};

use lcd_sim::replay::{NoteKind, Replay};
use lcd_sim::{Interface, Wire};

use crate::spy::{BUS, IDLE, Spy, play, play_with, vcd};

/// In the style of sigrok-cli 0.7, with its stray lines. It writes A5h.
pub const SIGROK: &str = r#"META samplerate: 24000000
$date Mon Jan  5 10:00:00 2026 $end
$version libsigrok 0.5.2 $end
$comment
  Acquisition with 11/12 channels at 24 MHz
$end
$timescale 100 ps $end
$scope module libsigrok $end
$var wire 1 ! D0 $end
$var wire 1 " D1 $end
$var wire 1 # D2 $end
$var wire 1 $ D3 $end
$var wire 1 % D4 $end
$var wire 1 & D5 $end
$var wire 1 ' D6 $end
$var wire 1 ( D7 $end
$var wire 1 ) chip select $end
$var wire 1 : /WR $end
$var wire 1 + D/C $end
$upscope $end
$enddefinitions $end
#0 0! 0" 0# 0$ 0% 0& 0' 0( 1) 1: 0+
#417 1! 1# 1& 1( 0) 0:
A0: -10.0000 V DC
#1667 1: 0! 1)
#5000
"#;

/// In the style of a Verilog simulator, with a net that has two names. It writes 05h and 80h.
pub const SIMULATOR: &str = "$date\n\ttoday\n$end\n$timescale\n\t1ps\n$end
$scope module bench $end
$var reg 1 ! clk $end
$var real 64 \" volts $end
$var parameter 32 p D [31:0] $end
$var string 0 q state $end
$var wire 1 #a lcd_wr_n $end
$scope module dut $end
$var wire 1 #a wr_n $end
$var wire 1 $b A0 $end
$var wire 1 c \\cs_n $end
$var wire 1 r rd_n $end
$var wire 1 t RESET_N $end
$var wire 8 %% DATA[7:0] $end
$upscope $end
$upscope $end
$enddefinitions $end
$comment a #5 remark $end
#0
$dumpvars\nx!\nr3.3 \"\nsIDLE q\nb1000 p\nx#a\nU$b\nxc\nxr\nxt\nbz %%\n$end
#10000\n1#a\nL$b\n0c\nHr\nb1 t
#100000\n0#a\nb101 %%
#200000\n1#a
#300000\n0 #a\nB10000000 %%
#400000.0\n1#a\nbZ %%
";

#[test]
fn sigrok_files_play_and_give_their_sample_period() {
    let played = play(SIGROK).unwrap();
    assert_eq!(played.spy.latched, [0xA5]);
    assert_eq!(played.spy.times(Wire::Wr), [41, 166]);
    assert_eq!((played.spy.now, played.report.sample_period), (500, 42));
    assert_eq!(
        played.report.to_string(),
        "capture: 500 ns, timing checked to within 42 ns\n\
         wires: cs=chip select, rs=D/C, wr=/WR, d0=D0, d1=D1, d2=D2, d3=D3, d4=D4, d5=D5, d6=D6, d7=D7\n\
         note: analogue channels were passed over\n\
         note: not in the capture, so taken as fixed: rd high, rst high\n"
    );
    let stated = play_with(Replay::new().sample_period(5), Interface::I8080, SIGROK);
    assert_eq!(stated.unwrap().report.sample_period, 5);
}

#[test]
fn simulator_files_play() {
    let played = play(SIMULATOR).unwrap();
    assert_eq!(played.spy.latched, [0x05, 0x80]);
    assert_eq!(played.kinds(), []);
}

#[test]
fn line_ends_and_text_encodings_make_no_difference() {
    let marked = format!("\u{FEFF}{}", SIGROK.replace('\n', "\r\n"));
    let utf16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect();
    let unended = SIGROK.trim_end().into();
    for bytes in [
        marked.as_bytes().to_vec(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        unended,
    ] {
        let mut spy = Spy::new(Interface::I8080);
        let report = Replay::new()
            .play(&mut spy, Dribble(&bytes, false))
            .unwrap();
        assert_eq!(
            (spy.latched, report),
            (vec![0xA5], play(SIGROK).unwrap().report)
        );
    }
}

/// Gives one byte at a time, and is interrupted in between.
struct Dribble<'a>(&'a [u8], bool);

impl Read for Dribble<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 {
            Err(io::ErrorKind::Interrupted.into())
        } else {
            self.0.read(&mut buffer[..1])
        }
    }
}

#[test]
fn any_timescale_becomes_nanoseconds() {
    for (timescale, ticks, ns, sample_period) in [
        ("1fs", "30000000000000000000", 30_000_000_000_000, 1),
        ("10 ps", "250", 2, 1),
        ("1 ns", "7", 7, 0),
        ("62.5 ns", "4", 250, 63),
        ("100 US", "3", 300_000, 100_000),
        ("1 µs", "3", 3000, 1000),
        ("10ms", "3", 30_000_000, 10_000_000),
        ("1 s", "3", 3_000_000_000, 1_000_000_000),
    ] {
        let report = play(vcd(timescale, BUS, &format!("#{ticks}")))
            .unwrap()
            .report;
        assert_eq!(
            (report.duration, report.sample_period),
            (ns, sample_period),
            "{timescale}"
        );
    }
    let played = play(format!("{BUS} $enddefinitions $end #9\n")).unwrap();
    assert_eq!(
        (played.report.duration, played.kinds()[0]),
        (9, NoteKind::File)
    );
}

#[test]
fn vectors_go_by_their_indices_and_short_values_are_extended() {
    let split: String = (0..8)
        .map(|bit| format!("$var wire 1 d{bit} d [{bit}] $end "))
        .collect();
    for (declaration, change, expected) in [
        ("$var wire 8 d d [7:0] $end", "b110 d", 0x06),
        ("$var wire 8 d DB $end", "b110 d", 0x06),
        ("$var wire 8 d data[0:7] $end", "b110 d", 0x60),
        ("$var wire 16 d d[15:0] $end", "b100000011 d", 0x03),
        ("$var wire 8 d d $end", "bx0 d", 0xFE),
        ("$var wire 8 d d $end", "b0z0 d", 0x02),
        (&split, "0d0 1d1 0d2 0d3 0d4 0d5 0d6 1d7", 0x82),
    ] {
        let declarations = format!("$var wire 1 a rs $end $var wire 1 w wr $end {declaration}");
        let changes = format!("#0 1w 1a #50 0w {change} #150 1w");
        assert_eq!(
            play(vcd("1ns", &declarations, &changes))
                .unwrap()
                .spy
                .latched,
            [expected],
            "{declaration}"
        );
    }
}

#[test]
fn a_long_comment_is_passed_over_with_progress() {
    let comment = format!("{IDLE} $comment {} $end #7", "word ".repeat(500_000));
    let capture = vcd("1ns", BUS, &comment);
    let mut calls = Vec::new();
    let played = play_with(
        Replay::new().progress(|bytes| calls.push(bytes)),
        Interface::I8080,
        &capture,
    );
    assert_eq!(played.unwrap().report.duration, 7);
    assert_eq!(calls, [1 << 20, 2 << 20, capture.len() as u64]);
}
