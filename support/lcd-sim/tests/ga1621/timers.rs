use lcd_sim::ga1621::{Ga1621, IrqSource};
use lcd_sim::{ViolationKind, Wire};

use crate::Host;

const MS: u64 = 1_000_000;

fn after(codes: &[u8]) -> Host {
    let host = Host::started(Ga1621::new());
    host.commands(codes);
    host
}

impl Host {
    fn irq_after(&self, ns: u64) -> bool {
        self.bench.advance(ns);
        self.bench.levels().is_low(Wire::Int)
    }
}

#[test]
fn the_tone_needs_tone_on_and_the_oscillator() {
    let host = after(&[]);
    let steps = [
        (0x09, Some(4_000)),
        (0x60, Some(2_000)),
        (0x08, None),
        (0x40, None),
        (0x09, Some(4_000)),
        (0x00, None),
    ];
    for (code, tone) in steps {
        host.commands(&[code]);
        assert_eq!(host.bench.model().tone(), tone, "after {code:#04x}");
    }
    assert!(host.assumed("4 kHz"));
}

#[test]
fn the_time_base_is_a_square_wave_at_each_frequency() {
    for (code, hertz) in (0xA0..).zip([1, 2, 4, 8, 16, 32, 64, 128]) {
        let host = after(&[code, 0x0C, 0x06, 0x88]);
        assert_eq!(u64::from(host.bench.model().time_base()), hertz);
        let half = 500 * MS / hertz;
        let levels = [half / 2, half, half, half].map(|wait| host.irq_after(wait));
        assert_eq!(levels, [false, true, false, true]);
        host.bench.assert_clean();
    }
}

#[test]
fn timer_dis_wdt_dis_and_irq_dis_each_release_the_time_base_pin() {
    for code in [0x04, 0x05, 0x80] {
        let host = after(&[0xA0, 0x0C, 0x06, 0x88]);
        assert!(host.irq_after(600 * MS));
        host.commands(&[code]);
        assert!(!host.irq_after(0) && !host.irq_after(1_000 * MS));
    }
}

#[test]
fn the_watchdog_times_out_after_four_periods_and_stays_low() {
    let host = after(&[0xA2, 0x0E, 0x07, 0x88]);
    assert_eq!(host.bench.model().irq_source(), Some(IrqSource::Watchdog));
    assert!(!host.irq_after(999 * MS));
    host.commands(&[0x0E]);
    assert!(!host.irq_after(999 * MS) && host.irq_after(MS) && host.irq_after(60_100 * MS));
    host.commands(&[0x0C]);
    assert!(host.irq_after(0), "CLR TIMER leaves the flag");
    host.commands(&[0x0E]);
    assert!(!host.irq_after(0) && host.bench.model().is_irq_enabled());
    host.assert_proven();
}

#[test]
fn the_watchdog_stands_still_in_power_down() {
    let host = after(&[0xA2, 0x0E, 0x07, 0x88, 0x00]);
    assert!(!host.irq_after(5_000 * MS));
    host.commands(&[0x01]);
    assert!(!host.irq_after(990 * MS) && host.irq_after(20 * MS));
}

#[test]
fn enabling_needs_a_clear_first() {
    let cases: [(&[u8], _); 6] = [
        (&[0x06], "TIMER EN"),
        (&[0x07], "WDT EN"),
        (&[0x0C, 0x07], "WDT EN"),
        (&[0x88], "IRQ EN"),
        (&[0x0E, 0x07, 0x06], "TIMER EN"),
        (&[0x0C, 0x88, 0x80, 0x88], "IRQ EN"),
    ];
    for (codes, words) in cases {
        after(codes).assert_only(ViolationKind::Protocol, words);
    }
    after(&[0x0E, 0x07, 0x88, 0x07, 0x88, 0x0C, 0x05, 0x06])
        .bench
        .assert_clean();
}
