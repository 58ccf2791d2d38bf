//! What the tests share.

use core::convert::Infallible;

use embedded_hal_bus::spi::DeviceError;
use ga1621::bus::{AsyncSegmentBus, BusError, SegmentBus};
use ga1621::{Config, Frame, Glass, TextError};
use lcd_sim::bench::{Fault, Operation};
use lcd_sim::ga1621::{self as model, Face};
use lcd_sim::wiring::{Bus1621, Bus1621Spi};
use lcd_sim::{Model, Picture, Transfer, Wire};
use lcd_twin::twin;

#[twin(always)]
use ga1621::Ga1621Async;

pub type Bench = lcd_sim::Bench<model::Ga1621>;

/// A bus that can be built on a bench.
pub trait Wiring: SegmentBus + AsyncSegmentBus {
    const IS_SPI: bool;

    fn wire(bench: &Bench) -> Self;

    /// The HAL's error inside the bus's. Panics if the bus blames the wrong wire.
    fn cause(error: Self::Error) -> Fault;
}

impl Wiring for Bus1621 {
    const IS_SPI: bool = false;

    fn wire(bench: &Bench) -> Self {
        bench.bus_1621()
    }

    fn cause(error: BusError<Fault>) -> Fault {
        let BusError::Pin(blamed, fault @ Fault::Injected { operation, .. }) = error else {
            panic!("{error} names no pin");
        };
        let (Operation::Set(wire) | Operation::Get(wire)) = operation else {
            panic!("{operation} is not a pin's");
        };
        assert_eq!(format!("{blamed:?}"), format!("{wire:?}"));
        fault
    }
}

impl Wiring for Bus1621Spi {
    const IS_SPI: bool = true;

    fn wire(bench: &Bench) -> Self {
        bench.bus_1621_spi()
    }

    fn cause(error: BusError<DeviceError<Fault, Fault>, Infallible>) -> Fault {
        match error {
            BusError::Transfer(DeviceError::Spi(fault) | DeviceError::Cs(fault)) => fault,
            _ => panic!("{error} is not the device's"),
        }
    }
}

fn model_glass(glass: &Glass) -> model::Glass {
    model::Glass::from_name(glass.name()).unwrap_or_default()
}

fn chip(glass: &Glass) -> model::Ga1621 {
    model::Ga1621::new().with_glass(model_glass(glass))
}

pub fn bench(glass: &Glass) -> Bench {
    Bench::new(chip(glass))
}

pub fn afflicted(hardship: &lcd_tests::Hardship<model::Quirk>) -> Bench {
    let chip = model::Ga1621::new();
    hardship.bench(hardship.afflict(
        chip,
        model::Ga1621::with_quirk,
        model::Ga1621::with_clock_percent,
    ))
}

/// A driver whose wires must move alike in the blocking and the async form of a test.
#[twin(always)]
pub async fn start_async<B: Wiring>(config: Config) -> (Bench, Ga1621Async<B>) {
    start_on_async(lcd_tests::watched(chip(config.glass())), config).await
}

/// The same without the recording, for long runs.
#[twin(always)]
pub async fn start_unwatched_async<B: Wiring>(config: Config) -> (Bench, Ga1621Async<B>) {
    start_on_async(bench(config.glass()), config).await
}

#[twin(always)]
async fn start_on_async<B: Wiring>(bench: Bench, config: Config) -> (Bench, Ga1621Async<B>) {
    let lcd = Ga1621Async::init(B::wire(&bench), &config).await.unwrap();
    (bench, lcd)
}

/// What the model's glass reads.
pub fn text(bench: &Bench) -> String {
    bench.model().face().text()
}

/// A frame as the model's glass would show it.
pub fn face(frame: &Frame) -> Face {
    let nibbles = frame.nibbles();
    let picture = Picture::from_fn(32, 4, |x, y| nibbles[x as usize] >> y & 1 != 0);
    Face::new(model_glass(frame.glass()), picture)
}

/// What `glass` reads after `draw`, which starts with every segment on and must leave it so if it fails.
pub fn shown(
    glass: &'static Glass,
    draw: impl FnOnce(&mut Frame) -> Result<(), TextError>,
) -> Result<String, TextError> {
    use embedded_graphics::{pixelcolor::BinaryColor, prelude::DrawTarget};

    let mut frame = Frame::new(glass);
    let Ok(()) = frame.clear(BinaryColor::On);
    let outcome = draw(&mut frame);
    if outcome.is_err() {
        assert_eq!(
            frame.nibbles(),
            [0xF; 32],
            "a failed call changed the frame"
        );
    }
    outcome.map(|()| face(&frame).text())
}

/// Starts noting the commands and nibbles that the chip receives.
pub fn listen(bench: &Bench) {
    lcd_tests::transcript(bench);
}

/// The commands since the last call, or since [`listen`].
pub fn commands(bench: &Bench) -> Vec<u8> {
    let transcript = lcd_tests::transcript(bench);
    let code = |transfer| match transfer {
        Transfer::Command(code) => Some(code),
        _ => None,
    };
    transcript.into_iter().filter_map(code).collect()
}

/// Checks for no violation, no guess relied on, and no wire asserted.
#[track_caller]
pub fn assert_faultless(bench: &Bench) {
    bench.assert_clean();
    assert_eq!(bench.model().log().assumptions(), []);
    assert!(bench.is_idle());
}

pub fn vcd(bench: &Bench) -> String {
    let mut file = Vec::new();
    bench.write_vcd(&mut file).unwrap();
    String::from_utf8(file).unwrap()
}

/// Each frame on a recording bench, as the level of DATA at each rise of WR.
pub fn frames(bench: &Bench) -> Vec<String> {
    let file = vcd(bench);
    let [cs, wr, data] = [Wire::Cs, Wire::Wr, Wire::Data].map(|wire| vcd_id(&file, wire));
    let (mut frames, mut open, mut bit) = (Vec::new(), None::<String>, "1");
    for change in file.lines().filter_map(|line| line.split_at_checked(1)) {
        match change {
            ("0", wire) if wire == cs => open = Some(String::new()),
            ("1", wire) if wire == cs => frames.extend(open.take().filter(|bits| !bits.is_empty())),
            ("1", wire) if wire == wr => open.iter_mut().for_each(|bits| bits.push_str(bit)),
            (level @ ("0" | "1"), wire) if wire == data => bit = level,
            _ => {}
        }
    }
    frames
}

/// The code that stands for a wire in a VCD file.
pub fn vcd_id(file: &str, wire: Wire) -> &str {
    let suffix = format!(" {wire} $end");
    let declaration = file.lines().find_map(|line| line.strip_suffix(&suffix));
    declaration.unwrap().rsplit(' ').next().unwrap()
}
