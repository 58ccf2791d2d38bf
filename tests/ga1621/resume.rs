//! `resume`, on a chip in each state and with each call first.

#[twin(always)]
use ga1621::Ga1621Async;
use ga1621::bus::{SegmentBus, SegmentBusType, SegmentPacket, SegmentReadBus, SegmentTiming};
use ga1621::registers::Command;
use ga1621::{Config, Error, Rate, Tone, WiringVerdict};
use lcd_sim::ga1621::{self as model, Quirk};
use lcd_sim::wiring::{Bus1621, Bus1621Spi};
use lcd_sim::{Transfer, block_on, poll_then_drop};
use lcd_twin::twin;

use crate::rig::{self, Bench, Wiring, start_unwatched, start_unwatched_async};
use crate::self_test::DEAD_WIRES;

/// How the program before left the chip.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Left {
    Running,
    Sounding,
    DisplayOff,
    Asleep,
    LostPower,
    /// Power came a moment ago, to a chip that needs time and has no power-on reset.
    JustPoweredOn,
}

const STATES: [Left; 6] = {
    use Left::*;
    [
        Running,
        Sounding,
        DisplayOff,
        Asleep,
        LostPower,
        JustPoweredOn,
    ]
};

/// The calls that have no picture to show while nothing is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Call {
    Tone,
    TimeBase,
    Watchdog,
    Feed,
    StopTimer,
    DisplayOn,
    Wake,
    Raw,
    RawChain,
    EmptyWrite,
    DisplayOff,
    Sleep,
    Refresh,
    Restore,
}

const CALLS: [Call; 14] = {
    use Call::*;
    [
        Tone, TimeBase, Watchdog, Feed, StopTimer, DisplayOn, Wake, Raw, RawChain, EmptyWrite,
        DisplayOff, Sleep, Refresh, Restore,
    ]
};

impl Call {
    fn darkens(self) -> bool {
        matches!(self, Self::DisplayOff | Self::Sleep)
    }
}

#[twin(always)]
async fn make_async<B: Wiring>(
    call: Call,
    lcd: &mut Ga1621Async<B>,
) -> Result<(), Error<B::Error>> {
    match call {
        Call::Tone => lcd.set_tone(Some(Tone::Khz2)).await,
        Call::TimeBase => lcd.start_time_base(Rate::Hz4).await,
        Call::Watchdog => lcd.start_watchdog(Rate::Hz1).await,
        Call::Feed => lcd.feed_watchdog().await,
        Call::StopTimer => lcd.stop_timer().await,
        Call::DisplayOn => lcd.set_display_on(true).await,
        Call::Wake => lcd.wake().await,
        Call::Raw => lcd.write_command(Command::Normal).await,
        Call::RawChain => lcd.write_commands(&[Command::Normal; 2]).await,
        Call::EmptyWrite => lcd.write_memory(3, &[]).await,
        Call::DisplayOff => lcd.set_display_on(false).await,
        Call::Sleep => lcd.sleep().await,
        Call::Refresh => lcd.refresh().await,
        Call::Restore => lcd.restore().await,
    }
}

/// A new driver for a chip that was given `123456` and then left.
#[twin(always)]
async fn resumed_async<B: Wiring>(left: Left) -> (Bench, Ga1621Async<B>) {
    let bench = if left == Left::JustPoweredOn {
        let chip = model::Ga1621::new().with_quirk(Quirk::SlowPowerOn);
        Bench::new(chip.with_quirk(Quirk::NoPowerOnReset))
    } else {
        let (bench, mut lcd) = start_unwatched_async::<B>(Config::PDC_6X1).await;
        lcd.print("123456").unwrap();
        lcd.flush().await.unwrap();
        match left {
            Left::Sounding => lcd.set_tone(Some(Tone::Khz4)).await.unwrap(),
            Left::DisplayOff => lcd.set_display_on(false).await.unwrap(),
            Left::Asleep => lcd.sleep().await.unwrap(),
            Left::LostPower => bench.brown_out(),
            _ => {}
        }
        bench
    };
    let lcd = Ga1621Async::resume(B::wire(&bench), &Config::PDC_6X1).await;
    rig::listen(&bench);
    (bench, lcd.unwrap())
}

fn old_text(left: Left) -> &'static str {
    match left {
        Left::Running | Left::Sounding => "123456",
        _ => "      ",
    }
}

