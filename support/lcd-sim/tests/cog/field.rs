//! The start-up sequences of firmware that runs on real RA8816 panels.

use lcd_sim::{Interface, Picture, cog::Ra8816, font};

use crate::host::{Host, MS, US};

fn panel(interface: Interface, width: u32) -> Host<8816> {
    Host::new(
        Ra8816::new(interface)
            .unwrap()
            .with_size(width, 64)
            .unwrap(),
    )
}

fn zero(host: &Host<8816>, registers: impl IntoIterator<Item = u8>) {
    registers.into_iter().for_each(|number| host.set(number, 0));
}

#[test]
fn openmag() {
    let host = panel(Interface::I8080, 132);
    host.reset(50 * MS, MS);
    host.set(0x01, 0x02);
    host.wait(MS);
    host.set_all(&[
        (0x02, 0x83),
        (0x11, 0xF0),
        (0x12, 0x3F),
        (0x10, 0xA0),
        (0x10, 0x67),
    ]);
    for y in 0..64 {
        host.write_at(0, y, &[0xAA; 17]);
    }
    host.bench
        .assert_shows(&Picture::from_fn(132, 64, |x, _| x % 2 == 0));

    // It sets the contrast straight after waking.
    host.set_all(&[(0x01, 0x01), (0x01, 0x02), (0x10, 0x67)]);
    host.bench.assert_clean();
    assert!(host.assumed("sooner after reset") && host.assumed("stopped or starting"));
}

#[test]
fn luby() {
    let host = panel(Interface::FourWireA, 128);
    host.reset(100 * MS, 100 * MS);
    host.set_all(&[(0x00, 0x00), (0x01, 0x00), (0x02, 0x7B)]);
    zero(&host, (0x03..=0x0F).chain(0x13..=0x18));
    host.set_all(&[
        (0x10, 0x2C),
        (0x12, 0x24),
        (0x11, 0xF8),
        (0x01, 0x02),
        (0x11, 0xF8),
    ]);
    for y in 0..64 {
        host.write_at(0, y, &[0; 16]);
    }
    assert_eq!(host.dots(), []);

    host.set(0x03, 0x43);
    host.go_to(0, 0);
    host.print(b"\xCB\xAE");
    let rows = font::glyph_16x16('水').unwrap();
    let upright = Picture::from_fn(128, 64, |x, y| {
        x < 16 && y < 16 && rows[y as usize] << x & 0x8000 != 0
    });
    host.bench.assert_shows(&upright);
    host.set(0x11, 0xFB);
    host.bench.assert_shows(&Picture::from_fn(128, 64, |x, y| {
        upright.get(127 - x, 63 - y)
    }));
    host.bench.assert_clean();
}

#[test]
fn yiri() {
    let mut host = panel(Interface::ThreeWire, 128);
    host.reset(80 * MS, 150 * MS);
    for _ in 0..2 {
        host.phase = 5 * US;
        for (number, value) in [(0x00, 0x00), (0x01, 0x02)] {
            host.set(number, value);
            host.wait(5 * MS);
        }
        host.set(0x02, 0x7B);
        zero(&host, 0x03..=0x0F);
        host.set(0x10, 0xEF);
        host.wait(5 * MS);
        host.set(0x12, 0xFC);
        zero(&host, 0x13..=0x15);
        host.set_all(&[
            (0x16, 0x80),
            (0x17, 0x00),
            (0x18, 0x00),
            (0x11, 0xF8),
            (0x03, 0x42),
        ]);
        // 72 blanks with no wait but their own frames, of about 245 µs.
        host.phase = 12 * US;
        host.write(&[b' '; 72]);
        host.wait(MS);
        assert_eq!(
            (host.bench.model().why_blank(), host.dots()),
            (None, vec![])
        );

        // It inverts the last line with a range one row too long.
        host.set_all(&[
            (0x13, 0),
            (0x08, 0),
            (0x09, 48),
            (0x0A, 15),
            (0x0B, 0x90),
            (0x13, 0x10),
        ]);
        host.bench
            .assert_shows(&Picture::from_fn(128, 64, |_, y| y >= 48));
        host.set(0x01, 0xC0);
        host.wait(60 * US);
    }
    host.bench.assert_clean();
    assert!(host.assumed("clipped"));
}
