//! The serial frames of the RA8816 and RA8825, bit by bit.

use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal::i2c::{Error as _, ErrorKind};
use embedded_hal_bus::spi::ExclusiveDevice;
use lcd_bus::{I2cAddress, I2cBus, SpiBus, ThreeWire};
use lcd_sim::{ViolationKind, block_on, poll_then_drop};
use lcd_tests::{Flexible, Sweep};

use crate::parallel::{round_trip, round_trip_async};
use crate::tap::*;

fn data_wire(interface: Interface) -> Wire {
    if interface.wires().contains(&Wire::Sdi) {
        Wire::Sdi
    } else {
        Wire::Sda
    }
}

/// The frames on the wire, in which `?` in `expected` is any bit.
#[track_caller]
fn assert_frames(bench: &Bench<Tap>, expected: &[&str]) {
    let frames = bench
        .model()
        .frames(Wire::Sck, data_wire(bench.interface()));
    let fits = |(frame, pattern): (&String, &&str)| {
        let pattern = pattern.replace(' ', "");
        frame.len() == pattern.len()
            && frame
                .chars()
                .zip(pattern.chars())
                .all(|(bit, it)| it == bit || it == '?')
    };
    assert!(
        frames.len() == expected.len() && frames.iter().zip(expected).all(fits),
        "{frames:?}"
    );
}

on_buses! {
    [Bus3Wire, Bus4WireA, Bus4WireB, BusSpi]

    async fn each_access_is_one_frame_of_exact_length() {
        let bench = Tap::bench(B::INTERFACE);
        let mut bus = started::<B>(&bench);
        AsyncBus::write(&mut bus, Rs::Low, &[0x12, 0xC5])
            .await
            .unwrap();
        AsyncBus::write(&mut bus, Rs::High, &[0xA1, 0x7E])
            .await
            .unwrap();
        AsyncReadBus::read_register(&mut bus, 0x0F).await.unwrap();
        AsyncReadBus::read(&mut bus, Rs::High, &mut [0])
            .await
            .unwrap();
        // RW, RS, the register and the data: 18 and 10 clocks, or 17 and 9 with an RS pin.
        assert_frames(
            &bench,
            &match B::INTERFACE {
                Interface::FourWireA => [
                    "0 00010010 11000101",
                    "0 10100001",
                    "0 01111110",
                    "1 00001111 ????????",
                    "1 ????????",
                ],
                Interface::Spi => [
                    "00 00010010 11000101 ??????",
                    "01 10100001 ??????",
                    "01 01111110 ??????",
                    "10 00001111 ???????? ??????",
                    "11 ???????? ??????",
                ],
                _ => [
                    "00 00010010 11000101",
                    "01 10100001",
                    "01 01111110",
                    "10 00001111 ????????",
                    "11 ????????",
                ],
            },
        );
        if B::INTERFACE == Interface::FourWireA {
            let expected = [("0", 17), ("1", 9), ("1", 9), ("0", 17), ("1", 9)]
                .map(|(level, clocks)| level.repeat(clocks));
            assert_eq!(bench.model().frames(Wire::Sck, Wire::Rs), expected);
        }
        assert!(bench.is_idle() && bench.levels().is_high(Wire::Sck));
    }
}

on_buses! {
    [Bus3Wire, Bus4WireA, Bus4WireB]

    async fn the_clock_is_500_khz_unless_the_chip_says_otherwise() {
        for (protocol, phase) in [
            (Protocol::default(), 1_000),
            (Protocol::default().with_serial_phase_ns(100), 100),
        ] {
            let bench = Tap::bench(B::INTERFACE);
            let mut bus = B::wire(&bench);
            bus.start(&protocol).unwrap();
            AsyncBus::write(&mut bus, Rs::High, &[0x55]).await.unwrap();
            let [falls, rises] = [false, true].map(|high| bench.model().edges(Wire::Sck, high));
            assert_eq!(
                [rises[0].0 - falls[0].0, falls[1].0 - rises[0].0],
                [phase; 2]
            );
        }
    }
}

on_buses! {
    [Bus3Wire, Bus4WireA, Bus4WireB, BusSpi, BusI2c]

    async fn half_a_register_access_is_refused_whole() {
        let bench = Tap::bench(B::INTERFACE);
        let (mut bus, _) = started::<B>(&bench).release();
        let before = bench.operations();
        assert!(matches!(
            AsyncBus::write(&mut bus, Rs::Low, &[1, 2, 3]).await,
            Err(BusError::NoSuchFrame)
        ));
        assert!(matches!(
            AsyncReadBus::read(&mut bus, Rs::Low, &mut [0]).await,
            Err(BusError::NoSuchFrame)
        ));
        assert_eq!(bench.operations(), before);
    }
}

on_buses! {
    [Bus3Wire, Bus4WireA, Bus4WireB, BusI2c]

    async fn a_broken_frame_does_not_spoil_the_next() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let bench = Bench::new(ra8816(B::INTERFACE));
            let mut bus = started::<B>(&bench);
            let accesses = async || {
                AsyncBus::write(&mut bus, Rs::Low, &[Y, 0x15]).await?;
                AsyncBus::wait_ns(&mut bus, 10).await;
                AsyncReadBus::read_register(&mut bus, Y).await
            };
            sweep.strike_async(&bench, accesses).await;
            round_trip_async(&mut bus, &bench).await;
            assert_eq!(bench.model().log().count(ViolationKind::Contention), 0);
        }
    }
}

