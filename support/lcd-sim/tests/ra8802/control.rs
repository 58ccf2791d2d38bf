use lcd_sim::Model;
use lcd_sim::ViolationKind::{Asleep, Busy, InReset, Protocol, Reserved};
use lcd_sim::ra8802::{Config, Power};
use lcd_sim::{Interface, Wire};

use crate::{Host, START_UP};

#[test]
fn both_resets_restore_the_manuals_values_and_keep_ram() {
    let resets: [fn(&Host); 2] = [
        |host| assert_eq!(host.set("00=E5"), 3_000),
        |host| {
            [false, true]
                .into_iter()
                .for_each(|level| host.pin(Wire::Rst, level))
        },
    ];
    for reset in resets {
        let host = Host::started("80=01 B0=01 B8=01 C0=00 F1=5F");
        host.write(&[0x5A]);
        reset(&host);
        let addresses = [
            0x00, 0x08, 0x10, 0x18, 0x60, 0x80, 0xA0, 0xB0, 0xB8, 0xC0, 0xD0, 0xF0, 0xF1,
        ];
        let values = [
            0xC9, 0x40, 0xF0, 0x22, 0x00, 0x23, 0x00, 0x27, 0xEF, 0xD0, 0xE0, 0x80, 0x0F,
        ];
        assert_eq!(addresses.map(|address| host.get(address)), values);
        assert_eq!((host.ram(0, 0), host.ram(1, 0), host.lit()), (0x5A, 0, 0));
        host.bench.assert_clean();
        host.bench.brown_out();
        assert!(
            host.bench
                .model()
                .ram()
                .iter()
                .filter(|&&byte| byte != 0)
                .count()
                > 9_000
        );
    }
}

#[test]
fn access_in_reset_is_refused() {
    let host = Host::started("");
    host.pin(Wire::Rst, false);
    host.write(&[1]);
    host.assert_one(InReset, "rst");
}

#[test]
fn instruction_times_follow_the_clock() {
    assert_eq!(Host::on(Config::default()).set("08=53"), 3_000);
    for (misc, clock) in [("50", 1_000), ("51", 1_000), ("52", 250), ("53", 125)] {
        let host = Host::started(&format!("08={misc}"));
        assert_eq!(
            [host.set("E0=00"), host.write(&[0]), host.set("F0=A8")],
            [3, 3, 9_603].map(|it| it * clock)
        );
        host.set("00=CD");
        assert_eq!(
            [host.write(b"A"), host.write(&[0xD6]), host.write(&[0xD0])],
            [19, 3, 35].map(|it| it * clock)
        );
        host.set("F1=6F");
        assert_eq!(host.write(b"A"), 19 * 2 * 3 * clock);
        host.bench.assert_clean();
    }
    assert_eq!(
        Host::started("60=00 20=1D 30=7F 28=1D 38=7F").set("F0=A8"),
        3_843 * 125
    );
}

#[test]
fn access_while_busy_is_a_violation_and_is_lost() {
    let accesses: [fn(&Host) -> u64; 4] = [
        |host| host.write(&[2]),
        |host| host.read().into(),
        |host| host.set("60=09"),
        |host| host.get(0x60).into(),
    ];
    for access in accesses {
        let host = Host::started("");
        host.byte(true, Some(1));
        host.bench.advance(374);
        access(&host);
        host.assert_one(Busy, "1 ns before");
        assert_eq!(host.bench.model().cursor(), (1, 0));
    }
}

#[test]
fn busy_and_int_share_a_polarity() {
    for (misc, active) in [("43", false), ("53", true)] {
        let host = Host::started(&format!("08={misc} A0=08"));
        host.byte(true, Some(0));
        for (wait, level) in [(374, active), (1, !active)] {
            host.bench.advance(wait);
            assert_eq!(
                [Wire::Busy, Wire::Int].map(|wire| host.is_high(wire)),
                [level; 2]
            );
        }
    }
}

#[test]
fn a_fill_can_be_polled() {
    for (address, during, after) in [(0xA0, 0x80, 0x00), (0xF0, 0xA8, 0xA0)] {
        let host = Host::started("");
        host.byte(false, Some(0xF0));
        host.byte(false, Some(0xA8));
        assert_eq!([host.get(address), host.get(address)], [during, after]);
        assert!(host.assumed("polled"));
        host.bench.assert_clean();
    }
}

