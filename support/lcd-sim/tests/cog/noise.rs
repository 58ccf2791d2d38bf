//! Random traffic, after which a reset must bring the chip back.

use lcd_sim::cog::{Key, Pin};
use lcd_sim::{Interface, Model};

use crate::host::{Host, MS, ra8816, ra8825};

fn recovers<const PART: u16>(host: Host<PART>) {
    let host = host.after_reset();
    host.forget();
    let host = host.lit(0x71);
    host.write_at(1, 2, &[0x80]);
    assert_eq!(host.dots(), [(8, 2)]);
    host.bench.assert_clean();
}

#[test]
fn random_accesses() {
    fn check<const PART: u16>(host: Host<PART>, seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        for round in 0..20_000 {
            let key = Key::new(random.u8(..4), random.u8(..5)).unwrap();
            let pin = Pin::new(random.u8(..8)).unwrap();
            match random.u8(..16) {
                0..=4 => host.set(random.u8(2..0x1A), random.u8(..) >> random.u8(..4)),
                5 => host.set(0x01, random.u8(..) & random.u8(..) & random.u8(..)),
                6..=9 => host.print(&[random.u8(..)]),
                10 => drop((host.get(random.u8(..0x1A)), host.read(1))),
                11 => host.bench.with_model(|model| model.press(key)),
                12 => host.bench.with_model(|model| model.release(key)),
                13 => host
                    .bench
                    .with_model(|model| model.set_input(pin, random.bool())),
                _ => host.wait(random.u64(..300 * MS)),
            }
            let next = host.bench.model().next_event();
            assert!(next.is_none_or(|time| time > host.bench.now()));
            if round % 200 == 0 {
                host.set_all(&[(0x01, 0x02), (0x11, 0xFB), (0x12, 0x24)]);
                host.wait(250 * MS);
                assert_eq!(
                    host.bench.picture().width() as usize,
                    host.bench.model().icons().len()
                );
            }
        }
        recovers(host);
    }
    check(ra8816(Interface::I8080), 1);
    check(ra8825(Interface::M6800), 2);
}

#[test]
fn random_edges() {
    for &interface in Interface::ALL.iter().filter(|&&it| it != Interface::Ht1621) {
        let (host, wires) = (ra8816(interface), interface.wires());
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..20_000 {
            // The first wire, `cs` on most buses, moves seldom so that frames get long.
            let skipped = usize::from(interface != Interface::I2c && random.u8(..16) > 0);
            host.pin(wires[random.usize(skipped..wires.len())], random.bool());
            host.wait(random.u64(..2_000));
        }
        assert!(!host.bench.model().log().is_clean(), "{interface}");
        for &wire in wires {
            host.pin(wire, lcd_sim::Levels::IDLE.is_high(wire));
        }
        recovers(host);
    }
}
