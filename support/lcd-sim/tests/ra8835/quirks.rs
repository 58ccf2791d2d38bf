//! Each quirk and the clock, against the chip without them.

use lcd_sim::{
    ViolationKind::{Asleep, Timing},
    ra8835::{Chip, Config, Quirk, Quirk::*},
};

use crate::host::{FRAME, Host, SYSTEM_SET};

/// What `observe` sees after SYSTEM SET and `commands`, without the quirk and with it.
fn both<T>(quirk: Quirk, commands: &str, observe: impl Fn(&mut Host) -> T) -> [T; 2] {
    [Config::default(), Config::default().quirk(quirk)].map(|config| {
        let mut host = Host::new(config);
        host.send(&format!("{SYSTEM_SET}; {commands}"));
        let seen = observe(&mut host);
        host.bench.assert_clean();
        seen
    })
}

fn cursor(host: &mut Host) -> u16 {
    host.bench.model().cursor()
}

#[test]
fn csrw_may_need_both_bytes() {
    assert_eq!(
        both(CursorNeedsBothBytes, "46 34 12; 46 56", cursor),
        [0x1256, 0x1234]
    );
}

#[test]
fn the_first_read_may_be_stale() {
    let seen = both(DummyRead, "46 00 00; 42 01 02 03", |host| {
        [(); 2].map(|()| {
            host.send("46 00 00; 43");
            [(); 3].map(|()| host.read())
        })
    });
    assert_eq!(seen, [[[1, 2, 3]; 2], [[0, 1, 2], [2, 1, 2]]]);
}

#[test]
fn a_read_may_overshoot() {
    let seen = both(ReadOvershoots, "46 00 00; 42 01; 46 00 00; 43", |host| {
        let value = host.read();
        host.send("47");
        (value, host.read())
    });
    assert_eq!(seen, [(1, 1), (1, 2)]);
}

#[test]
fn the_status_may_be_inverted() {
    // A line starts with SYSTEM SET, idles for 16.3 us and then fetches for 36 us.
    let seen = both(StatusInverted, "40", |host| {
        [0, 20_000].map(|wait| {
            host.bench.advance(wait);
            host.status() & 0x40
        })
    });
    assert_eq!(seen, [[0, 0x40], [0x40, 0]]);
}

#[test]
fn the_cursor_may_start_moving_down() {
    assert_eq!(both(StartsMovingDown, "46 00 00; 42 00", cursor), [1, 40]);
    assert_eq!(
        both(StartsMovingDown, "4C; 46 00 00; 42 00", cursor),
        [1, 1]
    );
}

#[test]
fn the_glass_is_driven_for_two_or_four_frames_of_sleep() {
    let seen = both(SlowSleep, "53", |host| {
        let sent = host.bench.now() - host.pace[2];
        [2 * FRAME - 1, 2 * FRAME, 4 * FRAME - 1, 4 * FRAME].map(|time| {
            host.bench.advance(sent + time - host.bench.now());
            host.bench.model().is_driving_glass()
        })
    });
    assert_eq!(
        seen,
        [[true, false, false, false], [true, true, true, false]]
    );
}

#[test]
fn the_s1d13700_may_need_all_parameters_to_wake() {
    let woken = |config, system_set| {
        let mut host = Host::new(config);
        host.send(&format!(
            "{SYSTEM_SET}; {SYSTEM_SET}; 59 04; 53; {system_set}; 59"
        ));
        host
    };
    let epson = Config::default().chip(Chip::S1d13700);
    let strict = epson.quirk(WakeNeedsAllParameters);
    woken(strict, "40 30").assert_trips(Asleep, "all eight");
    for host in [
        woken(epson, "40 30"),
        woken(strict, SYSTEM_SET),
        woken(strict.chip(Chip::Ra8835), "40 30"),
    ] {
        assert!(host.bench.model().is_display_on());
        host.bench.assert_clean();
    }
}

#[test]
fn quirks_add_up() {
    let all = Quirk::ALL
        .iter()
        .fold(Config::default(), |config, &quirk| config.quirk(quirk));
    let mut host = Host::new(all);
    host.send(&format!("{SYSTEM_SET}; 46 00 00; 46 05; 42 00"));
    assert_eq!(cursor(&mut host), 40);
}

#[test]
fn the_oscillator_stretches_frames_and_the_cycle_but_not_the_strobe() {
    // Section 10-3: four clocks and 30 ns between strobes, and 120 ns for each.
    for (percent, clock) in [(100, 100), (50, 200), (200, 50), (0, 10_000)] {
        let paced = |gap: u64| {
            let mut host = Host::new(Config::default().clock_percent(percent));
            host.pace = [0, 120, gap];
            host.send(&format!("{SYSTEM_SET}; 46 00 00"));
            host
        };
        let host = paced(4 * clock + 30);
        host.bench.assert_clean();
        assert_eq!(host.bench.model().frame_ns(), FRAME / 100 * clock);
        paced(4 * clock + 29).assert_trips(Timing, "gap between strobes");
    }
}
