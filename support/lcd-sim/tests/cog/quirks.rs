//! Each quirk and the clock, against the chip without them.

use embedded_hal::i2c::I2c;
use lcd_sim::ViolationKind::{Asleep, Busy};
use lcd_sim::cog::{Key, Quirk, Quirk::*, Ra8816};
use lcd_sim::{Interface, Model};

use crate::host::{FRAME, Host, MS, US};

/// Shows a clear 128x64 screen, with MCLR written clear again.
fn start(chip: Ra8816) -> Host<8816> {
    let host = Host::new(chip).after_reset();
    host.set_all(&[(0x02, 0x7B), (0x12, 0x24), (0x11, 0xF0), (0x01, 0x42)]);
    host.wait(10 * MS);
    host.set(0x01, 0x02);
    host
}

fn plain() -> Ra8816 {
    Ra8816::new(Interface::I8080).unwrap()
}

/// What `observe` sees without the quirk and with it.
fn both<T>(quirk: Quirk, observe: impl Fn(&Host<8816>) -> T) -> [T; 2] {
    [plain(), plain().with_quirk(quirk)].map(|chip| {
        let host = start(chip);
        let seen = observe(&host);
        host.bench.assert_clean();
        seen
    })
}

#[test]
fn the_cursor_may_wait_for_both_registers() {
    let seen = both(CursorNeedsBothRegisters, |host| {
        [0x05, 0x06].map(|register| {
            host.set(register, 3);
            host.cursor()
        })
    });
    assert_eq!(seen, [[(3, 0), (3, 3)], [(0, 0), (3, 3)]]);
}

#[test]
fn the_software_reset_may_do_nothing() {
    let seen = both(SoftResetIgnored, |host| {
        host.set(0x01, 0x80);
        host.bench.model().register(0x02)
    });
    assert_eq!(seen, [Some(0x00), Some(0x7B)]);
}

#[test]
fn lines_may_end_elsewhere() {
    // MWMR, the bytes written from (15, 8), and the cursor without the quirk and with it.
    for (quirk, mode, count, cursors) in [
        (WrapsAtRamWidth, 0x00, 1, [(0, 9), (16, 8)]),
        (WrapsAtRamWidth, 0x00, 3, [(2, 9), (0, 9)]),
        (WrapsAtRamWidth, 0x40, 1, [(0x20, 8); 2]),
        (WrapsThroughBuffer, 0x00, 1, [(0, 9), (0x20, 8)]),
        (WrapsThroughBuffer, 0x00, 3, [(2, 9), (0, 9)]),
        (NoRowWrap, 0x00, 1, [(0, 9), (0, 8)]),
        (NoRowWrap, 0x40, 3, [(0, 9), (0, 8)]),
        (NoRowWrap, 0x02, 1, [(0, 24); 2]),
    ] {
        let seen = both(quirk, |host| {
            host.set(0x03, mode);
            host.write_at(15, 8, &vec![b'A'; count]);
            host.cursor()
        });
        assert_eq!(seen, cursors, "{quirk:?} {mode:02X}h {count}");
    }
}

#[test]
fn quirks_add_up() {
    let host = start(
        plain()
            .with_quirk(WrapsAtRamWidth)
            .with_quirk(WrapsThroughBuffer),
    );
    host.write(&[0; 19]);
    assert_eq!(host.cursor(), (0x21, 0));
    host.write(&[0]);
    assert_eq!(host.cursor(), (0, 1));
}

#[test]
fn clear_may_be_ignored() {
    let seen = both(ClearIgnored, |host| {
        host.write(&[0xA5]);
        host.set(0x01, 0x42);
        host.ram(0, 0)
    });
    assert_eq!(seen, [0, 0xA5]);
}

#[test]
fn clear_and_reset_may_stick() {
    for (command, stuck) in [(0x40, (0x40, 0x2C, 0)), (0x80, (0x80, 0, 0))] {
        let seen = both(ClearSticks, |host| {
            [command, 0x00].map(|power| {
                host.set(0x01, power);
                host.wait(50 * US);
                host.set(0x10, 0x2C);
                host.write_at(0, 0, &[0xA5]);
                (host.register(0x01), host.register(0x10), host.ram(0, 0))
            })
        });
        let free = (0, 0x2C, 0xA5);
        assert_eq!(seen, [[free, free], [stuck, free]]);
    }
}

