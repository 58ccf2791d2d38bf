use embedded_hal::{
    digital::InputPin,
    spi::{MODE_0, MODE_3, SpiBus},
};

use lcd_sim::Model;
use lcd_sim::ViolationKind::{Contention, Protocol, Reserved, Timing};
use lcd_sim::Wire::{Cs, Data, Rd, Wr};
use lcd_sim::ga1621::{Ga1621, Oscillator, Supply};

use crate::Host;

fn started() -> Host {
    Host::started(Ga1621::new())
}

#[test]
fn a_successive_write_fills_ram_d0_first() {
    let host = started();
    let before = host.bench.model().counters();
    host.frame("101 000000 0101 1111 0101 1011 0110 0011 0111 1010 0011 1110 0110 0000");
    let chip = host.bench.model();
    assert_eq!(
        chip.ram()[..13],
        [10, 15, 10, 13, 6, 12, 14, 5, 12, 7, 6, 0, 0]
    );
    let cost = chip.counters() - before;
    assert_eq!(
        (cost.write_clocks, cost.read_clocks, cost.frames),
        (57, 0, 1)
    );
    host.assert_proven();
}

#[test]
fn padded_spi_frames_work_in_modes_0_and_3() {
    for mode in [MODE_0, MODE_3] {
        let host = Host::on(Ga1621::new());
        let mut spi = host.bench.spi(150_000, mode);
        let start: &[u8] = &[0x80, 0x22, 0x90, 0x18, 0x30];
        for frame in [
            &[0x80, 0x00],
            start,
            &[0xA0, 0x2F, 0xAD, 0xB1, 0xBD, 0x1F, 0x30, 0x00],
        ] {
            host.step(Cs, false, 0);
            spi.write(frame).unwrap();
            host.step(Cs, true, 250);
        }
        host.bench.assert_clean();
        assert_eq!(host.bench.model().face().text(), "123456");
        assert_eq!(
            host.bench.model().ram()[12],
            0,
            "seven pad bits write a nibble"
        );
    }
}

#[test]
fn a_cut_nibble_is_an_assumption_only_if_it_differs_from_ram() {
    let host = started();
    host.frame("101 000001 1010");
    host.frame("101 000000 1111 101");
    host.assert_proven();
    host.frame("101 000000 1111 100");
    assert!(host.assumed("cuts short"));
    assert_eq!(host.bench.model().ram()[..2], [15, 5]);
}

#[test]
fn a_cut_command_is_ignored() {
    let host = started();
    host.frame("100 000000110 0000");
    host.assert_proven();
    host.frame("100 00000010");
    assert!(host.bench.model().is_displaying() && host.assumed("ninth bit"));
}

#[test]
fn high_addresses_alias_and_63_wraps_to_0() {
    let host = started();
    host.frame("101 011111 1000 0000");
    host.frame("101 111111 1000 0100");
    host.assert_proven();
    host.frame("101 100001 1100");
    assert_eq!(host.bench.model().ram()[..2], [2, 3]);
    assert!(host.assumed("32 to 63"));
}

#[test]
fn reads_advance_and_read_modify_write_advances_after_the_write() {
    let host = started();
    host.frame("101 000101 1000 0110");
    assert_eq!(host.frame("101 000101 rrrr 0011 rrrr 1110"), "10000110");
    assert_eq!(host.frame("110 000101 rrrr rrrr rr"), "0011111000");
    assert_eq!(host.bench.model().counters().read_clocks, 18);
    host.assert_proven();
    assert_eq!(host.frame("101 000101 rrrr rrrr"), "00110011");
    assert!(host.assumed("only a write advances"));
}

#[test]
fn the_chip_drives_data_from_the_fall_of_rd() {
    let host = started();
    host.step(Cs, false, 100);
    for bit in [1, 1, 0, 0, 0, 0, 0, 0, 0] {
        host.step(Wr, false, 0);
        host.step(Data, bit == 1, 3_340);
        host.step(Wr, true, 3_340);
    }
    host.step(Data, true, 0);
    host.step(Rd, false, 100);
    assert!(host.bench.input(Data).is_low().unwrap() && host.assumed("before rd rises"));
    embedded_hal::digital::OutputPin::set_high(&mut host.bench.output(Data)).unwrap();
    host.assert_only(Contention, "data");
}

#[test]
fn malformed_frames_are_violations_and_change_nothing() {
    for (bits, words) in [
        ("111 000000 1111", "must start"),
        ("001 000000 1111", "must start"),
        ("110 000000 1111", "address of a read"),
        ("101 000000 rr 1111", "all four bits"),
        ("101 000000 11 r 11", "no data to send"),
        ("100 r 000000100", "no data to send"),
    ] {
        let host = started();
        host.frame(bits);
        host.assert_only(Protocol, words);
        assert!(host.bench.model().ram() == [0; 32] && host.bench.model().is_displaying());
    }
}

