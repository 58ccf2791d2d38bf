use lcd_sim::ViolationKind::Configuration;
use lcd_sim::ra8802::Config;

use crate::Host;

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
            let host = Host::started(&format!("00=C1 {pairs}"));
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
        ("28=09 38=09", 0),
        ("28=27 38=EF", 9_600),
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

#[test]
fn the_display_window_must_be_the_size_of_the_glass() {
    let showing = |window: &str| {
        let host = Host::on(Config::default().size(236, 128));
        host.set(&format!(
            "08=53 90=0F 20=09 30=09 40=00 50=00 {window} 00=C5"
        ));
        host.bench.assert_clean();
        host.set("E0=FF F0=A8");
        host
    };
    for window in ["28=1D 38=7F", "28=1D 38=80"] {
        let host = showing(window);
        host.bench.assert_clean();
        assert_eq!(host.lit(), 236 * 128);
    }
    for (window, size) in [
        ("28=1C 38=7F", "232x128"),
        ("28=1E 38=7F", "248x128"),
        ("28=1D 38=7E", "240x127"),
        ("28=1D 38=81", "240x130"),
    ] {
        let host = showing(window);
        let words = format!("{size} pixels from (0, 0), but the glass is 236x128");
        host.assert_one(Configuration, &words);
        assert_eq!(host.lit(), 0);
    }
}

#[test]
fn a_smaller_display_window_shortens_the_frame_and_is_no_viewport() {
    let host = Host::started("00=C1 30=77 38=77");
    assert_eq!(host.bench.model().frame_period(), Some(7_200_000));
    host.bench.assert_clean();
    host.set("00=C5");
    host.assert_one(Configuration, "320x120");
    Host::started("38=77").assert_one(Configuration, "320x120");
    Host::started("48=01").assert_one(Configuration, "312x240 pixels from (8, 0)");
}
