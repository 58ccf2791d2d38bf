//! The I2C and SPI masters, bit by bit.

use embedded_hal::{
    i2c::{I2c, NoAcknowledgeSource},
    spi::{MODE_0, MODE_1, MODE_2, MODE_3, SpiBus},
};
use lcd_sim::{Bench, Interface, Wire, bench::Fault, poll_then_drop};

use crate::probe::Probe;

fn i2c_slave(replies: &'static str) -> Bench<Probe> {
    let bench = Probe::bench(Interface::I2c);
    bench.with_model(|probe| probe.replies = Some((Wire::Scl, Wire::Sda, replies)));
    bench
}

/// Checks the traffic: `S` and `P` for start and stop, and a digit for each whole clock pulse.
#[track_caller]
fn assert_i2c(bench: &Bench<Probe>, expected: &str) {
    let mut seen = String::new();
    for &(_, before, after) in bench
        .model()
        .changes
        .iter()
        .filter(|it| it.2.is_high(Wire::Scl))
    {
        let sda = usize::from(after.is_high(Wire::Sda));
        if before.is_low(Wire::Scl) {
            seen.push(['0', '1'][sda]);
        } else {
            if seen.ends_with(['0', '1']) {
                seen.pop();
            }
            seen.push(['S', 'P'][sda]);
        }
    }
    assert_eq!(seen, expected.replace(' ', ""));
    assert!(bench.is_idle());
    bench.assert_clean();
}

#[test]
fn i2c_writes_then_reads() {
    let bench = i2c_slave("--------0 --------0 - --------0 01011010- 11110000-");
    let mut read = [0; 2];
    bench
        .i2c(100_000)
        .write_read(0x3C, &[0x81], &mut read)
        .unwrap();
    assert_eq!(read, [0x5A, 0xF0]);
    assert_i2c(
        &bench,
        "S 01111000 0 10000001 0 S 01111001 0 01011010 0 11110000 1 P",
    );
    let rises: Vec<_> = bench
        .model()
        .edges(Wire::Scl, true)
        .map(|it| it.0)
        .collect();
    assert_eq!(rises[1] - rises[0], 10_000);
}

#[test]
fn i2c_reports_what_was_not_acknowledged() {
    for (replies, source, traffic) in [
        ("", NoAcknowledgeSource::Address, "S 01111000 1 P"),
        (
            "--------0",
            NoAcknowledgeSource::Data,
            "S 01111000 0 00000001 1 P",
        ),
    ] {
        let bench = i2c_slave(replies);
        assert_eq!(
            bench.i2c(400_000).write(0x3C, &[1, 2]),
            Err(Fault::NoAcknowledge(source))
        );
        assert_i2c(&bench, traffic);
    }
    let bench = i2c_slave("");
    bench.stick(Wire::Sda, false);
    assert_eq!(bench.i2c(400_000).write(0x3C, &[1]), Err(Fault::BusHeld));
}

#[test]
fn a_dropped_i2c_write_ends_with_a_stop() {
    let bench = i2c_slave("--------0 --------0");
    let mut i2c = bench.i2c(400_000);
    assert_eq!(
        poll_then_drop(
            embedded_hal_async::i2c::I2c::write(&mut i2c, 0x3C, &[1, 2]),
            1
        ),
        None
    );
    assert_i2c(&bench, "S 01111000 0 00000001 0 P");
}

/// The bits on `data` at each edge that takes `clock` to `high`, after the master was set up.
fn bits(bench: &Bench<Probe>, clock: Wire, high: bool, data: Wire) -> String {
    let probe = bench.model();
    probe
        .edges(clock, high)
        .filter(|it| it.0 > 0)
        .map(|it| if it.1.is_high(data) { '1' } else { '0' })
        .collect()
}

#[test]
fn spi_modes() {
    for (mode, rests_high, samples_on_rise) in [
        (MODE_0, false, true),
        (MODE_1, false, false),
        (MODE_2, true, false),
        (MODE_3, true, true),
    ] {
        let bench = Probe::bench(Interface::Spi);
        bench.spi(1_000_000, mode).write(&[0xA6, 0x01]).unwrap();
        assert_eq!(
            bits(&bench, Wire::Sck, samples_on_rise, Wire::Sdi),
            "1010011000000001"
        );
        assert_eq!(
            (bench.levels().is_high(Wire::Sck), bench.now()),
            (rests_high, 16_020)
        );
    }
}

#[test]
fn spi_reads_while_it_writes() {
    let bench = Probe::bench(Interface::Spi);
    bench.with_model(|probe| probe.replies = Some((Wire::Sck, Wire::Sdo, "01011010 00001111")));
    let mut read = [0; 2];
    bench
        .spi(1_000_000, MODE_3)
        .transfer(&mut read, &[0x81])
        .unwrap();
    assert_eq!(read, [0x5A, 0x0F]);
    assert_eq!(bits(&bench, Wire::Sck, true, Wire::Sdi), "1000000111111111");
}

#[test]
fn a_dropped_spi_write_stops_between_bytes() {
    let bench = Probe::bench(Interface::Ht1621);
    let mut spi = bench.spi(100_000, MODE_3);
    assert_eq!(
        poll_then_drop(
            embedded_hal_async::spi::SpiBus::write(&mut spi, &[0xA6, 0x01]),
            1
        ),
        None
    );
    assert_eq!(bits(&bench, Wire::Wr, true, Wire::Data), "10100110");
    assert!(bench.is_idle());
}

#[test]
fn i2c_joins_two_writes_unless_it_has_the_habit_of_a_hal_that_does_not() {
    use embedded_hal::i2c::Operation::Write;
    use lcd_sim::bench::Habit::*;
    let replies = "-------- 0 -------- 0 -------- 0";
    let twice = "-------- 0 -------- 0 - -------- 0 -------- 0";
    for (habit, replies, between) in [
        (None, replies, ""),
        (Some(I2cRestartsBetweenWrites), twice, "S 01111110 0"),
        (Some(I2cStopsBetweenOperations), twice, "P S 01111110 0"),
    ] {
        let bench = i2c_slave(replies);
        habit.into_iter().for_each(|habit| bench.adopt(habit));
        bench
            .i2c(400_000)
            .transaction(0x3F, &mut [Write(&[0x80]), Write(&[0x01])])
            .unwrap();
        assert_i2c(
            &bench,
            &format!("S 01111110 0 10000000 0 {between} 00000001 0 P"),
        );
    }
    let bench = i2c_slave("");
    bench.adopt(I2cTakesShortOperations);
    assert_eq!(
        bench.i2c(400_000).write(0x3F, &[0; 256]),
        Err(Fault::TooLong)
    );
}

#[test]
fn i2c_that_runs_from_interrupts_has_sent_everything_when_it_is_dropped() {
    let bench = i2c_slave("-------- 0 -------- 0 -------- 0");
    bench.adopt(lcd_sim::bench::Habit::I2cRunsFromInterrupts);
    let mut i2c = bench.i2c(400_000);
    let write = embedded_hal_async::i2c::I2c::write(&mut i2c, 0x3F, &[0x0F, 0x0D]);
    assert_eq!(poll_then_drop(write, 1), None);
    assert_i2c(&bench, "S 01111110 0 00001111 0 00001101 0 P");
}