/// Checks that the chip got neither a nibble nor LCD ON, nor anything that blanks the glass.
#[track_caller]
fn assert_undisturbed(bench: &Bench, left: Left, may_darken: bool) {
    for transfer in lcd_tests::transcript(bench) {
        match transfer {
            Transfer::Command(0x00 | 0x02) => assert!(may_darken, "{left:?}"),
            Transfer::Command(code) => assert_ne!(code, 0x03, "{left:?}"),
            other => panic!("{left:?}: {other:?}"),
        }
    }
    assert!(may_darken || rig::text(bench) == old_text(left), "{left:?}");
}

#[twin(always)]
async fn assert_takes_over_async<B: Wiring>(bench: &Bench, lcd: &mut Ga1621Async<B>) {
    lcd.print("42").unwrap();
    lcd.flush().await.unwrap();
    assert_eq!(rig::text(bench), "    42");
    assert_eq!(bench.model().ram()[4..], [0; 28]);
    bench.assert_clean();
}

lcd_tests::on_buses! {
    [Bus1621, Bus1621Spi]

    async fn a_tone_after_print_leaves_the_old_reading_until_the_flush() {
        let (bench, mut lcd) = resumed_async::<B>(Left::Running).await;
        lcd.print("42").unwrap();
        lcd.set_tone(Some(Tone::Khz2)).await.unwrap();
        assert_undisturbed(&bench, Left::Running, false);
        lcd.flush().await.unwrap();
        assert_eq!((&*rig::text(&bench), bench.model().tone()), ("    42", Some(2_000)));
    }

    async fn no_first_call_disturbs_the_glass() {
        for left in STATES {
            for call in CALLS {
                println!("{call:?}");
                let (bench, mut lcd) = resumed_async::<B>(left).await;
                // The second time, the settings are known.
                for _ in 0..2 {
                    make_async(call, &mut lcd).await.unwrap();
                    assert_undisturbed(&bench, left, call.darkens());
                    assert!(!call.darkens() || !bench.model().is_displaying());
                    assert_eq!(bench.model().is_running(), call != Call::Sleep);
                    assert_eq!(bench.model().tone(), (call == Call::Tone).then_some(2_000));
                }
                lcd.wake().await.unwrap();
                lcd.set_display_on(true).await.unwrap();
                assert_undisturbed(&bench, left, call.darkens());
                assert_takes_over_async(&bench, &mut lcd).await;
                let has_timer = matches!(call, Call::TimeBase | Call::Watchdog);
                assert_eq!(bench.model().is_irq_enabled(), has_timer);
            }
        }
    }

    async fn restore_and_refresh_show_what_was_drawn() {
        for left in STATES {
            for calls in [&[Call::Restore][..], &[Call::Refresh], &[Call::Tone, Call::Refresh]] {
                for text in ["    42", "      "] {
                    let (bench, mut lcd) = resumed_async::<B>(left).await;
                    lcd.print(text).unwrap();
                    for &call in calls {
                        make_async(call, &mut lcd).await.unwrap();
                    }
                    assert_eq!(rig::text(&bench), text, "{left:?} {calls:?}");
                }
            }
        }
    }

    async fn raw_commands_do_not_undo_each_other() {
        let (bench, mut lcd) = resumed_async::<B>(Left::Running).await;
        for command in [Command::Buzzer(true), Command::Tone(Tone::Khz2)] {
            lcd.write_command(command).await.unwrap();
        }
        assert_eq!(bench.model().tone(), Some(2_000));
    }

    /// The nibbles are those of valerionew/ht1621-7-seg: 6, 0 is a `1` and 14, 0 is a `7`.
    async fn written_memory_replaces_only_its_own_addresses() {
        for left in STATES {
            let (bench, mut lcd) = resumed_async::<B>(left).await;
            lcd.write_memory(0, &[14, 0]).await.unwrap();
            let is_shown = old_text(left) == "123456" && !B::IS_SPI;
            assert_eq!(rig::text(&bench), if is_shown { "123457" } else { old_text(left) });
            lcd.write_memory(2, &[6, 0].repeat(5)).await.unwrap();
            assert_eq!(rig::text(&bench), "111117", "{left:?}");
            bench.assert_clean();
        }
    }
}

/// Cuts `first` short at every `step`th point, by a fault or by dropping it, and then makes
/// another call. `None` is a flush, after which the glass may show the new reading too.
async fn cut_short<B: Wiring>(left: Left, first: Option<Call>, step: usize) {
    for (is_dropped, step) in [(false, step), (true, 1)] {
        for point in (0..).step_by(step) {
            let (bench, mut lcd) = resumed_async::<B>(left).await;
            let call = async {
                match first {
                    Some(call) => make_async(call, &mut lcd).await,
                    None => {
                        lcd.print("42").unwrap();
                        lcd.flush().await
                    }
                }
            };
            let has_ended = if is_dropped {
                poll_then_drop(call, point + 1).is_some()
            } else {
                bench.fail_once(point as u64);
                call.await.is_ok()
            };
            bench.heal();
            lcd.start_watchdog(Rate::Hz1).await.unwrap();
            if first.is_some() || rig::text(&bench) != "    42" {
                assert_undisturbed(&bench, left, false);
            }
            assert_takes_over_async(&bench, &mut lcd).await;
            if has_ended {
                assert!(point > 0, "{first:?} was never cut short");
                break;
            }
        }
    }
}

