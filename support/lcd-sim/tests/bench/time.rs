//! Delays and waits on the virtual clock.

use std::{future::poll_fn, pin::pin, task::Poll};

use embedded_hal_async::{delay::DelayNs, digital::Wait};
use lcd_sim::{Bench, Drive, Interface, Wire, bench::Fault, block_on, poll_then_drop};

use crate::probe::Probe;

/// A bench whose `busy` is low from 500 to 600 ns.
fn pulsing() -> Bench<Probe> {
    let bench = Probe::bench(Interface::I8080);
    bench.with_model(|probe| {
        probe.schedule = vec![
            (500, Drive::NONE.with(Wire::Busy, false)),
            (600, Drive::NONE),
        ]
    });
    bench
}

/// Whether `first` finishes before `second`.
fn race(first: impl Future, second: impl Future) -> bool {
    let (mut first, mut second) = (pin!(first), pin!(second));
    block_on(poll_fn(|context| match first.as_mut().poll(context) {
        Poll::Ready(_) => Poll::Ready(true),
        Poll::Pending => second.as_mut().poll(context).map(|_| false),
    }))
}

#[test]
fn scheduled_outputs_change_on_time_within_a_delay() {
    let bench = pulsing();
    embedded_hal::delay::DelayNs::delay_us(&mut bench.delay(), 2);
    let times: Vec<_> = bench.model().changes.iter().map(|it| it.0).collect();
    assert_eq!((times, bench.now()), (vec![500, 600], 2000));
}

#[test]
fn an_async_delay_is_pending_once() {
    let bench = pulsing();
    assert_eq!(
        (poll_then_drop(bench.delay().delay_ns(7), 1), bench.now()),
        (None, 0)
    );
    assert_eq!(
        (poll_then_drop(bench.delay().delay_ms(5000), 2), bench.now()),
        (Some(()), 5_000_000_000)
    );
}

#[test]
fn waits_advance_to_the_edge_or_stall() {
    let bench = pulsing();
    let mut busy = bench.input(Wire::Busy);
    assert_eq!((block_on(busy.wait_for_high()), bench.now()), (Ok(()), 0));
    assert_eq!(
        (block_on(busy.wait_for_rising_edge()), bench.now()),
        (Ok(()), 600)
    );
    assert_eq!(
        block_on(busy.wait_for_low()),
        Err(Fault::Stalled(Wire::Busy))
    );
}

#[test]
fn the_earlier_of_a_wait_and_a_time_out_wins_in_either_order() {
    for (time_out, wait_wins, end) in [(400, false, 400), (900, true, 500)] {
        for wait_first in [true, false] {
            let bench = pulsing();
            let (mut busy, mut delay) = (bench.input(Wire::Busy), bench.delay());
            let (wait, delay) = (busy.wait_for_low(), delay.delay_ns(time_out));
            let won = if wait_first {
                race(wait, delay)
            } else {
                !race(delay, wait)
            };
            assert_eq!(
                (won, bench.now()),
                (wait_wins, end),
                "{time_out} ns, wait first: {wait_first}"
            );
        }
    }
}

#[test]
fn a_delay_of_ticks_is_late_or_early_as_its_habit_says() {
    use lcd_sim::bench::Habit::*;
    for (habit, expected) in [
        (DelayRoundsUp { hz: 1_000_000 }, 1_990),
        (DelayCountsFromLastTick { hz: 1_000_000 }, 1_000),
    ] {
        let bench = Probe::bench(Interface::I8080);
        bench.adopt(habit);
        bench.advance(990);
        embedded_hal::delay::DelayNs::delay_ns(&mut bench.delay(), 150);
        assert_eq!(bench.now(), expected);
    }
}
