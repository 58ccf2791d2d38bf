use super::Host;
use crate::ViolationKind::Configuration;

/// 0x23 frames of 14.4 ms.
const BLINK: u64 = 504_000_000;

#[test]
fn bytes_wrap_inside_the_active_window() {
    let host = Host::started("40=03 20=04 50=0A 30=0B 60=03 70=0A");
    host.write(&[1, 2, 3, 4, 5]);
    assert_eq!(
        [(3, 10), (4, 10), (3, 11), (4, 11)].map(|(x, y)| host.ram(x, y)),
        [5, 2, 3, 4]
    );
    assert_eq!([(); 4].map(|()| host.read()), [2, 3, 4, 5]);
    assert!(host.lit() == 6 && host.assumed("MISC bit 5"));
    host.bench.assert_clean();
}

#[test]
fn wccr_can_hold_the_cursor_and_invert_the_data() {
    let host = Host::started("10=00");
    host.write(&[0x01, 0x0F]);
    assert_eq!((host.read(), host.bench.model().cursor()), (0xF0, (0, 0)));
}

#[test]
fn the_ordering_rule_is_checked_only_when_memory_is_used() {
    let cases = [
        ("48=01", "DWLR"),
        ("40=01", "CPXR"),
        ("20=05 60=06", "CPXR"),
        ("28=26", "AWRR"),
        ("58=01", "DWTR"),
        ("50=01", "CPYR"),
        ("30=05 70=06", "CPYR"),
        ("38=EE", "AWBR"),
        ("28=28", "at most"),
        ("38=F0", "at most"),
    ];
    let uses: [fn(&Host) -> u64; 3] = [
        |host| host.write(&[1]),
        |host| host.read().into(),
        |host| host.set("F0=A8"),
    ];
    for (pairs, words) in cases {
        for use_memory in uses {
            let host = Host::started(pairs);
            host.bench.assert_clean();
            use_memory(&host);
            host.assert_one(Configuration, words);
        }
    }
}

#[test]
fn the_fill_covers_the_display_window_in_graphics_mode() {
    let host = Host::started("20=01 30=01 E0=81 F0=A8");
    assert!(host.lit() == 2 * 9_600 && host.assumed("however small"));
    host.set("00=CD E0=00 F0=A8");
    host.assert_one(Configuration, "graphics mode");
    assert_eq!((host.lit(), host.get(0xF0)), (2 * 9_600, 0xA0));
}

#[test]
fn the_glass_follows_the_display_bits_and_window() {
    let host = Host::started("E0=80 F0=A8");
    for (pairs, lit) in [
        ("00=C4", 7 * 9_600),
        ("00=C1", 0),
        ("00=C5", 9_600),
        ("28=09 38=09", 100),
        ("90=00", 0),
    ] {
        host.set(pairs);
        assert_eq!(host.lit(), lit, "{pairs}");
    }
}

#[test]
fn screen_and_cursor_blink_every_btmr_frames() {
    for (pairs, shown) in [("E0=80 F0=A8 00=C7", 9_600), ("10=AE", 8)] {
        let host = Host::started(pairs);
        for (wait, lit) in [(BLINK - 1_000, shown), (1_000, 0), (BLINK, shown)] {
            host.bench.advance(wait);
            assert_eq!(host.lit(), lit);
        }
    }
}

#[test]
fn the_cursor_has_a_height_and_can_follow_the_character() {
    let host = Host::started("00=CD 18=20 10=AD 70=10");
    for (space, x, width) in [(&[0xA1, 0xA1][..], 16, 16), (b" ", 24, 8)] {
        host.write(space);
        assert_eq!(host.area(x, 29, width, 3).count_on(), host.lit());
        assert_eq!(host.lit(), 3 * width as usize);
    }
}
