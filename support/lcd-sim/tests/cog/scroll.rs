//! Manual and automatic scrolling.

use lcd_sim::ViolationKind::Configuration;

use crate::host::{FRAME, Host, MS, lit_ra8816, lit_ra8825};

/// Sets a window of pixels 16 to 47 and rows 8 to 15.
fn windowed<const PART: u16>(host: Host<PART>) -> Host<PART> {
    host.set_all(&[(0x08, 2), (0x09, 8), (0x0A, 3), (0x0B, 7), (0x03, 0x40)]);
    host
}

#[test]
fn the_window_turns_in_four_directions() {
    let host = windowed(lit_ra8825());
    host.write_at(0, 0, &[0x80]);
    host.write_at(2, 8, &[0x80]);
    for (control, dot) in [
        (0x00, (19, 8)),
        (0x04, (45, 8)),
        (0x08, (16, 11)),
        (0x0C, (16, 13)),
    ] {
        host.set(0x0E, control);
        assert_eq!(host.dots(), [(0, 0), (16, 8)]);
        host.set(0x0C, 3);
        assert_eq!(host.dots(), [(0, 0), dot]);
    }
    assert!(host.assumed("one ring"));
    host.bench.assert_clean();
}

#[test]
fn the_buffers_come_in_at_the_trailing_edge() {
    for (control, (x, y, byte), dot) in [
        (0x10, (0x21, 9, 0x01), (16, 9)),
        (0x14, (0x20, 9, 0x80), (47, 9)),
        (0x18, (2, 0x4F, 0x80), (16, 8)),
        (0x1C, (2, 0x40, 0x80), (16, 15)),
    ] {
        let host = windowed(lit_ra8816());
        host.write_at(x, y, &[byte]);
        host.set_all(&[(0x0E, control & !0x10), (0x0C, 1)]);
        assert_eq!(host.dots(), []);
        host.set_all(&[(0x0E, control), (0x0C, 1)]);
        assert_eq!(host.dots(), [dot]);
    }
}

#[test]
fn automatic_scroll_has_a_start_a_speed_and_a_step() {
    for (speed, frames) in [(0x0, 1), (0x3, 7), (0x4, 17), (0x9, 131), (0xF, 151)] {
        let host = windowed(lit_ra8816());
        let offset = || host.bench.model().scroll_offset();
        host.set_all(&[(0x0D, speed << 4 | 2), (0x0C, 5), (0x0E, 0x25)]);
        host.wait(frames * FRAME - MS);
        assert_eq!(offset(), 5);
        host.wait(MS);
        assert_eq!(offset(), 8);
        host.wait(9 * frames * FRAME);
        assert_eq!(offset(), 35 - 32);
        host.set(0x0E, 0x24);
        host.wait(1000 * FRAME);
        assert_eq!(offset(), 3);
        host.set(0x0E, 0x04);
        assert_eq!((offset(), host.register(0x0C)), (0, 0));
        assert!(!host.interrupting());
        host.bench.assert_clean();
    }
}

#[test]
fn interrupts_come_every_1_8_or_16_dots() {
    for (interval, dots) in [(0x00, 1), (0x40, 1), (0x80, 8), (0xC0, 16)] {
        let host = windowed(lit_ra8825());
        host.set(0x0E, interval | 0x27);
        for _ in 0..2 {
            host.wait((dots - 1) * FRAME);
            assert!(!host.interrupting());
            host.wait(FRAME);
            assert!(host.interrupting() && host.get(0x0F) == 0x04);
            host.set(0x0F, 0);
        }
    }
}

#[test]
fn a_marquee_is_fed_through_the_same_two_addresses() {
    for leftwards in [true, false] {
        // A window of 40 pixels makes a ring that is no multiple of 16.
        let host = windowed(lit_ra8816());
        host.set_all(&[(0x0A, 4), (0x0E, if leftwards { 0xF7 } else { 0xF3 })]);
        for first in (1..20).step_by(2) {
            let pair = if leftwards {
                [first, first + 1]
            } else {
                [first + 1, first]
            };
            host.write_at(0x20, 8, &pair);
            host.wait(16 * FRAME);
        }
        let expected = if leftwards {
            [16, 17, 18, 19, 20]
        } else {
            [20, 19, 18, 17, 16]
        };
        assert_eq!(host.bench.picture().crop(16, 8, 40, 1).as_bytes(), expected);
        assert!(host.assumed("hidden part"));
        host.bench.assert_clean();
    }
}

#[test]
fn a_vertical_marquee_is_fed_likewise() {
    let host = windowed(lit_ra8825());
    host.set(0x0E, 0xFF);
    for page in 0..5 {
        (0..16).for_each(|row| host.write_at(2, 0x40 + row, &[16 * page + row]));
        host.wait(16 * FRAME);
    }
    assert_eq!(
        host.bench.picture().crop(16, 8, 8, 8).as_bytes(),
        [72, 73, 74, 75, 76, 77, 78, 79]
    );
    host.bench.assert_clean();
}

#[test]
fn sleep_stops_the_scroll() {
    let host = windowed(lit_ra8816());
    host.set_all(&[(0x0E, 0x25), (0x01, 0x03)]);
    host.wait(10 * FRAME);
    host.set(0x01, 0x02);
    host.wait(250 * MS + 2 * FRAME);
    assert_eq!(host.bench.model().scroll_offset(), 2);
}

#[test]
fn display_memory_is_off_limits_in_automatic_mode() {
    let host = windowed(lit_ra8816());
    host.set(0x0E, 0x20);
    host.write_at(0, 0, &[1]);
    host.expect(Configuration, "SCR_MD");
}

#[test]
fn a_bad_window_is_reported_when_it_is_used() {
    let host = windowed(lit_ra8816());
    host.set(0x0A, 16);
    host.wait(2 * FRAME);
    host.bench.assert_clean();
    host.set(0x0C, 1);
    host.expect(Configuration, "leaves the 144x64 display");

    let host = windowed(lit_ra8825());
    host.set_all(&[(0x0B, 24), (0x13, 0x40)]);
    host.expect(Configuration, "leaves the 128x32 display");
    for range in [0x0A, 0x0B] {
        let (big, small) = (windowed(lit_ra8816()), windowed(lit_ra8825()));
        big.set_all(&[(range, 0), (0x0E, 0x21)]);
        big.bench.assert_clean();
        small.set_all(&[(range, 0), (0x0E, 0x21)]);
        small.expect(Configuration, "at least 16x2");
    }
}

#[test]
fn a_window_in_use_has_a_frame_to_become_valid() {
    let host = windowed(lit_ra8816());
    host.set_all(&[(0x0C, 31), (0x08, 16), (0x0A, 1), (0x0C, 15)]);
    host.wait(FRAME);
    host.bench.assert_clean();
    host.set(0x0C, 16);
    host.wait(FRAME);
    host.expect(Configuration, "offset");
}