#[test]
fn a_first_call_fails_or_is_dropped_and_another_follows() {
    for left in [Left::Running, Left::LostPower, Left::JustPoweredOn] {
        for first in [Some(Call::Tone), Some(Call::Raw), Some(Call::Restore), None] {
            block_on(cut_short::<Bus1621>(left, first, 23));
            block_on(cut_short::<Bus1621Spi>(left, first, 1));
        }
    }
}

#[test]
fn reading_and_the_self_test_keep_the_old_picture() {
    for left in STATES {
        for call in 0..3 {
            let (bench, mut lcd) = resumed::<Bus1621>(left);
            let (ram, mut read) = (bench.model().ram(), [0; 32]);
            match call {
                0 => lcd.read_memory(0, &mut read).unwrap(),
                1 => lcd.modify_memory(0, 2, |_, nibble| nibble).unwrap(),
                _ => assert!(lcd.self_test().unwrap().passed()),
            }
            assert!(call != 0 || read == ram);
            assert_eq!(
                (bench.model().ram(), &*rig::text(&bench)),
                (ram, old_text(left))
            );
            assert!(
                !rig::commands(&bench)
                    .iter()
                    .any(|code| matches!(code, 0x02 | 0x03))
            );
            assert_takes_over(&bench, &mut lcd);
        }
    }
}

#[test]
fn the_self_test_still_finds_a_dead_wire_and_shows_what_was_drawn() {
    for (wire, high, expected) in DEAD_WIRES {
        let (bench, mut lcd) = resumed::<Bus1621>(Left::Running);
        bench.stick(wire, high);
        assert_eq!(lcd.self_test().unwrap().wiring, expected, "{wire}");
    }

    let (bench, mut lcd) = resumed::<Bus1621>(Left::JustPoweredOn);
    lcd.print("42").unwrap();
    assert!(lcd.self_test().unwrap().passed());
    assert_eq!(rig::text(&bench), "    42");
    bench.assert_clean();
}

/// A bus whose addresses arrive without their lowest bit.
struct EvenAddresses(Bus1621);

impl SegmentBusType for EvenAddresses {
    type Error = <Bus1621 as SegmentBusType>::Error;

    fn start(&mut self, timing: SegmentTiming) -> Result<(), Self::Error> {
        self.0.start(timing)
    }
}

impl SegmentBus for EvenAddresses {
    fn write(&mut self, packet: &SegmentPacket) -> Result<(), Self::Error> {
        SegmentBus::write(&mut self.0, packet)
    }

    fn wait_ns(&mut self, ns: u32) {
        SegmentBus::wait_ns(&mut self.0, ns);
    }
}

impl SegmentReadBus for EvenAddresses {
    fn read(&mut self, address: u8, nibbles: &mut [u8]) -> Result<(), Self::Error> {
        self.0.read(address & !1, nibbles)
    }

    fn modify(
        &mut self,
        address: u8,
        count: u8,
        change: impl FnMut(u8) -> u8,
    ) -> Result<(), Self::Error> {
        self.0.modify(address & !1, count, change)
    }
}

#[test]
fn the_self_test_finds_a_garbled_address_without_writing() {
    let (bench, lcd) = resumed::<Bus1621>(Left::Running);
    let bus = EvenAddresses(lcd.release());
    let mut lcd = Ga1621::resume(bus, &Config::PDC_6X1).map_err(drop).unwrap();
    assert_eq!(lcd.self_test().unwrap().wiring, WiringVerdict::Garbled);
    assert_eq!(rig::text(&bench), "123456");
}

#[test]
fn a_glass_that_is_not_described_keeps_its_other_addresses() {
    let config = Config::new(&ga1621::Glass::UNKNOWN);
    let bench = lcd_sim::Bench::new(lcd_sim::ga1621::Ga1621::new());
    let mut lcd = Ga1621::init(bench.bus_1621(), &config).unwrap();
    lcd.write_memory(0, &[0xF; 32]).unwrap();
    let mut lcd = Ga1621::resume(lcd.release(), &config).unwrap();
    lcd.write_memory(5, &[0]).unwrap();
    assert_eq!(bench.picture().count_on(), 124);
}
