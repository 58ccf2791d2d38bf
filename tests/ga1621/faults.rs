//! Failing pins, dropped futures and brown-outs.

use ga1621::{Config, Error, Ga1621, Ga1621Async, Glass, Rate, Tone};
use lcd_sim::bench::{Fault, Operation};
use lcd_sim::ga1621::IrqSource;
use lcd_sim::wiring::{Bus1621, Bus1621Spi};
use lcd_sim::{Wire, block_on, poll_then_drop};
use lcd_twin::twin;

use crate::rig::{self, Bench, Wiring, assert_faultless, start_unwatched, start_unwatched_async};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Call {
    Flush,
    Restore,
    WriteMemory,
    DisplayOff,
    Sleep,
    Wake,
    Tone,
    TimeBase,
}

const CALLS: [Call; 8] = {
    use Call::*;
    [
        Flush,
        Restore,
        WriteMemory,
        DisplayOff,
        Sleep,
        Wake,
        Tone,
        TimeBase,
    ]
};

/// A driver that shows 888888, and has changes waiting at both ends.
#[twin(always)]
async fn prepare_async<B: Wiring>(call: Call) -> (Bench, Ga1621Async<B>) {
    let (bench, mut lcd) = start_unwatched_async::<B>(Config::PDC_6X1).await;
    lcd.print("888888").unwrap();
    lcd.flush().await.unwrap();
    if call == Call::Wake {
        lcd.sleep().await.unwrap();
    }
    lcd.print("-88881").unwrap();
    (bench, lcd)
}

#[twin(always)]
async fn make_async<B: Wiring>(
    call: Call,
    lcd: &mut Ga1621Async<B>,
) -> Result<(), Error<B::Error>> {
    match call {
        Call::Flush => lcd.flush().await,
        Call::Restore => lcd.restore().await,
        Call::WriteMemory => lcd.write_memory(20, &[5, 9]).await,
        Call::DisplayOff => lcd.set_display_on(false).await,
        Call::Sleep => lcd.sleep().await,
        Call::Wake => lcd.wake().await,
        Call::Tone => lcd.set_tone(Some(Tone::Khz2)).await,
        Call::TimeBase => lcd.start_time_base(Rate::Hz4).await,
    }
}

/// Checks that the chip is as `call` and a flush should leave it.
#[track_caller]
fn assert_completed(call: Call, bench: &Bench) {
    let mut ram = [0; 32];
    ram[..12].copy_from_slice(&[6, 0, 14, 15, 14, 15, 14, 15, 14, 15, 0, 4]);
    if call == Call::WriteMemory {
        ram[20..22].copy_from_slice(&[5, 9]);
    }
    let chip = bench.model();
    assert_eq!(chip.ram(), ram, "{call:?}");
    assert_eq!(chip.is_running(), call != Call::Sleep);
    assert_eq!(
        chip.is_displaying(),
        !matches!(call, Call::Sleep | Call::DisplayOff)
    );
    assert_eq!(chip.tone(), (call == Call::Tone).then_some(2_000));
    assert_eq!(chip.is_irq_enabled(), call == Call::TimeBase);
    assert_eq!(
        chip.irq_source(),
        (call == Call::TimeBase).then_some(IrqSource::TimeBase)
    );
    bench.assert_clean();
    assert!(bench.is_idle());
}

/// Fails one operation, or all from it on, and returns that operation's number.
fn inject(bench: &Bench, after: u64, lasting: bool) -> u64 {
    if lasting {
        bench.fail_from(after)
    } else {
        bench.fail_once(after)
    }
    bench.operations() + after
}

/// Checks that `error` holds the first fault, and that a passing one left no wire asserted.
#[track_caller]
fn assert_reported<B: Wiring>(bench: &Bench, error: Error<B::Error>, first: u64, lasting: bool) {
    let Error::Bus(error) = error else {
        panic!("{error} is not the bus's");
    };
    let Fault::Injected { operation, index } = B::cause(error) else {
        panic!("the fault was not injected");
    };
    assert_eq!(index, first);
    // An `SpiDevice` owns its CS, and does not try it again.
    let out_of_reach = B::IS_SPI && operation == Operation::Set(Wire::Cs);
    assert!(
        lasting || out_of_reach || bench.is_idle(),
        "after {operation}"
    );
}

#[test]
fn each_operation_of_a_read_fails() {
    for (modify, lasting) in [(false, false), (false, true), (true, false), (true, true)] {
        for after in 0.. {
            let (bench, mut lcd) = prepare::<Bus1621>(Call::Flush);
            let first = inject(&bench, after, lasting);
            let outcome = if modify {
                lcd.modify_memory(4, 2, |_, nibble| nibble)
            } else {
                lcd.read_memory(4, &mut [0; 2])
            };
            let Err(error) = outcome else {
                assert!(after >= 50 && bench.operations() == first);
                break;
            };
            assert_reported::<Bus1621>(&bench, error, first, lasting);
            bench.heal();
            lcd.flush().unwrap();
            assert_completed(Call::Flush, &bench);
        }
    }
}

