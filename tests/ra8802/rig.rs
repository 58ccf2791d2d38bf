//! What every test here needs.

pub use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
pub use embedded_graphics::{prelude::*, primitives::Rectangle};
pub use lcd_sim::ra8802::{self as sim, Ra8802 as Chip8802};
pub use lcd_sim::wiring::{Bus8080, Wired};
pub use lcd_sim::{Bench, Model, Picture, Transfer, Wire};
pub use lcd_tests::scenes::{self, Screen};
pub use lcd_tests::{Hardship, Reference, on_buses, transcript, watched};
pub use lcd_twin::twin;
#[twin(always)]
pub use ra8802::bus::AsyncBus;
pub use ra8802::registers::Register;
pub use ra8802::{Charset, Chip, Config, Cursor, Error, Ra8802, Ra8802Async, SupportedBus};
pub use ra8802::{Scale, Shortcuts, TextStyle, Tracking};

pub type Rig = Bench<Chip8802>;

/// A chip with each register map.
pub const MAPS: [Chip; 2] = [Chip::Ra8802, Chip::Ra8803];

/// A panel that is quick to simulate: two lines of six half-width characters.
pub const SMALL: Config = Config::new(48, 32).with_charset(Charset::GB2312);

/// The hardware that a configuration describes.
pub fn module<B: Wired>(config: &Config) -> sim::Config {
    let mut buffer = vec![0; config.buffer_len()];
    let layout = config
        .layout()
        .with_orientation(ra8802::Orientation::UPRIGHT);
    let size = ra8802::Frame::new(layout, &mut buffer).unwrap().size();
    let has_pages = config.with_page_flipping().check().is_ok();
    let chip = if has_pages {
        sim::Chip::Ra8803
    } else {
        sim::Chip::Ra8802
    };
    sim::Config::new(B::INTERFACE)
        .chip(chip)
        .size(size.width, size.height)
}

/// That hardware, with its waveform compared between blocking and async.
pub fn panel<B: Wired>(config: &Config) -> Rig {
    watched(Chip8802::new(module::<B>(config)).unwrap())
}

/// That hardware, unwatched.
pub fn quick<B: Wired>(config: &Config) -> Rig {
    Bench::new(Chip8802::new(module::<B>(config)).unwrap())
}

/// That hardware, made less kind.
pub fn afflicted<B: Wired>(config: &Config, hardship: &Hardship<sim::Quirk>) -> Rig {
    let module = hardship.afflict(
        module::<B>(config),
        sim::Config::quirk,
        sim::Config::clock_percent,
    );
    hardship.bench(Chip8802::new(module).unwrap())
}

/// Starts a driver with junk in its buffer, and then a transcript.
#[twin(always)]
pub async fn start_on_async<B: AsyncBus<Kind: SupportedBus>>(
    bench: &Rig,
    bus: B,
    config: Config,
) -> Ra8802Async<'static, B> {
    let buffer = vec![0xA5; config.buffer_len()].leak();
    let lcd = Ra8802Async::init(bus, Box::leak(Box::new(config)), buffer).await;
    transcript(bench);
    lcd.unwrap()
}

/// A new driver, with junk in its buffer, takes over a running chip.
#[twin(always)]
pub async fn resume_on_async<B: AsyncBus<Kind: SupportedBus>>(
    bus: B,
    config: Config,
) -> Ra8802Async<'static, B> {
    let buffer = vec![0xA5; config.buffer_len()].leak();
    let lcd = Ra8802Async::resume(bus, Box::leak(Box::new(config)), buffer).await;
    lcd.unwrap()
}

/// A watched bench with a running driver.
#[twin(always)]
pub async fn start_async<B: Wired<Kind: SupportedBus>>(
    config: Config,
) -> (Rig, Ra8802Async<'static, B>) {
    let bench = panel::<B>(&config);
    let lcd = start_on_async(&bench, B::wire(&bench), config).await;
    (bench, lcd)
}

