//! The keypad, the GPIO pins, the EL timer and the interrupt flags.

use embedded_hal_async::digital::Wait;
use lcd_sim::cog::{Key, Pin};
use lcd_sim::{Wire, block_on};

use crate::host::{Host, MS, US, lit_ra8816, lit_ra8825};

fn key<const PART: u16>(host: &Host<PART>, strobe: u8, input: u8, down: bool) {
    let key = Key::new(strobe, input).unwrap();
    host.bench.with_model(|model| {
        if down {
            model.press(key)
        } else {
            model.release(key)
        }
    });
}

/// Reads and clears the key event, if there is one.
fn event<const PART: u16>(host: &Host<PART>) -> Option<u8> {
    let data = host.get(0x07);
    host.set(0x0F, 0);
    data.checked_sub(0x80)
}

#[test]
fn there_are_twenty_keys_and_eight_pins() {
    assert_eq!(
        (Key::new(4, 0), Key::new(0, 5), Pin::new(8)),
        (None, None, None)
    );
}

#[test]
fn the_automatic_scan_reports_press_long_press_and_release() {
    for (strobe, input, code) in [(0, 0, 0x00), (1, 4, 0x09), (2, 0, 0x10), (3, 4, 0x19)] {
        let host = lit_ra8825();
        host.set(0x07, 0x8C);
        key(&host, strobe, input, true);
        host.wait(9 * MS);
        assert!(host.interrupting());
        assert_eq!(event(&host), Some(code));
        host.wait(990 * MS);
        assert!(!host.interrupting());
        host.wait(10 * MS);
        assert_eq!(event(&host), Some(code + 0x20));
        key(&host, strobe, input, false);
        host.wait(2000 * MS);
        assert_eq!((event(&host), event(&host)), (Some(0x42), None));
        assert!(host.assumed("42h"));
        host.bench.assert_clean();
    }
}

#[test]
fn a_key_must_outlast_the_debounce() {
    for (control, debounce) in [(0x88, 8 * 1024), (0xA9, 16 * 2048), (0xEB, 64 * 8192)] {
        let host = lit_ra8816();
        host.set(0x07, control);
        for (held, expected) in [(debounce - 1, None), (debounce, Some(0x07))] {
            key(&host, 1, 2, true);
            host.wait(held * US);
            assert!(!host.interrupting(), "IRE is clear");
            assert_eq!(event(&host), expected);
            key(&host, 1, 2, false);
            host.wait(2000 * MS);
        }
    }
}

#[test]
fn the_automatic_scan_follows_one_key_of_several() {
    let host = lit_ra8816();
    host.set(0x07, 0x88);
    for (input, down, expected) in [(3, true, Some(3)), (1, true, None), (3, false, Some(1))] {
        key(&host, 0, input, down);
        host.wait(10 * MS);
        assert_eq!(event(&host), expected);
    }
    assert!(host.assumed("several keys"));
}

#[test]
fn nothing_is_scanned_without_ksb() {
    let host = lit_ra8816();
    host.set(0x07, 0x0C);
    key(&host, 0, 1, true);
    host.wait(100 * MS);
    assert_eq!(event(&host), None);
    host.set(0x07, 0x8C);
    host.wait(10 * MS);
    assert_eq!(event(&host), Some(1));
}

#[test]
fn the_key_that_wakes_the_chip_is_reported_after_start_up() {
    let host = lit_ra8816();
    host.set_all(&[(0x07, 0x8C), (0x01, 0x0B)]);
    host.wait(500 * MS);
    key(&host, 2, 1, true);
    let pressed = host.bench.now();
    block_on(host.bench.input(Wire::Int).wait_for_low()).unwrap();
    assert_eq!(host.bench.now() - pressed, 250 * MS + 8192 * US);
    assert_eq!(event(&host), Some(0x11));
}

#[test]
fn the_manual_scan_sees_every_key() {
    let host = lit_ra8816();
    host.set(0x07, 0x94);
    for (strobe, input) in [(0, 0), (0, 4), (3, 2)] {
        key(&host, strobe, input, true);
    }
    assert!(host.interrupting());
    host.set(0x0F, 0);
    let rows = [0, 1, 2, 3].map(|strobe| {
        host.set(0x07, 0x90 | strobe);
        host.get(0x07)
    });
    assert_eq!(rows, [0b00_01110, 0b01_11111, 0b10_11111, 0b11_11011]);
    assert!(host.assumed("reads as 0"));

    host.set(0x07, 0x81);
    let first = host.get(0x07) >> 5;
    host.wait(512 * US);
    assert_eq!(host.get(0x07) >> 5, (first + 1) % 4);
}

#[test]
fn pins_read_their_latch_or_the_outside() {
    let host = lit_ra8816();
    let pull_low = |pin| {
        host.bench
            .with_model(|model| model.set_input(Pin::new(pin).unwrap(), false))
    };
    host.set_all(&[(0x15, 0x05), (0x14, 0x0F)]);
    pull_low(7);
    host.set(0x01, 0x12);
    pull_low(0);
    assert!(!host.interrupting());
    pull_low(4);
    assert!(host.interrupting() && host.assumed("GPIO input"));
    assert_eq!((host.get(0x15), host.get(0x0F)), (0x65, 0x08));
    let model = host.bench.model();
    assert_eq!((model.gpio_levels(), model.gpio_outputs()), (0x65, 0x0F));
}

#[test]
fn flags_are_cleared_one_by_one() {
    let host = lit_ra8816();
    host.set_all(&[(0x01, 0x12), (0x07, 0x84)]);
    key(&host, 0, 0, true);
    host.bench
        .with_model(|model| model.set_input(Pin::new(0).unwrap(), false));
    assert_eq!(host.get(0x0F), 0x0A);
    host.set(0x0F, 0x0D);
    assert!(host.interrupting() && host.get(0x0F) == 0x08 && host.assumed("writing 1"));
    host.set(0x0F, 0x07);
    assert!(!host.interrupting());
    host.bench.assert_clean();
}

#[test]
fn the_el_timer_runs_on_each_chips_oscillator() {
    fn check<const PART: u16>(host: Host<PART>, setting: u8, ms: u64) {
        let is_on = || host.bench.model().is_el_on();
        host.set(0x16, 0x80 | setting);
        host.wait((ms - 1) * MS);
        assert!(is_on() && !host.assumed("EL_EN"));
        host.wait(2 * MS);
        assert!(!is_on());
        host.set(0x16, 0x80 | setting);
        assert!(is_on() && host.assumed("EL_EN"));
        host.set(0x16, setting);
        assert!(!is_on());
    }
    check(lit_ra8825(), 0x0, 1_000);
    check(lit_ra8825(), 0x3, 6_000);
    check(lit_ra8816(), 0xF, 30_000 * 45 / 95);
}
