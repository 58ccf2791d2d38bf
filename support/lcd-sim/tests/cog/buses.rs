//! The parallel and serial buses.

use embedded_hal::digital::InputPin;
use embedded_hal::spi::{MODE_3, SpiBus};
use lcd_sim::Interface::{self, *};
use lcd_sim::ViolationKind::{Contention, Protocol, Timing};
use lcd_sim::Wire::{self, Cs, E, Rd, Rs, Rw, Sck, Sda, Sdi, Sdo, Wr};
use lcd_sim::cog::{ConfigError, Ra8816, Ra8825};
use lcd_sim::{Model, Transfer};

use crate::host::{Host, lit_ra8816, ra8816, ra8825};

fn round_trip<const PART: u16>(host: Host<PART>) {
    let host = host.lit(0x71);
    host.write_at(2, 3, &[0xC1, 0x5A]);
    assert_eq!(
        host.bench.picture().crop(16, 3, 16, 1).to_string(),
        "##.....#.#.##.#.\n"
    );
    host.go_to(2, 3);
    host.set_all(&[(0x14, 0xFF), (0x15, 0x96)]);
    host.bench
        .with_model(|model| model.log_mut().start_transcript());
    assert_eq!((host.read(2), host.get(0x15)), (vec![0xC1, 0x5A], 0x96));
    host.write(&[0x42]);
    let transcript = host
        .bench
        .with_model(|model| model.log_mut().take_transcript());
    use Transfer::{Command, Data, Read, Status};
    assert_eq!(
        transcript,
        [
            Read(0xC1),
            Read(0x5A),
            Command(0x15),
            Status(0x96),
            Data(0x42)
        ]
    );
    assert_eq!(
        host.assumed("high nibble"),
        host.bench.interface().data_width() == 4
    );
    host.bench.assert_clean();
}

#[test]
fn every_bus_writes_and_reads_at_full_speed() {
    for &interface in Interface::ALL.iter().filter(|&&it| it != Ht1621) {
        round_trip(ra8816(interface));
        if interface != I2c {
            round_trip(ra8825(interface));
        }
    }
}

#[test]
fn impossible_modules_are_refused() {
    assert_eq!(Ra8825::new(I2c).unwrap_err(), ConfigError::Bus(I2c));
    assert_eq!(Ra8816::new(Ht1621).unwrap_err(), ConfigError::Bus(Ht1621));
    let chip = || Ra8816::new(I2c).unwrap();
    assert_eq!(
        chip().with_address(0x40).unwrap_err(),
        ConfigError::Address(0x40)
    );
    assert!(chip().with_size(0, 8).is_err() && chip().with_size(144, 65).is_err());
    let error = Ra8825::new(Spi).unwrap().with_size(144, 32).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the chip drives from 1x1 to 128x32 dots, not 144x32"
    );
}

#[test]
fn serial_frames_have_the_datasheets_lengths() {
    for (interface, register, memory) in
        [(ThreeWire, 18, 10), (FourWireA, 17, 9), (FourWireB, 18, 10)]
    {
        let host = ra8816(interface);
        host.pin(Rs, false);
        host.frame(0x10_2C, register);
        assert_eq!(host.register(0x10), 0x2C, "{interface}");
        assert_eq!(host.bench.traffic().clocks, u64::from(register));
        host.write(&[0xA5]);
        assert_eq!(host.bench.traffic().clocks, u64::from(register + memory));
        host.bench.assert_clean();
    }
}

#[test]
fn a_short_frame_is_discarded() {
    for interface in [ThreeWire, FourWireB, Spi] {
        let host = ra8816(interface);
        host.frame(0x10_2C >> 1, 17);
        host.expect(Protocol, "after 17 clocks");
        assert_eq!(host.register(0x10), 0);
        host.set(0x10, 0x2D);
        assert_eq!(host.register(0x10), 0x2D);
    }
}

#[test]
fn only_spi_may_add_clocks_and_no_more_than_seven() {
    let host = ra8816(FourWireB);
    host.frame(0x10_2C << 1, 19);
    host.expect(Protocol, "too many clocks in a frame of 18");

    let host = ra8816(Spi);
    host.frame(0x10_2C << 7, 25);
    host.bench.assert_clean();
    assert!(host.register(0x10) == 0x2C && host.assumed("after the last bit"));
    host.frame(0x1_A5 << 8, 18);
    host.expect(Protocol, "too many clocks in a frame of 10");
}

#[test]
fn an_spi_master_writes_and_reads() {
    let host = ra8825(Spi);
    let mut spi = host.bench.spi(5_000_000, MODE_3);
    let mut transfer = |frame: u32| {
        let mut bytes = (frame << 14).to_be_bytes();
        host.play(&[(Cs, 0, 20)]);
        spi.transfer_in_place(&mut bytes[..3]).unwrap();
        host.play(&[(Cs, 1, 20)]);
        (u32::from_be_bytes(bytes) >> 14) as u8
    };
    transfer(0x14_FF);
    transfer(0x15_6C);
    assert_eq!(transfer(0x2_15_00), 0x6C);
    host.bench.assert_clean();
}

#[test]
fn a_frame_that_starts_with_the_clock_low_is_an_assumption() {
    let host = ra8816(ThreeWire);
    host.set(0x10, 1);
    assert!(!host.assumed("sck low"));
    host.play(&[(Sck, 0, 100)]);
    host.set(0x10, 2);
    assert!(host.assumed("sck low") && host.register(0x10) == 2);
}