/// An unwatched bench with a running driver.
#[twin(always)]
pub async fn start_quick_async<B: Wired<Kind: SupportedBus>>(
    config: Config,
) -> (Rig, Ra8802Async<'static, B>) {
    let bench = quick::<B>(&config);
    let lcd = start_on_async(&bench, B::wire(&bench), config).await;
    (bench, lcd)
}

pub const fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// Draws noise in an area of a screen and of its reference.
pub fn scribble(screen: &mut impl Screen, reference: &mut Reference, area: Rectangle, seed: u64) {
    scenes::noise(screen, area, seed);
    scenes::noise(reference, area, seed);
}

/// Draws noise all over a screen, and gives a reference with the same.
pub fn cover(screen: &mut impl Screen, seed: u64) -> Reference {
    let area = screen.bounding_box();
    let mut reference = Reference::new(area.size.width, area.size.height);
    scribble(screen, &mut reference, area, seed);
    reference
}

/// A character's pixels in the stand-in font. Those before U+0300 are half-width.
pub fn glyph(character: char) -> Picture {
    if character < '\u{300}' {
        let rows = lcd_sim::font::glyph_8x16(character).unwrap();
        Picture::from_fn(8, 16, |x, y| rows[y as usize] << x & 0x80 != 0)
    } else {
        let rows = lcd_sim::font::glyph_16x16(character).unwrap();
        Picture::from_fn(16, 16, |x, y| rows[y as usize] << x & 0x8000 != 0)
    }
}

/// Copies a picture over part of another.
pub fn paste(onto: &mut Picture, (left, top): (u32, u32), part: &Picture) {
    for y in 0..part.height() {
        for x in 0..part.width() {
            onto.set(left + x, top + y, part.get(x, y));
        }
    }
}

/// A picture with runs of plain ROM text put over it.
pub fn lettered(mut picture: Picture, runs: &[(u32, u32, &str)]) -> Picture {
    for &(mut x, y, text) in runs {
        for dots in text.chars().map(glyph) {
            paste(&mut picture, (x, y), &dots);
            x += dots.width();
        }
    }
    picture
}

/// Lines of plain ROM text on a [`SMALL`] panel.
pub fn small_text(first: &str, second: &str) -> Picture {
    lettered(Picture::new(48, 32), &[(0, 0, first), (0, 16, second)])
}

/// A register access, or a byte of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Set(u8, u8),
    Other,
    Data(u8),
}

/// The accesses since the last transcript.
pub fn accesses(bench: &Rig) -> Vec<Access> {
    let mut transfers = transcript(bench).into_iter();
    let next = || {
        Some(match transfers.next()? {
            Transfer::Command(address) => match transfers.next()? {
                Transfer::Command(value) => Access::Set(address, value),
                _ => Access::Other,
            },
            Transfer::Data(byte) => Access::Data(byte),
            _ => Access::Other,
        })
    };
    std::iter::from_fn(next).collect()
}

/// The register writes since the last transcript.
pub fn writes(bench: &Rig) -> Vec<(u8, u8)> {
    let pair = |access| match access {
        Access::Set(address, value) => Some((address, value)),
        _ => None,
    };
    accesses(bench).into_iter().filter_map(pair).collect()
}

/// The bytes written to memory since the last transcript.
pub fn data(bench: &Rig) -> Vec<u8> {
    let byte = |transfer| match transfer {
        Transfer::Data(byte) => Some(byte),
        _ => None,
    };
    transcript(bench).into_iter().filter_map(byte).collect()
}

pub fn register(bench: &Rig, address: u8) -> u8 {
    bench.model().register(address).unwrap()
}

pub fn was_ever_out_of_order(bench: &Rig) -> bool {
    let model = bench.model();
    model
        .log()
        .assumptions()
        .iter()
        .any(|it| it.message.contains("out of order"))
}

/// The picture is right, no rule was broken on the way, and the pins are at rest.
#[track_caller]
pub fn assert_right(bench: &Rig, expected: &Picture) {
    bench.assert_clean();
    bench.assert_shows(expected);
    assert!(bench.is_idle());
    assert!(!was_ever_out_of_order(bench), "the windows did not nest");
}