#[test]
fn half_a_register_access_is_a_violation() {
    let host = Host::started("60");
    host.write(&[1]);
    host.assert_one(Protocol, "between address 0x60");
    let host = Host::started("");
    host.byte(false, None);
    host.assert_one(Protocol, "without its address");
}

#[test]
fn auto_reset_drops_what_waits_for_2_ms() {
    let halves: [fn(&Host) -> u64; 3] = [
        |host| host.strobe(false, Some(7)).into(),
        |host| host.set("70"),
        |host| host.write(&[0xD6]),
    ];
    for (wlcr, pause, recovers) in [
        ("DD", 2_000_001, true),
        ("DD", 1_999_000, false),
        ("CD", 9_000_000, false),
    ] {
        for half in halves {
            let host = Host::on(Config::new(Interface::I8080Nibble));
            host.set(&format!("{START_UP} 00={wlcr}"));
            half(&host);
            host.bench.advance(pause);
            host.write(b"A");
            let chip = host.bench.model();
            assert_eq!(chip.log().is_clean() && chip.cursor() == (1, 0), recovers);
        }
    }
}

#[test]
fn reserved_values_are_violations() {
    let cases = [
        ("08=57", "Misc"),
        ("08=D3", "Misc"),
        ("20=67", "Awrr"),
        ("60=80", "Cpxr"),
        ("C0=E0", "Tpcr"),
        ("F1=50", "Fvht"),
        ("F0=B0", "language"),
        ("C8=00", "read-only"),
    ];
    for (pair, words) in cases {
        Host::started(pair).assert_one(Reserved, words);
    }
}

#[test]
fn low_power_modes_refuse_memory() {
    for (wlcr, power, lit) in [
        ("85", Power::Standby, 8),
        ("45", Power::Sleep, 0),
        ("05", Power::Off, 0),
    ] {
        let host = Host::started("");
        host.write(&[0xFF]);
        host.set(&format!("00={wlcr}"));
        host.write(&[0xFF]);
        assert_eq!((host.bench.model().power(), host.lit()), (power, lit));
        host.set("00=C5");
        assert_eq!(host.lit(), 8);
        host.assert_one(Asleep, "memory");
    }
}

#[test]
fn only_off_refuses_registers() {
    assert_eq!(Host::started("00=45 80=11").get(0x80), 0x11);
    Host::started("00=05 80=11").assert_one(Asleep, "only WLCR");
    let host = Host::started("00=05");
    host.get(0x00);
    host.assert_one(Asleep, "read");
}

#[test]
fn the_dac_has_an_enable_a_lock_and_a_reset() {
    let host = Host::started("");
    for (lccr, level) in [
        ("3F", Some(31)),
        ("65", Some(31)),
        ("E0", None),
        ("60", Some(31)),
        ("0F", Some(0)),
    ] {
        host.set(&format!("D0={lccr}"));
        assert_eq!(host.bench.model().contrast(), level, "{lccr}");
    }
}

#[test]
fn cursor_flags_latch_and_clear_on_read() {
    let host = Host::started("B0=02 B8=01 A0=01");
    host.write(&[0; 3]);
    assert!(!host.is_high(Wire::Int), "the column flag is masked");
    assert_eq!([host.get(0xA0), host.get(0xA0)], [0x21, 0x01]);
    host.write(&[0; 37]);
    assert!(host.is_high(Wire::Int));
    assert_eq!(host.get(0xA0), 0x11);
    assert!(!host.is_high(Wire::Int));
}

#[test]
fn touch_sets_a_flag_a_status_bit_and_the_sample() {
    let host = Host::started("A0=04 C0=C5");
    let state = || {
        (
            host.is_high(Wire::Int),
            [0xA0, 0xC0, 0xC8].map(|address| host.get(address)),
        )
    };
    assert_eq!(state(), (false, [0x04, 0xD5, 0]));
    host.bench.with_model(|chip| chip.touch(0x77));
    assert_eq!(state(), (true, [0x44, 0xC5, 0x77]));
    host.set("C0=40");
    assert_eq!(state(), (false, [0x04, 0x50, 0]));
    host.set("C0=80");
    assert_eq!(state(), (true, [0x44, 0x80, 0]));
    host.bench.with_model(|chip| chip.release_touch());
    assert_eq!(state(), (false, [0x04, 0x90, 0]));
}