/// A chip select that leads the clock by the chip's 20 ns, which is up to the `SpiDevice`.
struct LeadingCs(Bench<dyn Model>);

impl ErrorType for LeadingCs {
    type Error = lcd_sim::bench::Fault;
}

impl OutputPin for LeadingCs {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.0.output(Wire::Cs).set_low()?;
        self.0.advance(20);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.0.output(Wire::Cs).set_high()
    }
}

on_buses! {
    [BusSpi]

    async fn spi_reads_back_at_5_mhz_with_a_device_that_has_no_delay() {
        let bench = watched(ra8816(B::INTERFACE));
        let spi = bench.spi(5_000_000, embedded_hal::spi::MODE_3);
        let device = ExclusiveDevice::new_no_delay(spi, LeadingCs(bench.erased())).unwrap();
        round_trip_async(&mut SpiBus::new(device, bench.delay()), &bench).await;
    }
}

#[test]
fn spi_closes_the_frame_that_a_dropped_future_left_open() {
    let mut left_open = 0;
    for polls in 1.. {
        let bench = Bench::new(ra8816(Interface::Spi));
        let mut bus = bench.bus_spi();
        if poll_then_drop(AsyncBus::write(&mut bus, Rs::Low, &[Y, 0x15]), polls).is_some() {
            break;
        }
        left_open += u32::from(!bench.is_idle());
        if polls % 2 == 0 {
            round_trip(&mut bus, &bench);
        } else {
            block_on(round_trip_async(&mut bus, &bench));
        }
    }
    assert!(left_open > 0);
}

on_buses! {
    [BusI2c]

    async fn i2c_sends_registers_in_pairs_and_memory_in_pieces_of_32_bytes() {
        let bench = watched(ra8816(B::INTERFACE));
        let mut bus = started::<B>(&bench);
        // Each byte has 9 clocks: the address, then the index or 80h, then the data.
        for (rs, bytes, transactions, on_wire) in [
            (Rs::Low, &[X, 0, Y, 0][..], 2, 6),
            (Rs::High, &[7; 100], 4, 108),
            (Rs::High, &[], 0, 0),
        ] {
            let (operations, traffic) = (bench.operations(), bench.traffic());
            AsyncBus::write(&mut bus, rs, bytes).await.unwrap();
            assert_eq!(bench.operations() - operations, transactions);
            assert_eq!((bench.traffic() - traffic).clocks / 9, on_wire);
        }
    }
}

#[test]
fn i2c_reaches_only_the_strapped_address() {
    let bench = Bench::new(ra8816(Interface::I2c).with_address(0x2A).unwrap());
    let at = |address| {
        I2cBus::new(
            bench.i2c(400_000),
            I2cAddress::new(address).unwrap(),
            bench.delay(),
        )
    };
    round_trip(&mut at(0x2A), &bench);
    let Err(BusError::Transfer(error)) = Bus::write(&mut at(0x2B), Rs::Low, &[X, 0]) else {
        panic!("another address answered");
    };
    assert!(matches!(error.kind(), ErrorKind::NoAcknowledge(_)));
}

#[test]
fn an_i2c_address_has_six_bits() {
    let kept = |address| I2cAddress::new(address).map(I2cAddress::get);
    assert_eq!([0x2A, 0x3F, 0x40].map(kept), [Some(0x2A), Some(0x3F), None]);
}

on_buses! {
    [BusI2c]

    async fn i2c_starts_no_transaction_for_an_empty_read() {
        let bench = watched(ra8816(B::INTERFACE));
        let mut bus = started::<B>(&bench);
        let before = bench.operations();
        AsyncReadBus::read(&mut bus, Rs::High, &mut []).await.unwrap();
        assert_eq!(bench.operations(), before);
    }
}

#[test]
fn spi_keeps_cs_high_for_one_phase_of_the_chips_clock() {
    let (bench, timer) = (Tap::bench(Interface::Spi), Tap::bench(Interface::Spi));
    let spi = bench.spi(5_000_000, embedded_hal::spi::MODE_3);
    let device = ExclusiveDevice::new_no_delay(spi, bench.output(Wire::Cs)).unwrap();
    let mut bus = SpiBus::new(device, timer.delay());
    bus.start(&Protocol::default().with_serial_phase_ns(100))
        .unwrap();
    Bus::write(&mut bus, Rs::High, &[1, 2, 3]).unwrap();
    assert_eq!(timer.now(), 3 * 100);
}

on_buses! {
    [Bus3Wire]

    async fn a_flexible_pin_never_fights_the_chip_and_is_always_taken_back() {
        let mut sweep = Sweep::default();
        while sweep.next_round() {
            let bench = Bench::new(ra8816(B::INTERFACE));
            let [cs, sck] = [Wire::Cs, Wire::Sck].map(|wire| bench.output(wire));
            let mut bus = ThreeWire::new(cs, sck, Flexible::new(&bench, Wire::Sda), bench.delay());
            bus.start(&Protocol::default()).unwrap();
            let read = async || {
                AsyncBus::wait_ns(&mut bus, 10).await;
                AsyncReadBus::read_register(&mut bus, Y).await
            };
            sweep.strike_async(&bench, read).await;
            round_trip_async(&mut bus, &bench).await;
            assert_eq!(bench.model().log().count(ViolationKind::Contention), 0);
        }
    }
}
