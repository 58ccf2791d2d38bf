//! A missing acknowledge on I2C, as each real HAL reports it.

use std::cell::Cell;

use embedded_hal::i2c::NoAcknowledgeSource::{Address, Data, Unknown};
use embedded_hal::i2c::{Error as _, ErrorKind, ErrorType, I2c, Operation};
use lcd_sim::bench;
use lcd_sim::wiring::BusI2c;
use ra8816::bus::{BusError, I2cAddress, I2cBus};

use crate::rig::chips::ra8816::*;
use crate::rig::*;

/// What HALs report for a data byte that is not acknowledged, from their sources: embassy-nrf and
/// rp2040-hal, embassy-rp, embassy-stm32, and linux-embedded-hal on a Raspberry Pi.
const REPORTS: [ErrorKind; 4] = [
    ErrorKind::NoAcknowledge(Data),
    ErrorKind::NoAcknowledge(Address),
    ErrorKind::NoAcknowledge(Unknown),
    ErrorKind::Other,
];

/// A failure of the transactions from some point on: how many succeed first, and the error.
type Failure = Cell<Option<(u32, ErrorKind)>>;

/// The bench's I2C with one HAL's way of reporting a missing acknowledge.
#[derive(Debug)]
struct Hal<'f> {
    i2c: bench::I2c,
    report: ErrorKind,
    failure: &'f Failure,
}

impl ErrorType for Hal<'_> {
    type Error = ErrorKind;
}

impl I2c for Hal<'_> {
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        match self.failure.get() {
            Some((0, error)) => return Err(error),
            Some((left, error)) => self.failure.set(Some((left - 1, error))),
            None => {}
        }
        let outcome = self.i2c.transaction(address, steps);
        outcome.map_err(|fault| match fault.kind() {
            ErrorKind::NoAcknowledge(Data) => self.report,
            other => other,
        })
    }
}

fn wire<'f>(bench: &Rig, report: ErrorKind, failure: &'f Failure) -> I2cBus<Hal<'f>, bench::Delay> {
    let hal = Hal {
        i2c: bench.i2c(400_000),
        report,
        failure,
    };
    I2cBus::new(hal, I2cAddress::ALL_HIGH, bench.delay())
}

fn chip_of_figure_6_11a() -> Rig {
    Bench::new(module::<BusI2c>(48, 32).with_quirk(Quirk::NacksRegisterValue))
}

fn failed(error: ErrorKind) -> Result<(), Error<BusError<ErrorKind, std::convert::Infallible>>> {
    Err(Error::Bus(BusError::Transfer(error)))
}

#[test]
fn a_write_that_is_not_acknowledged_is_an_error_and_stays_pending() {
    for report in REPORTS {
        let (bench, failure) = (Bench::new(module::<BusI2c>(48, 32)), Failure::default());
        let mut lcd = Lcd::init_unbuffered(wire(&bench, report, &failure), &SMALL).unwrap();
        failure.set(Some((0, report)));
        assert_eq!(lcd.set_contrast(25), failed(report));
        failure.set(None);
        lcd.flush().unwrap();
        assert_eq!(register(&bench, 0x10) & 0x1F, 25);
    }
}

#[test]
fn a_chip_that_follows_figure_6_11a_fails_at_init_unless_the_bus_allows_for_it() {
    for report in REPORTS {
        let (bench, failure) = (chip_of_figure_6_11a(), Failure::default());
        let refusal = Lcd::init_unbuffered(wire(&bench, report, &failure), &SMALL).unwrap_err();
        assert_eq!(Err(*refusal.error()), failed(report));

        let mut buffer = [0; SMALL.buffer_len()];
        let bus = refusal.release().with_unacknowledged_values();
        let mut lcd = Lcd::init(bus, &SMALL, &mut buffer).unwrap();
        let picture = noise(&mut lcd, 1);
        lcd.flush().unwrap();
        lcd.print("ok").unwrap();
        bench.assert_shows(&lettered(&picture, 0, 0, &["ok"]));
        bench.assert_clean();
    }
}

#[test]
fn allowing_for_figure_6_11a_hides_no_missing_chip_and_no_other_kind_of_error() {
    for report in REPORTS {
        let (bench, failure) = (chip_of_figure_6_11a(), Failure::default());
        let bus = wire(&bench, report, &failure).with_unacknowledged_values();
        let mut lcd = Lcd::init_unbuffered(bus, &SMALL).unwrap();
        for error in REPORTS.into_iter().chain([ErrorKind::ArbitrationLoss]) {
            // It begins before the index is sent alone, or between that and the write.
            for delay in 0..=u32::from(error != report) {
                failure.set(Some((delay, error)));
                assert_eq!(lcd.set_contrast(25), failed(error), "{report:?}");
            }
        }
        assert_eq!(register(&bench, 0x10) & 0x1F, 12);
    }
}

#[test]
fn a_fault_in_the_first_transfers_is_not_mistaken_for_the_missing_acknowledge() {
    for follows_figure in [true, false] {
        for point in 0..3 {
            let bench = if follows_figure {
                chip_of_figure_6_11a()
            } else {
                Bench::new(module::<BusI2c>(48, 32))
            };
            bench.advance(200 * MS);
            let bus = bench.bus_i2c().release().0.with_unacknowledged_values();
            let mut lcd = Lcd::resume_unbuffered(bus, &SMALL).unwrap();
            bench.fail_once(point);
            let is_ok = lcd.set_contrast(25).is_ok();
            assert!(!is_ok || register(&bench, 0x10) & 0x1F == 25, "{point}");
            lcd.restore().unwrap();
            assert_eq!(register(&bench, 0x10) & 0x1F, 25);
        }
    }
}
