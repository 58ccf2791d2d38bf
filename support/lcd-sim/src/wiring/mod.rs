//! Ready-made lcd-bus buses on a bench's wires, each able to read, blocking or async.
//!
//! This is the only part of the simulator that knows lcd-bus. For other wirings, such as one
//! with no RD or reset pin, build the bus from the [`Bench`]'s pins.

mod segment;

use embedded_hal::spi::MODE_3;
use embedded_hal_bus::spi::ExclusiveDevice;
use lcd_bus::kind::{Parallel4, Parallel8, ParallelKind};
use lcd_bus::{
    AsyncReadBus, FourWireA, FourWireB, I2cAddress, I2cBus, Parallel6800, Parallel8080, ReadBus,
    SpiBus, ThreeWire, WithReset,
};
use std::marker::PhantomData;

use crate::bench::{self, Delay, Fault, Input, Output};
use crate::{Bench, Interface, Model, Wire};
pub use segment::{Bus1621, Bus1621Spi};

/// A bench's data wires as an lcd-bus port of width `W`.
#[derive(Debug)]
pub struct DataPort<W>(bench::Port, PhantomData<W>);

impl<W: ParallelKind> DataPort<W> {
    /// Takes the bench's data wires.
    pub fn new<M: Model + ?Sized>(bench: &Bench<M>) -> Self {
        Self(bench.port(), PhantomData)
    }
}

impl<W: ParallelKind> lcd_bus::Port for DataPort<W> {
    type Error = Fault;
    type Width = W;

    fn write(&mut self, value: u8) -> Result<(), Fault> {
        self.0.write(value)
    }

    fn drive(&mut self) -> Result<(), Fault> {
        self.0.drive()
    }
}

impl<W: ParallelKind> lcd_bus::ReadPort for DataPort<W> {
    fn listen(&mut self) -> Result<(), Fault> {
        self.0.release()
    }

    fn sample(&mut self) -> Result<u8, Fault> {
        self.0.read()
    }
}

/// A RAiO bus that can be built on a bench, for code that is generic over buses.
pub trait Wired: ReadBus + AsyncReadBus + Sized {
    /// What the model has to be strapped for.
    const INTERFACE: Interface;

    /// Takes the bench's wires.
    ///
    /// # Panics
    ///
    /// Panics if the model is strapped for another bus, or if a pin is set to fail at once.
    fn wire<M: Model + ?Sized>(bench: &Bench<M>) -> Self;
}

type Sda = lcd_bus::OpenDrain<bench::OpenDrain>;
type Pins8080<W> = Parallel8080<DataPort<W>, Output, Output, Delay, Output, Output>;
type Pins6800<W> = Parallel6800<DataPort<W>, Output, Output, Delay, Output, Output>;

fn pins_8080<W: ParallelKind>(bench: &Bench<dyn Model>) -> Pins8080<W> {
    let [rs, wr, cs, rd] = [Wire::Rs, Wire::Wr, Wire::Cs, Wire::Rd].map(|wire| bench.output(wire));
    Parallel8080::new(DataPort::new(bench), rs, wr, bench.delay())
        .with_cs(cs)
        .with_rd(rd)
}

fn pins_6800<W: ParallelKind>(bench: &Bench<dyn Model>) -> Pins6800<W> {
    let [rs, e, cs, rw] = [Wire::Rs, Wire::E, Wire::Cs, Wire::Rw].map(|wire| bench.output(wire));
    Parallel6800::new(DataPort::new(bench), rs, e, bench.delay())
        .with_cs(cs)
        .with_rw(rw)
}

fn sda(bench: &Bench<dyn Model>) -> Sda {
    lcd_bus::OpenDrain(bench.open_drain(Wire::Sda))
}

macro_rules! buses {
    ($($what:literal $alias:ident $method:ident $interface:ident: $bus:ty = $build:expr;)*) => {
        $(
            #[doc = concat!($what, ", with a reset pin.")]
            pub type $alias = WithReset<$bus, Output>;

            impl Wired for $alias {
                const INTERFACE: Interface = Interface::$interface;

                #[track_caller]
                fn wire<M: Model + ?Sized>(bench: &Bench<M>) -> Self {
                    let strapped = bench.interface();
                    assert!(strapped == Self::INTERFACE, "the model is strapped for {strapped}, not {}", Self::INTERFACE);
                    let build: fn(&Bench<dyn Model>) -> $bus = $build;
                    WithReset::new(build(&bench.erased()), bench.output(Wire::Rst))
                }
            }
        )*

        /// Buses for the RAiO drivers. Each panics if the model is strapped for another.
        impl<M: Model + ?Sized> Bench<M> {
            $(
                #[doc = concat!($what, ", with a reset pin.")]
                #[track_caller]
                pub fn $method(&self) -> $alias {
                    Wired::wire(self)
                }
            )*
        }
    };
}

buses! {
    "An 8-bit 8080 bus" Bus8080 bus_8080 I8080: Pins8080<Parallel8> = pins_8080;
    "An 8-bit 6800 bus" Bus6800 bus_6800 M6800: Pins6800<Parallel8> = pins_6800;
    "A 4-bit 8080 bus" Bus8080Nibble bus_8080_nibble I8080Nibble: Pins8080<Parallel4> = pins_8080;
    "A 4-bit 6800 bus" Bus6800Nibble bus_6800_nibble M6800Nibble: Pins6800<Parallel4> = pins_6800;
    "A 3-wire bus" Bus3Wire bus_3wire ThreeWire: ThreeWire<Output, Output, Sda, Delay> = |bench| {
        ThreeWire::new(bench.output(Wire::Cs), bench.output(Wire::Sck), sda(bench), bench.delay())
    };
    "A 4-wire A bus" Bus4WireA bus_4wire_a FourWireA: FourWireA<Output, Output, Sda, Output, Delay> = |bench| {
        let [cs, sck, rs] = [Wire::Cs, Wire::Sck, Wire::Rs].map(|wire| bench.output(wire));
        FourWireA::new(cs, sck, sda(bench), rs, bench.delay())
    };
    "A 4-wire B bus" Bus4WireB bus_4wire_b FourWireB: FourWireB<Output, Output, Output, Delay, Input> = |bench| {
        let [cs, sck, sdi] = [Wire::Cs, Wire::Sck, Wire::Sdi].map(|wire| bench.output(wire));
        FourWireB::new(cs, sck, sdi, bench.delay()).with_sdo(bench.input(Wire::Sdo))
    };
    "Hardware SPI at 500 kHz" BusSpi bus_spi Spi: SpiBus<ExclusiveDevice<bench::Spi, Output, Delay>, Delay> = |bench| {
        let device = ExclusiveDevice::new(bench.spi(500_000, MODE_3), bench.output(Wire::Cs), bench.delay());
        SpiBus::new(device.expect("cs failed while the bus was being built"), bench.delay())
    };
    "I2C at 400 kHz to address 3Fh" BusI2c bus_i2c I2c: I2cBus<bench::I2c, Delay> = |bench| {
        I2cBus::new(bench.i2c(400_000), I2cAddress::ALL_HIGH, bench.delay())
    };
}
