//! What every test here needs.

pub use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
pub use embedded_graphics::{prelude::*, primitives::Rectangle};
pub use lcd_sim::ra8835::{Config as Module, Quirk, Ra8835 as Chip8835};
pub use lcd_sim::wiring::{Bus8080, Wired};
pub use lcd_sim::{Bench, Model, Picture, Transfer, Wire};
pub use lcd_tests::scenes::{self, Screen};
pub use lcd_tests::{Hardship, Reference, on_buses, transcript, watched};
pub use lcd_twin::twin;
pub use ra8835::bus::kind::Parallel8;
pub use ra8835::{
    Config, Cursor, Error, Layer, Layers, Mix, Ra8835, Ra8835Async, Shortcuts, Visibility,
};

pub type Rig = Bench<Chip8835>;

/// A panel that is quick to simulate: 6 characters by 4.
pub const SMALL: Config = Config::new(48, 32);

/// A bus that the chip has.
pub trait Parallel: Wired<Kind = Parallel8> {}

impl<B: Wired<Kind = Parallel8>> Parallel for B {}

/// The driver's default module: 32 KiB, 10 MHz, and the slower timing of a 3 V supply.
pub fn module<B: Wired>(width: u32, height: u32) -> Module {
    Module::new(B::INTERFACE)
        .size(width, height)
        .ram_bytes(32 * 1024)
        .supply(lcd_sim::ra8835::Supply::V3)
}

pub fn chip(module: Module) -> Chip8835 {
    Chip8835::new(module).unwrap()
}

pub fn afflicted(module: Module, hardship: &Hardship<Quirk>) -> Rig {
    hardship.bench(chip(hardship.afflict(
        module,
        Module::quirk,
        Module::clock_percent,
    )))
}

/// A [`SMALL`] panel, watched.
pub fn small<B: Wired>() -> Rig {
    watched(chip(module::<B>(48, 32)))
}

/// A buffer of the right size, with junk in it.
pub fn buffer(config: &Config) -> &'static mut [u8] {
    vec![0xA5; config.buffer_len()].leak()
}

/// Starts a driver with `N` frames, and then a transcript.
#[twin(always)]
pub async fn start_async<B: Parallel, const N: usize>(
    bench: &Rig,
    config: Config,
) -> Ra8835Async<'static, B, N> {
    let buffer = if N == 0 { &mut [] } else { buffer(&config) };
    let lcd = Ra8835Async::init_layered(B::wire(bench), Box::leak(Box::new(config)), buffer).await;
    transcript(bench);
    lcd.unwrap()
}

/// The microcontroller loses its RAM, and a new driver takes the chip over.
#[twin(always)]
pub async fn resume_async<B: Parallel, const N: usize>(
    lcd: Ra8835Async<'static, B, N>,
) -> Ra8835Async<'static, B, N> {
    let config = lcd.config();
    let buffer = if N == 0 { &mut [] } else { buffer(config) };
    let lcd = Ra8835Async::resume_layered(lcd.release(), config, buffer).await;
    lcd.unwrap()
}

/// Draws noise all over a screen, and gives the picture that it should make.
pub fn noise(screen: &mut impl Screen, seed: u64) -> Picture {
    let area = screen.bounding_box();
    let mut reference = Reference::new(area.size.width, area.size.height);
    scenes::noise(screen, area, seed);
    scenes::noise(&mut reference, area, seed);
    reference.picture
}

/// Lines of ROM text in cells of the given size.
pub fn lettering(size: (u32, u32), cell: (u32, u32), lines: &[&str]) -> Picture {
    Picture::from_fn(size.0, size.1, |x, y| {
        let line = lines.get((y / cell.1) as usize);
        let character = line.and_then(|line| line.chars().nth((x / cell.0) as usize));
        let rows = lcd_sim::font::glyph_5x7(character.unwrap_or(' ')).unwrap();
        rows.get((y % cell.1) as usize)
            .is_some_and(|row| row << (x % cell.0) & 0x80 != 0)
    })
}

/// Lines of ROM text on a [`SMALL`] panel.
pub fn small_text(lines: &[&str]) -> Picture {
    lettering((48, 32), (8, 8), lines)
}

pub fn combine(first: &Picture, second: &Picture, rule: impl Fn(bool, bool) -> bool) -> Picture {
    Picture::from_fn(first.width(), first.height(), |x, y| {
        rule(first.get(x, y), second.get(x, y))
    })
}

pub fn or(first: &Picture, second: &Picture) -> Picture {
    combine(first, second, |a, b| a | b)
}

/// Each command since the last transcript, with its parameters after it.
pub fn commands(bench: &Rig) -> Vec<Vec<u8>> {
    let mut commands: Vec<Vec<u8>> = Vec::new();
    for transfer in transcript(bench) {
        match transfer {
            Transfer::Command(opcode) => commands.push(vec![opcode]),
            Transfer::Data(byte) => commands.last_mut().unwrap().push(byte),
            _ => {}
        }
    }
    commands
}

/// Whether the traffic has relied on something that no datasheet says.
pub fn assumes(bench: &Rig, words: &str) -> bool {
    let model = bench.model();
    let mut assumptions = model.log().assumptions().iter();
    assumptions.any(|it| it.message.contains(words))
}
