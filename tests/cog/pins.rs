//! The GPIOs, the EL timer and the interrupts.

use std::cell::RefCell;

use embedded_hal::digital::{InputPin, OutputPin, StatefulOutputPin};
use ra8816::{GpioError, GpioPin};

use crate::rig::*;

const PINS: [Gpio; 8] = {
    use Gpio::*;
    [Io0, Io1, Io2, Io3, Io4, Io5, Io6, Io7]
};

for_chips! {
    #[test]
    fn the_whole_port_is_set_with_levels_before_directions() {
        let (bench, mut lcd) = small::<Bus8080>();
        lcd.set_gpio_port(0x0F, 0xF5).unwrap();
        assert_eq!(writes(&bench), [[0x15, 0x05], [0x14, 0x0F]]);
        drive_gpio(&bench, 7, false);
        bench.brown_out();
        lcd.restore().unwrap();
        assert_eq!(lcd.read_gpio_port(), Ok(0x75));
        bench.assert_clean();
    }

    on_buses! {
        [Bus3Wire]

        async fn each_gpio_is_an_output_and_then_an_input() {
            let (bench, mut lcd) = small_async::<B>().await;
            for (number, pin) in (0..).zip(PINS) {
                let mask = 1 << number;
                lcd.set_gpio(pin, PinState::High).await.unwrap();
                // The level comes first, so that the pin does not glitch.
                assert_eq!(writes(&bench), [[0x15, mask], [0x14, mask]]);
                lcd.set_gpio(pin, PinState::Low).await.unwrap();
                assert_eq!(
                    (bench.model().gpio_outputs(), bench.model().gpio_levels()),
                    (mask, !mask)
                );
                lcd.set_gpio_input(pin).await.unwrap();
                for high in [false, true] {
                    drive_gpio(&bench, number, high);
                    assert_eq!(lcd.read_gpio(pin).await, Ok(high.into()));
                }
                transcript(&bench);
            }
        }

        async fn the_el_timer_runs_for_its_time() {
            let (bench, mut lcd) = small_async::<B>().await;
            // The table is for 45 kHz, and the RA8816 runs at about 95.
            let khz = if HAS_TEXT { 95 } else { 45 };
            for (seconds, value) in [(1, 0x80), (2, 0x81), (2, 0x81), (4, 0x82), (30, 0x8F)] {
                lcd.set_backlight_timer(Some(seconds)).await.unwrap();
                assert_eq!(writes(&bench), [[0x16, value]]);
                bench.advance(u64::from(seconds) * 1_000 * MS * 45 / khz - MS);
                assert!(bench.model().is_el_on());
                bench.advance(2 * MS);
                lcd.flush().await.unwrap();
                assert!(!bench.model().is_el_on());
            }
            lcd.set_backlight_timer(Some(30)).await.unwrap();
            lcd.set_backlight_timer(None).await.unwrap();
            assert!(!bench.model().is_el_on());
        }

        async fn interrupts_are_cleared_one_by_one() {
            let (bench, mut lcd) = small_async::<B>().await;
            let mut raised = if HAS_TEXT {
                Interrupts::all()
            } else {
                Interrupts::KEY | Interrupts::SCROLL
            };
            lcd.set_interrupts(raised).await.unwrap();
            lcd.set_keypad(Some(Keypad::new())).await.unwrap();
            assert_eq!(lcd.read_interrupts().await, Ok(Interrupts::empty()));
            scenes::corners(&mut lcd);
            lcd.flush().await.unwrap();
            lcd.start_scroll(
                &Scroll::new(rect(0, 0, 48, 32), Direction::Up),
                Pace::new(Speed::FASTEST),
            )
            .await
            .unwrap();
            drive_gpio(&bench, 2, false);
            key(&bench, 4, true, 300);
            for flag in raised.iter() {
                assert_eq!(
                    (lcd.read_interrupts().await, int_is_low(&bench)),
                    (Ok(raised), true)
                );
                lcd.clear_interrupts(flag).await.unwrap();
                raised -= flag;
            }
            assert_eq!(
                (lcd.read_interrupts().await, int_is_low(&bench)),
                (Ok(Interrupts::empty()), false)
            );
        }

        async fn the_wait_for_int_ends_with_a_key_or_on_time() {
            // The blocking form polls, so the two do not end at the same instant.
            let bench = Bench::new(module::<B>(48, 32));
            let mut lcd = start_async::<B>(&bench, SMALL).await;
            let mut int = bench.input(Wire::Int);
            lcd.set_keypad(Some(Keypad::new())).await.unwrap();
            lcd.set_interrupts(Interrupts::KEY).await.unwrap();
            let began = bench.now();
            assert_eq!(
                lcd.wait_for_interrupt(&mut int, 2_500).await,
                Err(Error::Timeout)
            );
            assert_eq!((bench.now() - began) / MS, 2_500);

            key(&bench, 1, true, 0);
            let began = bench.now();
            lcd.wait_for_interrupt(&mut int, 2_500).await.unwrap();
            // 16 scans of 1.024 ms.
            assert!((16..=17).contains(&((bench.now() - began) / MS)));
            lcd.wait_for_interrupt(&mut int, 0).await.unwrap();

            bench.fail_once(0);
            let failed = lcd.wait_for_interrupt(&mut int, 1).await;
            assert!(matches!(
                failed,
                Err(Error::Bus(lcd_bus::BusError::Pin(
                    lcd_bus::Wire::Interrupt,
                    _
                )))
            ));
        }
    }

    #[test]
    fn embedded_hal_pins_work_between_drawing_and_flushing() {
        let (bench, lcd) = small::<Bus3Wire>();
        let lcd = RefCell::new(lcd);
        let (mut led, mut button) = (GpioPin::new(&lcd, Gpio::Io7), GpioPin::new(&lcd, Gpio::Io1));
        led.set_high().unwrap();
        for (seed, high) in (1..).zip([false, true, false]) {
            let picture = noise(&mut *lcd.borrow_mut(), seed);
            led.toggle().unwrap();
            drive_gpio(&bench, 1, !high);
            lcd.borrow_mut().flush().unwrap();
            assert_eq!((led.is_set_high(), button.is_low()), (Ok(high), Ok(high)));
            assert_eq!(
                (
                    bench.model().gpio_outputs(),
                    bench.model().gpio_levels() >> 7
                ),
                (0x80, u8::from(high))
            );
            bench.assert_shows(&picture);
        }
        bench.fail_once(0);
        assert!(matches!(
            led.set_high(),
            Err(GpioError::Driver(Error::Bus(_)))
        ));
        let _drawing = lcd.borrow_mut();
        assert_eq!(led.set_low(), Err(GpioError::Borrowed));
        bench.assert_clean();
    }
}
