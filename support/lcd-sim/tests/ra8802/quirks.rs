//! Each quirk and the clock, against the chip without them.

use lcd_sim::ViolationKind::{InReset, Timing};
use lcd_sim::ra8802::{Chip, Config, Quirk, Quirk::*};
use lcd_sim::{Model, Wire};

use crate::{Host, START_UP};

const MS: u64 = 1_000_000;
/// An active window of two bytes by two rows at (3, 10), with the cursor in its corner.
const NARROW: &str = "40=03 20=04 50=0A 30=0B 60=03 70=0A";

/// What `observe` sees after the start-up and `more`, without the quirk and with it.
fn both<T>(quirk: Quirk, more: &str, observe: impl Fn(&Host) -> T) -> [T; 2] {
    [Config::default(), Config::default().quirk(quirk)].map(|config| {
        let host = Host::started_on(config, more);
        let seen = observe(&host);
        host.bench.assert_clean();
        seen
    })
}

fn cursor_after_three_bytes(host: &Host) -> (u8, u8) {
    host.write(&[1, 2, 3]);
    host.bench.model().cursor()
}

#[test]
fn the_active_window_may_be_ignored_or_need_its_bit() {
    for (quirk, misc, cursor) in [
        (IgnoresActiveWindow, "53", (6, 10)),
        (IgnoresActiveWindow, "73", (6, 10)),
        (WindowNeedsMiscBit, "53", (6, 10)),
        (WindowNeedsMiscBit, "73", (4, 11)),
    ] {
        let seen = both(
            quirk,
            &format!("08={misc} {NARROW}"),
            cursor_after_three_bytes,
        );
        assert_eq!(seen, [(4, 11), cursor], "{quirk:?} {misc}");
    }
}

#[test]
fn the_cursor_may_need_both_registers() {
    for (pairs, cursors) in [
        ("60=05", [(5, 0), (0, 0)]),
        ("70=07", [(0, 7), (0, 0)]),
        ("60=05 70=07", [(5, 7); 2]),
        ("70=07 60=05 60=09", [(9, 7), (5, 7)]),
    ] {
        let seen = both(CursorNeedsBothRegisters, pairs, |host| {
            host.bench.model().cursor()
        });
        assert_eq!(seen, cursors, "{pairs}");
    }
}

#[test]
fn the_fill_may_cover_only_the_active_window() {
    let seen = both(FillsActiveWindow, NARROW, |host| {
        (host.set("E0=FF F0=A8"), host.lit())
    });
    assert_eq!(seen, [(9_603 * 125, 320 * 240), (9_603 * 125, 32)]);
}

#[test]
fn busy_may_need_its_mask() {
    let signals = |host: &Host| {
        host.byte(true, Some(0));
        host.is_high(Wire::Busy)
    };
    assert_eq!(both(BusyNeedsMask, "A0=00", signals), [true, false]);
    assert_eq!(both(BusyNeedsMask, "A0=08", signals), [true, true]);
    let ra8803 = Config::default().chip(Chip::Ra8803);
    for (config, active) in [(ra8803, true), (ra8803.quirk(BusyNeedsMask), false)] {
        let host = Host::on(config);
        host.set("21=27 31=EF A0=08");
        assert_eq!(signals(&host), active);
    }
}

#[test]
fn the_first_read_may_be_stale() {
    let seen = both(DummyRead, "", |host| {
        host.write(&[1, 2, 3, 4, 5, 6]);
        host.set("60=00");
        let first = [(); 3].map(|()| host.read());
        host.write(&[9]);
        (first, [(); 2].map(|()| host.read()))
    });
    assert_eq!(seen, [([1, 2, 3], [5, 6]), ([0, 1, 2], [2, 4])]);
}

#[test]
fn the_clock_may_change_late() {
    for (config, early) in [
        (Config::default(), 375),
        (Config::default().quirk(SlowClockChange), 3_000),
    ] {
        let host = Host::on(config);
        host.set("08=53");
        host.bench.advance(5 * MS - 3_001);
        assert_eq!([host.set("E0=00"), host.set("E0=00")], [early, 375]);
    }
}

#[test]
fn auto_reset_may_be_fixed_off() {
    let seen = both(AutoResetFixedOff, "00=D5", |host| {
        let wlcr = host.get(0x00);
        host.set("80");
        host.bench.advance(3 * MS);
        host.set("11");
        (wlcr, host.bench.model().register(0x80))
    });
    assert_eq!(seen, [(0xD5, Some(0x23)), (0xC5, Some(0x11))]);
}

#[test]
fn reset_may_be_slow() {
    let reset = |config, low, wait| {
        let host = Host::on(config);
        host.pin(Wire::Rst, false);
        host.bench.advance(low);
        host.pin(Wire::Rst, true);
        host.bench.advance(wait);
        host.set("80");
        host
    };
    let slow = Config::default().quirk(SlowReset);
    reset(Config::default(), 1, 1).bench.assert_clean();
    reset(slow, 250 * MS, 100 * MS).bench.assert_clean();
    reset(slow, 250 * MS - 1, 100 * MS).assert_one(Timing, "reset pulse");
    reset(slow, 250 * MS, 100 * MS - 1).assert_one(InReset, "after reset");
    let cold = Host::on(slow);
    cold.set("80");
    cold.assert_one(InReset, "power-on");
}

#[test]
fn quirks_add_up_and_a_careful_host_survives_them_all() {
    let all = Quirk::ALL
        .iter()
        .fold(Config::default(), |config, &quirk| config.quirk(quirk));
    let host = Host::on(all);
    host.bench.advance(100 * MS);
    host.set(&format!("{START_UP} 60=02 70=01"));
    host.write(&[0xA5]);
    host.set("60=02 70=01");
    assert_eq!([host.read(), host.read()], [0, 0xA5]);
    assert_eq!(host.lit(), 4);
    host.bench.assert_clean();
}

#[test]
fn the_oscillator_stretches_work_frames_and_the_time_out() {
    for (percent, clock, frame) in [
        (100, 125, 14_400_000),
        (50, 250, 28_800_000),
        (125, 100, 11_520_000),
        (0, 12_500, 1_440_000_000),
    ] {
        let host = Host::started_on(Config::default().clock_percent(percent), "00=D5");
        assert_eq!(
            [host.write(&[0]), host.set("F0=A8")],
            [3 * clock, 9_603 * clock]
        );
        assert_eq!(host.bench.model().frame_period(), Some(frame));
        host.set("80");
        host.bench.advance(3 * MS);
        host.set("11");
        assert_eq!(
            host.bench.model().register(0x80) == Some(0x11),
            percent <= 50
        );
    }
}

#[test]
fn a_read_without_an_address_may_count_as_one() {
    let patterns = [
        Config::default(),
        Config::default().quirk(BareReadIsAddress),
    ]
    .map(|config| {
        let host = Host::started_on(config, "E0=11");
        host.byte(false, None);
        host.set("E0=22");
        assert!(!host.bench.model().log().is_clean());
        host.bench.model().register(0xE0)
    });
    assert_eq!(patterns, [Some(0x22), Some(0x11)]);
}