fn drop_at_each_await<B: Wiring>() {
    for call in CALLS {
        for polls in 1.. {
            let (bench, mut lcd) = block_on(prepare_async::<B>(call));
            let finished = poll_then_drop(make_async(call, &mut lcd), polls).is_some();
            assert!(B::IS_SPI || bench.is_idle());
            block_on(lcd.flush()).unwrap();
            assert_completed(call, &bench);
            if finished {
                assert!(polls > 1, "{call:?} never lets another task run");
                break;
            }
        }
    }
    for polls in 1.. {
        let bench = rig::bench(&Glass::PDC_6X1);
        let mut bus = B::wire(&bench);
        if poll_then_drop(Ga1621Async::init(&mut bus, &Config::PDC_6X1), polls).is_some() {
            assert!(polls > 3);
            break;
        }
        assert!(B::IS_SPI || bench.is_idle());
        assert_eq!(bench.picture().count_on(), 0, "garbage is showing");
        let mut lcd = Ga1621::init(bus, &Config::PDC_6X1).unwrap();
        lcd.print("-88881").unwrap();
        lcd.flush().unwrap();
        assert_completed(Call::Flush, &bench);
    }
}

#[test]
fn each_future_is_dropped_at_each_await() {
    drop_at_each_await::<Bus1621>();
    drop_at_each_await::<Bus1621Spi>();
}

#[test]
fn a_routine_restore_never_blanks_the_glass() {
    let (bench, mut lcd) = prepare::<Bus1621>(Call::Restore);
    rig::listen(&bench);
    lcd.restore().unwrap();
    let commands = rig::commands(&bench);
    assert!(commands.contains(&0x03) && !commands.contains(&0x02) && !commands.contains(&0x00));
}

lcd_tests::on_buses! {
    [Bus1621, Bus1621Spi]

    async fn each_operation_of_init_fails() {
        for lasting in [false, true] {
            for after in 0.. {
                let bench = rig::bench(&Glass::PDC_6X1);
                let mut bus = B::wire(&bench);
                let first = inject(&bench, after, lasting);
                let Err(failure) = Ga1621Async::init(&mut bus, &Config::PDC_6X1).await else {
                    assert!(after >= 12 && bench.operations() == first);
                    break;
                };
                assert_reported::<B>(&bench, failure.into(), first, lasting);
                assert_eq!(bench.picture().count_on(), 0, "garbage is showing");

                bench.heal();
                let mut lcd = Ga1621Async::init(bus, &Config::PDC_6X1).await.unwrap();
                lcd.print("-88881").unwrap();
                lcd.flush().await.unwrap();
                assert_completed(Call::Flush, &bench);
            }
        }
    }

    async fn each_operation_of_each_call_fails() {
        for call in CALLS {
            for lasting in [false, true] {
                for after in 0.. {
                    let (bench, mut lcd) = prepare_async::<B>(call).await;
                    let first = inject(&bench, after, lasting);
                    let Err(error) = make_async(call, &mut lcd).await else {
                        assert!(after >= 4 && bench.operations() == first);
                        break;
                    };
                    assert_reported::<B>(&bench, error, first, lasting);
                    if lasting {
                        assert!(lcd.flush().await.is_err());
                    }
                    bench.heal();
                    lcd.flush().await.unwrap();
                    assert_completed(call, &bench);
                }
            }
        }
    }

    /// The frame again equals what was last flushed, but the chip may not.
    async fn a_change_undone_after_a_failure_is_undone() {
        for after in 0.. {
            let (bench, mut lcd) = prepare_async::<B>(Call::Flush).await;
            bench.fail_once(after);
            if lcd.flush().await.is_ok() {
                assert!(after >= 8);
                break;
            }
            lcd.print("888888").unwrap();
            lcd.flush().await.unwrap();
            assert_eq!(rig::text(&bench), "888888");
        }
    }

    async fn restore_mends_a_brown_out() {
        for call in CALLS {
            let (bench, mut lcd) = prepare_async::<B>(call).await;
            make_async(call, &mut lcd).await.unwrap();
            bench.brown_out();
            lcd.restore().await.unwrap();
            assert_completed(call, &bench);
            assert_eq!(
                bench
                    .model()
                    .bias()
                    .map(|bias| (bias.divisor, bias.commons)),
                Some((3, 4))
            );
            if call != Call::TimeBase {
                assert_faultless(&bench);
            }
        }
    }
}

#[test]
fn a_new_spi_bus_closes_a_frame_that_the_last_one_left_open() {
    let bench = rig::bench(&Glass::PDC_6X1);
    let mut bus = bench.bus_1621_spi();
    for polls in 1..20 {
        poll_then_drop(Ga1621Async::init(&mut bus, &Config::PDC_6X1), polls);
        if !bench.is_idle() && bench.model().counters().write_clocks > 0 {
            break;
        }
    }
    assert!(!bench.is_idle());
    let (device, delay) = bus.release();
    let mut lcd = Ga1621::init(
        ga1621::bus::SegmentSpi::new(device, delay),
        &Config::PDC_6X1,
    )
    .unwrap();
    lcd.print("-88881").unwrap();
    lcd.flush().unwrap();
    assert_completed(Call::Flush, &bench);
}
