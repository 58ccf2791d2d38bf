//! Each quirk and the clock, against the chip without them.

use lcd_sim::ViolationKind::{InReset, Timing};
use lcd_sim::ga1621::{Ga1621, IrqSource, Oscillator, Quirk, Quirk::*};
use lcd_sim::{Model, Wire};

use crate::Host;

const MS: u64 = 1_000_000;

/// What `observe` sees after the start-up, without the quirk and with it.
fn both<T>(quirk: Quirk, observe: impl Fn(&Host) -> T) -> [T; 2] {
    [Ga1621::new(), Ga1621::new().with_quirk(quirk)].map(|chip| {
        let host = Host::started(chip);
        let seen = observe(&host);
        host.bench.assert_clean();
        seen
    })
}

#[test]
fn high_addresses_may_store_nothing() {
    let seen = both(HighAddressesIgnored, |host| {
        host.frame("101 111111 1111 1000");
        let ram = host.bench.model().ram();
        (ram[31], ram[0], host.frame("110 100000 rrrr"))
    });
    assert_eq!(
        seen,
        [(15, 1, "1000".to_owned()), (0, 1, "0000".to_owned())]
    );
}

#[test]
fn a_partial_nibble_may_be_stored() {
    let seen = both(PartialNibbleStored, |host| {
        host.frame("101 000000 0101");
        host.frame("101 000000 10");
        host.bench.model().ram()[0]
    });
    assert_eq!(seen, [0b1010, 0b1001]);
}

#[test]
fn quirks_add_up() {
    let host = Host::started(
        Ga1621::new()
            .with_quirk(PartialNibbleStored)
            .with_quirk(HighAddressesIgnored),
    );
    host.frame("101 011111 0000 111");
    host.frame("101 000001 111");
    assert_eq!(host.bench.model().ram()[..2], [0, 7]);
}

#[test]
fn sys_dis_may_reset_the_bias() {
    let seen = both(SysDisResetsBias, |host| {
        host.frame("101 000000 1111");
        host.commands(&[0x00, 0x01, 0x03]);
        host.bench.picture().count_on()
    });
    assert_eq!(seen, [4, 2]);
}

#[test]
fn cs_may_need_four_microseconds_high() {
    let two_frames = |chip, gap: u64| {
        let host = Host::on(chip);
        host.commands(&[0x01]);
        host.bench.advance(gap - 250);
        host.commands(&[0x01]);
        host
    };
    let slow = || Ga1621::new().with_quirk(LongDeselect);
    two_frames(Ga1621::new(), 250).bench.assert_clean();
    two_frames(slow(), 4_000).bench.assert_clean();
    two_frames(slow(), 3_999).assert_only(Timing, "cs high");
}

#[test]
fn early_frames_may_be_lost() {
    let enabled_after = |chip, wait| {
        let host = Host::on(chip);
        host.bench.advance(wait);
        host.commands(&[0x01]);
        host
    };
    let slow = Ga1621::new().with_quirk(SlowPowerOn);
    let early = enabled_after(slow.clone(), 1_490_000);
    assert!(!early.bench.model().is_running());
    early.assert_only(InReset, "power-on");
    let mut warm = slow.clone();
    warm.skip_power_up();
    for (chip, wait) in [(Ga1621::new(), 0), (slow, 1_500_000), (warm, 0)] {
        let host = enabled_after(chip, wait);
        assert!(host.bench.model().is_running());
        host.bench.assert_clean();
    }
}

#[test]
fn the_power_on_reset_may_fail() {
    let state = |host: &Host| {
        let chip = host.bench.model();
        (
            chip.tone(),
            chip.irq_source(),
            chip.is_irq_enabled(),
            chip.oscillator(),
        )
    };
    let reset = (None, None, false, Oscillator::Rc);
    let failed = (
        Some(4_000),
        Some(IrqSource::TimeBase),
        true,
        Oscillator::External,
    );
    let seen = both(NoPowerOnReset, |host| {
        let at_first = state(host);
        // RC 256K, TONE OFF, TIMER DIS and IRQ DIS.
        host.commands(&[0x18, 0x08, 0x04, 0x80]);
        let initialised = state(host);
        host.bench.brown_out();
        host.commands(&[0x01]);
        [at_first, initialised, state(host)]
    });
    assert_eq!(seen, [[reset; 3], [failed, reset, failed]]);
}

#[test]
fn the_oscillator_stretches_the_watchdog_and_lowers_the_tone() {
    for (percent, time_out, hertz) in [
        (100, 1_000, 4_000),
        (50, 2_000, 2_000),
        (125, 800, 5_000),
        (0, 100_000, 40),
    ] {
        let host = Host::started(Ga1621::new().with_clock_percent(percent));
        // A 4 kHz tone, and the watchdog at four periods of 4 Hz.
        host.commands(&[0x40, 0x09, 0xA2, 0x0E, 0x07, 0x88]);
        assert_eq!(host.bench.model().tone(), Some(hertz));
        for (wait, low) in [(time_out - 1, false), (1, true)] {
            host.bench.advance(wait * MS);
            assert_eq!(host.bench.levels().is_low(Wire::Int), low, "{percent}");
        }
    }
}
