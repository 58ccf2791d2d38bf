//! The fewest wires, and buses shared with other devices.

use std::cell::RefCell;

use embedded_hal::i2c::I2c as _;
use embedded_hal::spi::{MODE_3, SpiDevice as _};
use embedded_hal_bus::{i2c, spi};
use lcd_bus::kind::Parallel8;
use lcd_bus::{FourWireA, I2cAddress, I2cBus, Parallel8080, SpiBus};
use lcd_sim::wiring::{Bus4WireA, BusI2c, BusSpi, DataPort};

use crate::rig::*;

for_chips! {
    on_buses! {
        [Bus8080]

        async fn eight_data_lines_rs_and_wr_are_enough() {
            let bench = watched(module::<B>(48, 32));
            let mut bus = Parallel8080::new(
                DataPort::<Parallel8>::new(&bench),
                bench.output(Wire::Rs),
                bench.output(Wire::Wr),
                bench.delay(),
            );
            let mut buffer = [0; SMALL.buffer_len()];
            // The second start finds the chip as the first left it: inverted and asleep.
            for seed in 1..3 {
                let mut lcd = LcdAsync::init(&mut bus, &SMALL, &mut buffer).await.unwrap();
                let picture = noise(&mut lcd, seed);
                lcd.flush().await.unwrap();
                bench.assert_shows(&picture);
                bench.brown_out();
                lcd.restore().await.unwrap();
                bench.assert_shows(&picture);
                lcd.set_inverted(true).await.unwrap();
                lcd.sleep().await.unwrap();
            }
        }
    }

    #[test]
    fn half_a_register_write_with_no_reset_pin_is_never_written_on() {
        let bench = Bench::new(module::<Bus8080>(48, 32));
        let bus = Parallel8080::new(
            DataPort::<Parallel8>::new(&bench),
            bench.output(Wire::Rs),
            bench.output(Wire::Wr),
            bench.delay(),
        );
        let mut lcd = Lcd::init_unbuffered(bus, &SMALL).unwrap();
        bench.fail_once(4);
        assert!(matches!(lcd.set_contrast(1), Err(Error::Bus(_))));
        transcript(&bench);
        assert_eq!(
            (lcd.flush(), lcd.restore()),
            (Err(Error::OutOfStep), Err(Error::OutOfStep))
        );
        assert_eq!(transcript(&bench), []);
        // After a power cycle, a new driver takes the bus.
        bench.brown_out();
        Lcd::init_unbuffered(lcd.release(), &SMALL).unwrap();
        assert_eq!(bench.model().why_blank(), None);
    }

    #[test]
    fn spi_is_shared_with_a_second_device() {
        let bench = Bench::new(module::<BusSpi>(48, 32));
        let shared = RefCell::new(bench.spi(500_000, MODE_3));
        let device =
            spi::RefCellDevice::new(&shared, bench.output(Wire::Cs), bench.delay()).unwrap();
        let mut other = spi::RefCellDevice::new(&shared, OtherCs, bench.delay()).unwrap();
        let mut buffer = [0; SMALL.buffer_len()];
        let mut lcd = Lcd::init(SpiBus::new(device, bench.delay()), &SMALL, &mut buffer).unwrap();
        for seed in 1..4 {
            let picture = noise(&mut lcd, seed);
            lcd.flush().unwrap();
            // To the display, this would be "turn off".
            other.write(&[0x00, 0x40, 0x00]).unwrap();
            bench.assert_shows(&picture);
        }
        bench.assert_clean();
    }
}

/// The chip select of a device that the bench does not model.
struct OtherCs;

impl embedded_hal::digital::ErrorType for OtherCs {
    type Error = std::convert::Infallible;
}

impl embedded_hal::digital::OutputPin for OtherCs {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

#[test]
fn i2c_is_shared_with_a_second_device() {
    use chips::ra8816::*;
    let bench = Bench::new(module::<BusI2c>(48, 32).with_address(0x2A).unwrap());
    let shared = RefCell::new(bench.i2c(400_000));
    let at = |address| {
        I2cBus::new(
            i2c::RefCellDevice::new(&shared),
            I2cAddress::new(address).unwrap(),
            bench.delay(),
        )
    };
    let absent = Lcd::init_unbuffered(at(0x2B), &SMALL)
        .map(drop)
        .unwrap_err();
    assert!(
        format!("{absent}").contains("NoAcknowledge(Address)"),
        "{absent}"
    );

    let mut buffer = [0; SMALL.buffer_len()];
    let mut lcd = Lcd::init(at(0x2A), &SMALL, &mut buffer).unwrap();
    let mut sensor = i2c::RefCellDevice::new(&shared);
    for seed in 1..4 {
        let picture = noise(&mut lcd, seed);
        lcd.flush().unwrap();
        // The bench has no sensor to answer, and the display must not.
        assert!(sensor.write(0x6A, &[0x01, 0x00]).is_err());
        lcd.print_at(Point::new(8, 8), "ok").unwrap();
        bench.assert_shows(&lettered(&picture, 8, 8, &["ok"]));
    }
    bench.assert_clean();
}

#[test]
fn write_only_serial_with_no_reset_pin_prints_and_recovers_from_half_a_character() {
    use chips::ra8816::*;
    let bench = Bench::new(module::<Bus4WireA>(48, 32));
    let [cs, sck, sda, rs] =
        [Wire::Cs, Wire::Sck, Wire::Sda, Wire::Rs].map(|wire| bench.output(wire));
    let mut lcd =
        Lcd::init_unbuffered(FourWireA::new(cs, sck, sda, rs, bench.delay()), &SMALL).unwrap();
    lcd.print("a").unwrap();
    // A frame is CS, RS, three operations for each of nine clocks, and CS.
    bench.fail_once(30);
    transcript(&bench);
    assert!(matches!(
        lcd.print(ra8816::gb2312!("水")),
        Err(Error::Bus(_))
    ));
    assert_eq!(transcript(&bench), [Transfer::Data(0xCB)]);
    refused!(bench, lcd.print("b"), Error::OutOfStep);
    lcd.restore().unwrap();
    lcd.print(ra8816::gb2312!("水")).unwrap();
    bench.assert_shows(&lettered(&Picture::new(48, 32), 8, 0, &["水"]));
    bench.assert_clean();
}