#[test]
fn test_mode_and_unlisted_codes_are_violations() {
    for (code, words) in [
        (0xE0, "test mode"),
        (0x2D, "0x2d"),
        (0x0A, "0x0a"),
        (0x10, "0x10"),
        (0xC0, "0xc0"),
    ] {
        let host = started();
        host.commands(&[0xE3, code]);
        host.assert_only(Reserved, words);
    }
}

#[test]
fn clock_phases_depend_on_the_supply() {
    for (supply, rated) in [(Supply::V3, 3_340), (Supply::V5, 1_670)] {
        let mut host = Host::on(Ga1621::new().with_supply(supply));
        host.phase = rated;
        host.frame("110 000000 rrrr");
        host.assert_proven();
        host.phase = rated - 10;
        for (bits, words) in [("10", ["wr low", "wr high"]), ("rr", ["rd low", "rd high"])] {
            host.frame(bits);
            let log = host.bench.model().log().to_string();
            assert!(words.iter().all(|words| log.contains(words)), "{log}");
        }
    }
}

#[test]
fn setup_and_hold_times_are_checked() {
    let limits = [
        ("cs setup", 100),
        ("data hold", 120),
        ("data setup", 120),
        ("cs hold", 100),
        ("cs high", 250),
    ];
    for short in 0..=limits.len() {
        let time = |index: usize| limits[index].1 - u64::from(index == short);
        let host = Host::on(Ga1621::new());
        host.step(Wr, false, 5_000);
        host.step(Cs, false, time(0));
        host.step(Wr, true, time(1));
        host.step(Data, false, 5_000);
        host.step(Wr, false, 5_000);
        host.step(Data, true, time(2));
        host.step(Wr, true, time(3));
        host.step(Cs, true, time(4));
        host.step(Cs, false, 0);
        match limits.get(short) {
            Some((words, _)) => host.assert_only(Timing, words),
            None => host.assert_proven(),
        }
    }
}

#[test]
fn the_glass_needs_the_oscillator_the_lcd_and_its_commons() {
    let host = Host::on(Ga1621::new());
    assert_ne!(host.bench.model().ram(), [0; 32], "RAM starts as garbage");
    host.frame(&format!("101 000000 {}", "1111".repeat(32)));
    let steps = [
        (0x03, 0),
        (0x01, 64),
        (0x24, 96),
        (0x29, 128),
        (0x02, 0),
        (0x03, 128),
        (0x00, 0),
        (0x01, 0),
        (0x03, 128),
    ];
    for (code, lit) in steps {
        host.commands(&[code]);
        assert_eq!(host.bench.picture().count_on(), lit, "after {code:#04x}");
    }
    assert_eq!(
        host.bench
            .model()
            .bias()
            .map(|bias| (bias.divisor, bias.commons)),
        Some((3, 4))
    );
    assert!(host.assumed("two commons") && host.assumed("survives SYS DIS"));
    host.bench.brown_out();
    assert!(!host.bench.model().is_running() && host.bench.model().ram() != [15; 32]);
}

#[test]
fn an_external_clock_cannot_be_stopped() {
    for (code, source) in [
        (0x14, Oscillator::Crystal),
        (0x18, Oscillator::Rc),
        (0x1C, Oscillator::External),
    ] {
        let host = started();
        host.commands(&[code, 0x00]);
        assert_eq!(host.bench.model().oscillator(), source);
        assert_eq!(host.bench.model().is_running(), code == 0x1C);
        assert_eq!(host.assumed("external clock"), code == 0x1C);
    }
}

#[test]
fn a_write_without_sys_en_lacks_a_start_up() {
    let host = Host::on(Ga1621::new());
    let lacks = || host.bench.model().log().lacks_start_up();
    host.commands(&[0x03]);
    assert!(!lacks());
    host.frame("101 000000 1111");
    assert!(lacks());
    // RAM works with the oscillator off, so a start-up may clear it first.
    host.commands(&[0x01]);
    assert!(!lacks());
}

#[test]
fn rd_may_fall_before_the_id_as_in_tasmota() {
    let host = Host::on(Ga1621::new());
    host.step(Cs, false, 80_000);
    host.step(Rd, false, 15_000);
    host.step(Wr, false, 25_000);
    for code in [0x01, 0x29, 0x03] {
        host.commands(&[code]);
    }
    let nibbles: String = (0..32_u8)
        .map(|n| format!("{:04b}", n.reverse_bits() >> 4))
        .collect();
    host.frame(&format!("101 000000 {nibbles}"));
    host.bench.assert_clean();
    host.bench
        .assert_shows(&lcd_sim::Picture::from_fn(32, 4, |x, y| x >> y & 1 != 0));
    assert!(host.assumed("before a frame's ID"));
}
