//! The real RA8835 driver on a bus and on a port that the library does not know.

use std::cell::Cell;

use embedded_graphics::prelude::*;
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcd_bus::kind::Parallel8;
use lcd_bus::{MemoryMapped, Parallel8080, Port};
use lcd_sim::bench::Fault;
use lcd_sim::ra8835::{Config as Module, Ra8835 as Chip8835};
use lcd_tests::Reference;
use ra8835::{Config, Ra8835, Ra8835Async, TestPicture};

use crate::tap::*;

pub fn panel() -> Bench<Chip8835> {
    watched(Chip8835::new(Module::default().size(48, 32)).unwrap())
}

/// Draws through the driver, and checks the panel.
#[twin(always)]
pub async fn drives_async(bench: &Bench<Chip8835>, bus: impl AsyncBus<Kind = Parallel8>) {
    const CONFIG: Config = Config::new(48, 32);
    let (mut buffer, mut reference) = ([0; CONFIG.buffer_len()], Reference::new(48, 32));
    let mut lcd = Ra8835Async::init(bus, &CONFIG, &mut buffer).await.unwrap();
    TestPicture::new().draw(&mut lcd).unwrap();
    TestPicture::new().draw(&mut reference).unwrap();
    lcd.flush().await.unwrap();
    bench.assert_shows(&reference.picture);
}

/// One 8080 write, as a peripheral would make it.
pub fn cycle(bench: &Bench<impl Model>, rs: Rs, byte: u8, strobe_ns: u32) -> Result<(), Fault> {
    bench.output(Wire::Rs).set_state(rs.into())?;
    bench.port().write(byte)?;
    bench.advance(10);
    bench.output(Wire::Wr).set_low()?;
    bench.advance(strobe_ns.into());
    bench.output(Wire::Wr).set_high()
}

/// A state machine that takes blocks of up to five bytes.
struct Pio(Bench<Chip8835>, Protocol);

impl BusType for Pio {
    type Error = Fault;
    type Kind = Parallel8;
    const BURST: usize = 5;

    fn start(&mut self, protocol: &Protocol) -> Result<(), Fault> {
        self.1 = *protocol;
        Ok(())
    }
}

#[twin(always)]
impl AsyncBus for Pio {
    async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Fault> {
        assert!(bytes.len() <= Self::BURST);
        for &byte in bytes {
            cycle(&self.0, rs, byte, self.1.strobe_ns())?;
            self.0.advance(self.1.rest_ns(rs).into());
        }
        Ok(())
    }

    async fn wait_ns(&mut self, ns: u32) {
        self.0.advance(ns.into());
    }
}

/// Eight pins in one register.
struct Register(lcd_sim::bench::Port);

impl Port for Register {
    type Error = Fault;
    type Width = Parallel8;

    fn write(&mut self, value: u8) -> Result<(), Fault> {
        self.0.write(value)
    }
}

/// A delay that also plays a memory controller: each wait turns the store before it into a cycle.
struct Fsmc<'a> {
    bench: Bench<Chip8835>,
    /// The addresses with RS low and high. The next store changes one from `EMPTY`.
    cells: &'a [Cell<u8>; 2],
}

/// A byte that the test's traffic never contains.
const EMPTY: u8 = 0xDB;

impl DelayNs for Fsmc<'_> {
    fn delay_ns(&mut self, ns: u32) {
        let end = self.bench.now() + u64::from(ns);
        for (cell, rs) in self.cells.iter().zip([Rs::Low, Rs::High]) {
            match cell.replace(EMPTY) {
                EMPTY => {}
                byte => cycle(&self.bench, rs, byte, 150).unwrap(),
            }
        }
        self.bench.advance(end - self.bench.now());
    }
}

#[allow(unsafe_code)]
fn mapped<D: DelayNs>(cells: &'static [Cell<u8>; 2], delay: D) -> MemoryMapped<D> {
    // SAFETY: the cells live for ever, and this thread touches them only between the bus's accesses.
    unsafe { MemoryMapped::new(cells[0].as_ptr(), cells[1].as_ptr(), delay) }
}

fn cells(low: u8, high: u8) -> &'static [Cell<u8>; 2] {
    Box::leak(Box::new([low, high].map(Cell::new)))
}

on_buses! {
    [Bus8080]

    async fn a_users_bus_drives_the_panel() {
        let bench = panel();
        drives_async(&bench, Pio(bench.clone(), Protocol::default())).await;
    }

    async fn a_users_port_drives_the_panel() {
        let bench = panel();
        let [rs, wr] = [Wire::Rs, Wire::Wr].map(|wire| bench.output(wire));
        drives_async(
            &bench,
            Parallel8080::new(Register(bench.port()), rs, wr, bench.delay()),
        )
        .await;
    }

    async fn a_memory_mapped_bus_drives_the_panel() {
        let (bench, cells) = (panel(), cells(EMPTY, EMPTY));
        let delay = lcd_bus::SplitDelay::new(
            Fsmc {
                bench: bench.clone(),
                cells,
            },
            bench.delay(),
        );
        drives_async(&bench, mapped(cells, delay)).await;
    }

    async fn a_memory_mapped_bus_reads_and_can_leave_the_pace_to_the_controller() {
        let (bench, cells) = (Tap::bench(B::INTERFACE), cells(0x11, 0x22));
        let (mut bus, mut read) = (mapped(cells, bench.delay()), [0; 3]);
        bus.start(&Protocol::new(Rs::High, 0, 120, 430)).unwrap();
        AsyncReadBus::read(&mut bus, Rs::Low, &mut read[..1])
            .await
            .unwrap();
        AsyncReadBus::read(&mut bus, Rs::High, &mut read[1..])
            .await
            .unwrap();
        assert_eq!((read, bench.now()), ([0x11, 0x22, 0x22], 3 * 550));
        AsyncBus::write(&mut bus.unpaced(), Rs::High, &[1, 2])
            .await
            .unwrap();
        assert_eq!(
            (cells[0].get(), cells[1].get(), bench.now()),
            (0x11, 2, 3 * 550)
        );
    }
}