#[test]
fn text_may_need_buffer_mode() {
    for (mode, drawn) in [(0x02, [true, false]), (0x42, [true; 2]), (0x00, [true; 2])] {
        let seen = both(TextNeedsBufferMode, |host| {
            host.set(0x03, mode);
            host.print(b"A");
            !host.dots().is_empty()
        });
        assert_eq!(seen, drawn, "{mode:02X}h");
    }
}

#[test]
fn the_first_read_may_be_stale() {
    let seen = both(DummyRead, |host| {
        host.write(&[1, 2, 3, 4, 5, 6]);
        host.go_to(0, 0);
        let first = host.read(3);
        host.write(&[9]);
        [first, host.read(2)].concat()
    });
    assert_eq!(seen, [[1, 2, 3, 5, 6], [0, 1, 2, 2, 4]]);
}

#[test]
fn write_only_registers_may_read_as_zero() {
    let seen = both(WriteOnlyRegisters, |host| {
        host.set_all(&[(0x05, 3), (0x14, 0xFF), (0x15, 0x5A)]);
        [0x02, 0x05, 0x15].map(|number| host.get(number))
    });
    assert_eq!(seen, [[0x7B, 3, 0x5A], [0, 0, 0x5A]]);
}

#[test]
fn a_register_value_may_go_unacknowledged() {
    let chip = Ra8816::new(Interface::I2c).unwrap();
    for (chip, acknowledged) in [
        (chip.clone(), true),
        (chip.with_quirk(NacksRegisterValue), false),
    ] {
        let host = Host::new(chip).after_reset();
        let mut i2c = host.bench.i2c(400_000);
        assert_eq!(i2c.write(0x3F, &[0x10, 0x2C]).is_ok(), acknowledged);
        i2c.write(0x3F, &[0x80, 1, 2]).unwrap();
        assert_eq!((host.get(0x10), host.ram(1, 0)), (0x2C, 2));
        host.bench.assert_clean();
    }
}

/// Percentages of the nominal frequency, and how long a nominal microsecond then lasts.
const SPEEDS: [(u8, u64); 4] = [(100, 1_000), (50, 2_000), (125, 800), (0, 100_000)];

#[test]
fn the_oscillator_stretches_the_waits() {
    type Start = fn(&Host<8816>);
    let waits: [(Start, _, _, _); 3] = [
        (|host| host.set(0x01, 0x42), 50, Busy, "SRST or MCLR"),
        (|host| host.write(b"A"), 160, Busy, "glyph"),
        (
            |host| host.set_all(&[(0x01, 0x03), (0x01, 0x02)]),
            250_000,
            Asleep,
            "waking up",
        ),
    ];
    for (percent, microsecond) in SPEEDS {
        for (begin, nominal, kind, words) in waits {
            let host = start(plain().with_clock_percent(percent));
            host.set(0x03, 0x02);
            begin(&host);
            host.wait(nominal * microsecond - 2 * US);
            host.write(b"A");
            host.expect(kind, words);
            host.wait(2 * US);
            host.write(b"A");
            host.bench.assert_clean();
        }
    }
}

#[test]
fn the_oscillator_stretches_the_key_scan_and_frames() {
    for (percent, microsecond) in SPEEDS {
        let host = start(plain().with_clock_percent(percent));
        host.set(0x07, 0x8C);
        host.bench
            .with_model(|chip| chip.press(Key::new(0, 0).unwrap()));
        // Eight scans of 1.024 ms.
        let due = host.bench.model().next_event().unwrap() - host.bench.now();
        assert!(due.abs_diff(8_192 * microsecond) < 100, "{due}");
        host.wait(due - 1);
        assert!(!host.interrupting());
        host.wait(1);
        assert!(host.interrupting());

        // One pixel to the left in each frame.
        host.set_all(&[(0x0A, 0x0F), (0x0B, 0x0F), (0x0E, 0x25)]);
        host.wait((10 * FRAME + FRAME / 2) / US * microsecond);
        assert_eq!(host.bench.model().scroll_offset(), 10);
    }
}
