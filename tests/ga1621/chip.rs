//! Starting, power, the tone and the timers.

#[twin(always)]
use ga1621::Ga1621Async;
use ga1621::bus::{BusError, Wire as BusWire};
use ga1621::registers::Command;
use ga1621::{Bias, Commons, Config, ConfigError, Error, Glass, Oscillator, Rate, Tone};
use lcd_sim::ga1621::{self as model, IrqSource};
use lcd_sim::{Transfer, Wire};
use lcd_twin::twin;

use crate::rig::{
    self, Wiring, assert_faultless, commands, listen, start, start_async, start_unwatched,
    start_unwatched_async,
};

pub const RATES: [Rate; 8] = {
    use Rate::*;
    [Hz1, Hz2, Hz4, Hz8, Hz16, Hz32, Hz64, Hz128]
};

#[test]
fn codes_are_those_of_the_datasheet() {
    #[rustfmt::skip]
    let table = [
        (Command::System(false), 0b0000_0000), (Command::System(true), 0b0000_0001),
        (Command::Display(false), 0b0000_0010), (Command::Display(true), 0b0000_0011),
        (Command::TimeBase(false), 0b0000_0100), (Command::Watchdog(false), 0b0000_0101),
        (Command::TimeBase(true), 0b0000_0110), (Command::Watchdog(true), 0b0000_0111),
        (Command::Buzzer(false), 0b0000_1000), (Command::Buzzer(true), 0b0000_1001),
        (Command::ClearTimeBase, 0b0000_1100), (Command::ClearWatchdog, 0b0000_1110),
        (Command::Oscillator(Oscillator::Crystal), 0b0001_0100),
        (Command::Oscillator(Oscillator::Internal), 0b0001_1000),
        (Command::Oscillator(Oscillator::External), 0b0001_1100),
        (Command::Bias(Bias::Half, Commons::Two), 0b0010_0000),
        (Command::Bias(Bias::Half, Commons::Three), 0b0010_0100),
        (Command::Bias(Bias::Third, Commons::Four), 0b0010_1001),
        (Command::Tone(Tone::Khz4), 0b0100_0000), (Command::Tone(Tone::Khz2), 0b0110_0000),
        (Command::Interrupt(false), 0b1000_0000), (Command::Interrupt(true), 0b1000_1000),
        (Command::Rate(Rate::Hz1), 0b1010_0000), (Command::Rate(Rate::Hz128), 0b1010_0111),
        (Command::Test, 0b1110_0000), (Command::Normal, 0b1110_0011),
    ];
    for (command, code) in table {
        assert_eq!(command.code(), code, "{command:?}");
    }
}