/// Plays `steps` with the wait at `index` at its limit, which must pass, and 1 ns short.
fn trips(interface: Interface, steps: &[(Wire, u8, u64)], index: usize, rule: &str) {
    let host = ra8816(interface);
    host.play(steps);
    host.bench.assert_clean();
    let (host, mut steps) = (ra8816(interface), steps.to_vec());
    steps[index].2 -= 1;
    host.play(&steps);
    host.expect(Timing, rule);
}

#[test]
fn serial_timing_is_checked() {
    let steps = [(Cs, 0, 20), (Sck, 0, 100), (Sck, 1, 100), (Sck, 0, 0)];
    for (index, rule) in ["cs setup", "sck low", "sck high"].into_iter().enumerate() {
        trips(ThreeWire, &steps, index, rule);
    }
    for (interface, wire, name) in [
        (ThreeWire, Sda, "data"),
        (FourWireB, Sdi, "data"),
        (FourWireA, Rs, "rs"),
    ] {
        let steps = [
            (Cs, 0, 20),
            (Sck, 0, 100),
            (wire, 0, 20),
            (Sck, 1, 10),
            (wire, 1, 0),
        ];
        trips(interface, &steps, 2, &format!("{name} setup"));
        trips(interface, &steps, 3, &format!("{name} hold"));
    }
}

/// Clocks in two 1 bits, then lowers the clock for the first data bit and waits.
fn start_memory_read(host: &Host<8816>, wait: u64) {
    host.play(&[(Cs, 0, 20)]);
    host.play(&[(Sck, 0, 100), (Sck, 1, 100)].repeat(2));
    host.play(&[(Sck, 0, wait)]);
}

#[test]
fn serial_read_data_takes_time() {
    let host = ra8816(FourWireB);
    start_memory_read(&host, 79);
    host.bench.input(Sdo).is_high().unwrap();
    host.expect(Timing, "read data");
}

#[test]
fn driving_sda_through_a_read_is_contention() {
    let host = ra8816(ThreeWire).lit(0x83);
    embedded_hal::digital::OutputPin::set_high(&mut host.bench.output(Sda)).unwrap();
    start_memory_read(&host, 100);
    host.expect(Contention, "sda");
}

#[test]
fn parallel_timing_is_checked() {
    let steps = [
        (Rs, 0, 0),
        (Cs, 0, 10),
        (Wr, 0, 90),
        (Wr, 1, 10),
        (Cs, 1, 0),
    ];
    for (index, rule) in [
        (1, "address setup"),
        (2, "write strobe"),
        (3, "address hold"),
    ] {
        trips(I8080, &steps, index, rule);
    }
    trips(
        I8080,
        &[(Cs, 0, 10), (Rd, 0, 90), (Rd, 1, 0)],
        1,
        "read strobe",
    );
    for (rs, rest) in [(0, 110), (1, 310)] {
        trips(
            I8080,
            &[
                (Rs, rs, 0),
                (Cs, 0, 10),
                (Wr, 0, 90),
                (Wr, 1, rest),
                (Wr, 0, 0),
            ],
            3,
            "cycle",
        );
    }
    let steps = [
        (Cs, 0, 10),
        (Wr, 0, 90),
        (Wire::D0, 0, 10),
        (Wr, 1, 10),
        (Wire::D0, 1, 0),
    ];
    trips(I8080, &steps, 2, "data setup");
    trips(I8080, &steps, 3, "data hold");

    let steps = [(Rw, 1, 10), (Cs, 0, 0), (E, 1, 90), (E, 0, 10), (Rw, 0, 0)];
    trips(M6800, &steps, 0, "rw setup");
    trips(M6800, &steps, 3, "rw hold");
}

#[test]
fn the_ra8825_needs_no_data_setup() {
    let host = ra8825(I8080);
    host.play(&[(Cs, 0, 10), (Wr, 0, 90), (Wire::D0, 0, 0), (Wr, 1, 10)]);
    host.bench.assert_clean();
}

#[test]
fn half_a_register_access_stays_pending_until_reset() {
    let host = lit_ra8816();
    host.strobe(false, None);
    host.expect(Protocol, "without a register number");
    host.strobe(false, Some(0x10));
    host.write(&[0]);
    host.expect(Protocol, "10h awaits its value");
    host.strobe(false, Some(0x2C));
    assert_eq!(host.register(0x10), 0x2C);

    let host = ra8816(I8080Nibble);
    for nibble in [1, 0, 2] {
        host.strobe(false, Some(nibble));
    }
    let host = host.after_reset();
    host.set(0x0D, 0x21);
    assert_eq!(host.register(0x0D), 0x21);
    host.bench.assert_clean();
}

#[test]
fn a_capture_of_any_bus_replays_to_the_same_picture() {
    for &interface in Interface::ALL.iter().filter(|&&it| it != Ht1621) {
        let host = ra8816(interface).lit(0x8B);
        host.set(0x03, 0x03);
        host.print(b"\xCB\xAE 25");
        host.go_to(0, 0);
        host.read(3);
        let mut capture = Vec::new();
        host.bench.write_vcd(&mut capture).unwrap();

        let mut model = Ra8816::new(interface).unwrap();
        lcd_sim::replay::Replay::new()
            .play(&mut model, capture.as_slice())
            .unwrap();
        assert!(model.log().is_clean(), "{interface}: {}", model.log());
        assert!(model.picture().count_on() > 0 && model.register(0x05) == Some(0));
        host.bench.assert_shows(&model.picture());
    }
}
