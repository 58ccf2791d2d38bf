//! Reset, BUSY, delays and the wait for a pin.

use embedded_hal::digital::PinState;
use lcd_bus::{SplitDelay, ThreeWire, WithBusy, WithReset};
use lcd_driver::LinkError;
#[twin(always)]
use lcd_driver::{AsyncTimer, wait_for_interrupt_async};
use lcd_sim::block_on;

use crate::tap::*;

#[test]
fn reset_and_busy_go_with_any_bus_in_either_order() {
    fn check(bench: &Bench<Tap>, mut bus: impl Bus) {
        for level in [true, false] {
            assert!(bus.set_reset(level).unwrap());
            assert_eq!(bench.levels().is_low(Wire::Rst), level);
            bench.stick(Wire::Busy, level);
            assert_eq!(bus.busy_is_high().unwrap(), Some(level));
        }
        bench.fail_from(0);
        assert!(format!("{:?}", bus.busy_is_high()).contains("Pin(Busy"));
        assert!(format!("{:?}", bus.set_reset(true)).contains("Pin(Reset"));
        bench.heal();
    }
    let bench = Tap::bench(Interface::I8080);
    let (mut bus, mut rst) = bench.bus_8080().release();
    assert_eq!(
        (bus.set_reset(true), bus.busy_is_high()),
        (Ok(false), Ok(None))
    );
    let busy = || bench.input(Wire::Busy);
    check(
        &bench,
        WithBusy::new(WithReset::new(&mut bus, &mut rst), busy()),
    );
    check(
        &bench,
        WithReset::new(WithBusy::new(&mut bus, busy()), &mut rst),
    );
}

#[test]
fn a_split_delay_spins_through_clocks_and_sleeps_through_waits() {
    let (bench, timer) = (
        Tap::bench(Interface::ThreeWire),
        Tap::bench(Interface::ThreeWire),
    );
    let [cs, sck, sda] = [Wire::Cs, Wire::Sck, Wire::Sda].map(|wire| bench.output(wire));
    let mut bus = ThreeWire::new(cs, sck, sda, SplitDelay::new(bench.delay(), timer.delay()));
    block_on(AsyncBus::write(&mut bus, Rs::High, &[0])).unwrap();
    let spun = bench.now();
    block_on(AsyncBus::wait_ns(&mut bus, 3_000_000));
    assert!(spun >= 10 * 2_000);
    assert_eq!((bench.now(), timer.now()), (spun, 3_000_000));
}

/// A delay that lowers INT once this many ms have passed.
struct Falling(Bench<dyn Model>, u64);

#[twin(always)]
impl AsyncTimer for Falling {
    async fn sleep_ns(&mut self, ns: u32) {
        embedded_hal_async::delay::DelayNs::delay_ns(&mut self.0.delay(), ns).await;
        self.0.stick(Wire::Int, self.0.now() < self.1 * 1_000_000);
    }
}

/// Waits for INT to be low. It falls at `falls_ms`, and the answer comes with the time in ms.
#[twin(always)]
async fn waits_async(falls_ms: u64, timeout_ms: u32) -> (bool, u64) {
    let bench = Bench::new(ra8816(Interface::I8080));
    bench.stick(Wire::Int, falls_ms > 0);
    let (mut int, mut timer) = (bench.input(Wire::Int), Falling(bench.erased(), falls_ms));
    let outcome = wait_for_interrupt_async(&mut int, PinState::Low, timeout_ms, &mut timer).await;
    assert!(matches!(outcome, Ok(()) | Err(LinkError::Timeout)));
    (outcome.is_ok(), bench.now() / 1_000_000)
}

on_buses! {
    [Bus8080]

    async fn the_wait_for_a_pin_ends_at_the_level_or_at_the_timeout() {
        assert_eq!(waits_async(0, 0).await, (true, 0));
        assert_eq!(waits_async(0, u32::MAX).await, (true, 0));
        assert_eq!(waits_async(1_000, 5_500).await, (true, 1_000));
        assert_eq!(waits_async(9_000, 5_500).await, (false, 5_500));
        assert_eq!(waits_async(1, 0).await, (false, 0));
    }

    async fn the_wait_for_a_pin_keeps_the_pins_error() {
        let bench = Tap::bench(B::INTERFACE);
        bench.fail_once(0);
        let (mut int, mut timer) = (bench.input(Wire::Int), Falling(bench.erased(), 0));
        let outcome = wait_for_interrupt_async(&mut int, PinState::Low, 5, &mut timer).await;
        assert!(format!("{outcome:?}").contains("Pin(Interrupt, Injected"));
    }
}