lcd_tests::on_buses! {
    [Bus1621, Bus1621Spi]

    async fn init_clears_ram_before_the_display_turns_on() {
        let bench = rig::bench(&Glass::PDC_6X1);
        assert_ne!(bench.model().ram(), [0; 32]);
        listen(&bench);
        let lcd = Ga1621Async::init(B::wire(&bench), &Config::default())
            .await
            .unwrap();

        let transcript = lcd_tests::transcript(&bench);
        assert_eq!(transcript.last(), Some(&Transfer::Command(0x03)));
        let lcd_on = transcript
            .iter()
            .filter(|&&it| it == Transfer::Command(0x03));
        assert_eq!(lcd_on.count(), 1);
        assert_eq!(bench.model().ram(), [0; 32]);
        assert!(bench.model().is_displaying());
        assert_eq!(lcd.config(), &Config::PDC_6X1);
        assert_faultless(&bench);
    }

    /// The processor restarts, and the chip does not.
    async fn init_takes_over_a_running_chip() {
        let (bench, mut lcd) = start_async::<B>(Config::PDC_6X1).await;
        lcd.write_memory(0, &[0xF; 32]).await.unwrap();
        lcd.set_tone(Some(Tone::Khz4)).await.unwrap();
        lcd.start_watchdog(Rate::Hz128).await.unwrap();

        Ga1621Async::init(lcd.release(), &Config::PDC_6X1)
            .await
            .unwrap();
        assert_eq!(bench.model().ram(), [0; 32]);
        assert_eq!(bench.model().tone(), None);
        assert_eq!(bench.model().irq_source(), None);
        assert!(!bench.model().is_irq_enabled());
        assert_faultless(&bench);
    }

    async fn a_bad_config_moves_no_pin() {
        let bench = rig::bench(&Glass::PDC_6X1);
        let bus = B::wire(&bench);
        let before = bench.operations();
        let config = Config::PDC_6X1.with_commons(Commons::Three);
        let failure = Ga1621Async::init(bus, &config).await.err().unwrap();
        assert!(matches!(
            failure.error(),
            Error::Config(ConfigError::TooFewCommons {
                needed: Commons::Four
            })
        ));
        assert_eq!(failure.error().to_string(), "the glass needs 4 commons");
        assert_eq!(bench.operations(), before);

        Ga1621Async::init(failure.release(), &Config::PDC_6X1)
            .await
            .unwrap();
        assert!(bench.model().is_displaying());
    }

    async fn every_configuration_arrives() {
        let clocks = [
            (Oscillator::Internal, model::Oscillator::Rc),
            (Oscillator::Crystal, model::Oscillator::Crystal),
            (Oscillator::External, model::Oscillator::External),
        ];
        let duties = [(Commons::Two, 2), (Commons::Three, 3), (Commons::Four, 4)];
        for (oscillator, source) in clocks {
            for (commons, count) in duties {
                for (bias, divisor) in [(Bias::Half, 2), (Bias::Third, 3)] {
                    let config = Config::default()
                        .with_glass(&Glass::UNKNOWN)
                        .with_bias(bias);
                    let config = config.with_commons(commons).with_oscillator(oscillator);
                    let (bench, mut lcd) = start_async::<B>(config).await;
                    let arrived = bench.model().bias().unwrap();
                    assert_eq!((arrived.divisor, arrived.commons), (divisor, count));
                    assert_eq!(bench.model().oscillator(), source);

                    lcd.sleep().await.unwrap();
                    assert!(!bench.model().is_displaying());
                    assert_eq!(
                        bench.model().is_running(),
                        oscillator == Oscillator::External
                    );
                    assert_faultless(&bench);
                }
            }
        }
    }

    async fn sleep_stops_everything_and_wake_resumes_it() {
        let (bench, mut lcd) = start_async::<B>(Config::PDC_6X1).await;
        lcd.start_watchdog(Rate::Hz2).await.unwrap();
        lcd.sleep().await.unwrap();
        lcd.set_tone(Some(Tone::Khz2)).await.unwrap();
        lcd.set_display_on(true).await.unwrap();
        lcd.print("1").unwrap();
        lcd.flush().await.unwrap();
        lcd.print("2").unwrap();
        assert!(!bench.model().is_running() && !bench.model().is_irq_enabled());

        listen(&bench);
        lcd.wake().await.unwrap();
        assert_eq!(rig::text(&bench), "     1");
        assert_eq!(bench.model().tone(), Some(2_000));
        assert_eq!(bench.model().irq_source(), Some(IrqSource::Watchdog));
        // valerionew/ht1621-7-seg#20: a common stayed dark when BIAS came before SYS DIS.
        assert_eq!(commands(&bench)[2..4], [0x01, 0x29]);

        lcd.wake().await.unwrap();
        assert_eq!(commands(&bench), []);
        assert_faultless(&bench);
    }

    async fn the_display_and_the_tone_switch() {
        let (bench, mut lcd) = start_async::<B>(Config::PDC_6X1).await;
        for on in [false, true] {
            lcd.set_display_on(on).await.unwrap();
            assert_eq!(bench.model().is_displaying(), on);
            assert!(bench.model().is_running());
        }
        for (tone, hertz) in [
            (Some(Tone::Khz2), Some(2_000)),
            (Some(Tone::Khz4), Some(4_000)),
            (None, None),
        ] {
            lcd.set_tone(tone).await.unwrap();
            assert_eq!(bench.model().tone(), hertz);
        }
        assert_faultless(&bench);
    }

    async fn the_time_base_ticks_at_every_rate() {
        let (bench, mut lcd) = start_unwatched_async::<B>(Config::PDC_6X1).await;
        let mut irq = bench.input(Wire::Int);
        for (power, rate) in RATES.into_iter().enumerate() {
            // The datasheet has a rule for the change from the watchdog too.
            if power % 2 == 1 {
                lcd.start_watchdog(rate).await.unwrap();
            }
            lcd.start_time_base(rate).await.unwrap();
            lcd.wait_for_tick(&mut irq, 1_000).await.unwrap();
            let first = bench.now();
            for _ in 0..1 << power {
                lcd.wait_for_tick(&mut irq, 1_000).await.unwrap();
            }
            // The blocking driver looks once a millisecond.
            assert!(
                (bench.now() - first).abs_diff(1_000_000_000) <= 1_000_000,
                "{rate:?}"
            );
        }
        lcd.stop_timer().await.unwrap();
        assert_eq!(
            lcd.wait_for_interrupt(&mut irq, 100).await,
            Err(Error::Timeout)
        );
        bench.assert_clean();
    }

    async fn the_watchdog_bites_unless_fed() {
        let (bench, mut lcd) = start_unwatched_async::<B>(Config::PDC_6X1).await;
        let mut irq = bench.input(Wire::Int);
        listen(&bench);
        lcd.start_watchdog(Rate::Hz8).await.unwrap();
        // F8, CLR WDT, WDT EN, IRQ EN.
        assert_eq!(commands(&bench)[2..], [0xA3, 0x0E, 0x07, 0x88]);

        for _ in 0..3 {
            assert_eq!(
                lcd.wait_for_interrupt(&mut irq, 495).await,
                Err(Error::Timeout)
            );
            lcd.feed_watchdog().await.unwrap();
        }
        assert_eq!(lcd.wait_for_interrupt(&mut irq, 505).await, Ok(()));
        assert_eq!(lcd.wait_for_interrupt(&mut irq, 0).await, Ok(()));
        lcd.feed_watchdog().await.unwrap();
        assert!(bench.levels().is_high(Wire::Int));
        assert_faultless(&bench);
    }

    async fn a_refresh_repairs_the_picture_and_leaves_the_watchdog_hungry() {
        let (bench, mut lcd) = start_unwatched_async::<B>(Config::PDC_6X1).await;
        let mut irq = bench.input(Wire::Int);
        lcd.start_watchdog(Rate::Hz8).await.unwrap();
        lcd.print("42").unwrap();
        assert_eq!(lcd.wait_for_interrupt(&mut irq, 400).await, Err(Error::Timeout));
        lcd.refresh().await.unwrap();
        assert_eq!(lcd.wait_for_interrupt(&mut irq, 105).await, Ok(()));
        bench.brown_out();
        lcd.refresh().await.unwrap();
        assert_eq!(bench.model().face().text(), "    42");
        assert_faultless(&bench);
    }

    async fn a_wait_is_bounded_and_keeps_the_pins_error() {
        let (bench, mut lcd) = start_unwatched_async::<B>(Config::PDC_6X1).await;
        let mut irq = bench.input(Wire::Int);
        bench.stick(Wire::Int, false);
        let before = bench.now();
        assert_eq!(lcd.wait_for_tick(&mut irq, 20).await, Err(Error::Timeout));
        assert_eq!(bench.now() - before, 20_000_000);

        bench.fail_once(0);
        let outcome = lcd.wait_for_interrupt(&mut irq, 20).await;
        assert!(matches!(
            outcome,
            Err(Error::Bus(BusError::Pin(BusWire::Interrupt, _)))
        ));
    }

    async fn raw_commands_are_chained() {
        let (bench, mut lcd) = start_async::<B>(Config::PDC_6X1).await;
        listen(&bench);
        lcd.write_command(0x60).await.unwrap();
        lcd.write_command(Command::Buzzer(true)).await.unwrap();
        assert_eq!(commands(&bench), [0x60, 0x09]);

        for count in 0..=31_usize {
            let chain: Vec<_> = (0..count)
                .map(|index| Command::Rate(RATES[index % 8]))
                .collect();
            let before = bench.model().counters();
            lcd.write_commands(&chain).await.unwrap();
            let used = bench.model().counters() - before;
            let codes: Vec<_> = (0..count).map(|index| 0xA0 + index as u8 % 8).collect();
            assert_eq!(commands(&bench), codes);
            assert_eq!(used.frames, count.div_ceil(15) as u64);
            if !B::IS_SPI {
                assert_eq!(used.write_clocks, 3 * used.frames + 9 * count as u64);
            }
        }
        assert_faultless(&bench);
    }
}
