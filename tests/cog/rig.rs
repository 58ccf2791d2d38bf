//! What every test here needs.

pub use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
pub use embedded_graphics::{prelude::*, primitives::Rectangle};
pub use lcd_sim::cog::{Cog as Module, Quirk};
pub use lcd_sim::wiring::{Bus3Wire, Bus8080, Wired};
pub use lcd_sim::{Bench, Interface, Model, Picture, Transfer, Wire};
pub use lcd_tests::scenes::{self, Screen};
pub use lcd_tests::{Hardship, Reference, on_buses, transcript, watched};
pub use lcd_twin::twin;
pub use ra8816::{
    Bitmap, ConfigError, Cursor, Direction, Error, Gpio, Interrupts, Keypad, Marquee, Mirror,
    Orientation, Pace, PinState, Scroll, Shortcuts, Speed, Tracking, WakeSources,
};

pub const MS: u64 = 1_000_000;
/// One scan of the glass, at 60 Hz.
pub const FRAME: u64 = 16_666_667;

/// A module of names that mean the same for either chip.
macro_rules! chip {
    ($name:ident, $lcd:ident, $lcd_async:ident, $size:expr, $has_text:expr, $kinds:path) => {
        #[allow(unused_imports)]
        pub mod $name {
            pub use ::$name::{Bias, Config, Regulator, $lcd as Lcd, $lcd_async as LcdAsync};

            pub use $kinds as Kinds;

            use super::*;

            pub type Chip = lcd_sim::cog::$lcd;
            pub type Rig = Bench<Chip>;

            /// The largest panel.
            pub const FULL: (u32, u32) = $size;
            pub const HAS_TEXT: bool = $has_text;
            /// A panel that is quick to simulate.
            pub const SMALL: Config = Config::new(48, 32);

            pub fn module<B: Wired>(width: u32, height: u32) -> Chip {
                let chip = Chip::new(B::INTERFACE).unwrap();
                chip.with_size(width, height).unwrap()
            }

            pub fn afflicted<B: Wired>(width: u32, height: u32, hardship: &Hardship<Quirk>) -> Rig {
                let (chip, mut hardship) = (module::<B>(width, height), hardship.clone());
                // No default suits that chip too, so `init` refuses it. `i2c.rs` tests the opt-in.
                (hardship.quirks).retain(|&quirk| quirk != Quirk::NacksRegisterValue);
                hardship.bench(hardship.afflict(chip, Chip::with_quirk, Chip::with_clock_percent))
            }

            /// Starts a driver, with junk in its buffer, and then a transcript.
            #[twin(always)]
            pub async fn start_async<B: Wired<Kind: $kinds>>(
                bench: &Rig,
                config: Config,
            ) -> LcdAsync<'static, B> {
                let buffer = vec![0xA5; config.buffer_len()].leak();
                let lcd = LcdAsync::init(B::wire(bench), Box::leak(Box::new(config)), buffer).await;
                transcript(bench);
                lcd.unwrap()
            }

            /// A new driver for a running chip, as after the microcontroller's deep sleep.
            #[twin(always)]
            pub async fn resume_async<B: Wired<Kind: $kinds>>(
                old: LcdAsync<'static, B>,
            ) -> LcdAsync<'static, B> {
                let config = old.config();
                let buffer = vec![0xA5; config.buffer_len()].leak();
                (LcdAsync::resume(old.release(), config, buffer).await).unwrap()
            }

            /// A watched [`SMALL`] panel and its driver.
            #[twin(always)]
            pub async fn small_async<B: Wired<Kind: $kinds>>() -> (Rig, LcdAsync<'static, B>) {
                let bench = watched(module::<B>(48, 32));
                let lcd = start_async(&bench, SMALL).await;
                (bench, lcd)
            }

            /// As [`small`], with noise on the glass.
            #[twin(always)]
            pub async fn noisy_async<B: Wired<Kind: $kinds>>()
            -> (Rig, LcdAsync<'static, B>, Picture) {
                let (bench, mut lcd) = small_async::<B>().await;
                let picture = noise(&mut lcd, 1);
                lcd.flush().await.unwrap();
                transcript(&bench);
                (bench, lcd, picture)
            }
        }
    };
}

/// The chips' modules, apart from the crates whose names they have.
pub mod chips {
    use super::*;

    chip!(
        ra8816,
        Ra8816,
        Ra8816Async,
        (144, 64),
        true,
        lcd_bus::kind::Kind
    );
    chip!(
        ra8825,
        Ra8825,
        Ra8825Async,
        (128, 32),
        false,
        ::ra8825::SupportedBus
    );
}

/// Puts items in a module for each chip, with that chip's names in scope. There, `on_every_bus!`
/// is `on_buses!` with all the buses that the chip has.
macro_rules! for_chips {
    (@one $module:ident $chip:ident $buses:ident $($items:tt)*) => {
        mod $module {
            #[allow(unused_imports)]
            use crate::rig::{chips::$chip::*, $buses as on_every_bus};
            use super::*;

            $($items)*
        }
    };
    ($($items:tt)*) => {
        for_chips!(@one on_ra8816 ra8816 on_ra8816_buses $($items)*);
        for_chips!(@one on_ra8825 ra8825 on_ra8825_buses $($items)*);
    };
}

macro_rules! on_ra8825_buses {
    ($($tests:tt)*) => {
        on_buses! {
            [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble, Bus3Wire, Bus4WireA, Bus4WireB, BusSpi]
            $($tests)*
        }
    };
}

macro_rules! on_ra8816_buses {
    ($($tests:tt)*) => {
        on_buses! {
            [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble, Bus3Wire, Bus4WireA, Bus4WireB, BusSpi, BusI2c]
            $($tests)*
        }
    };
}

pub(crate) use {on_ra8816_buses, on_ra8825_buses};

pub fn rect(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn inside(area: &Rectangle, x: u32, y: u32) -> bool {
    area.contains(Point::new(x as i32, y as i32))
}

/// Draws noise all over a screen, and gives the picture that it should make.
pub fn noise(screen: &mut impl Screen, seed: u64) -> Picture {
    let area = screen.bounding_box();
    scenes::noise(screen, area, seed);
    noise_picture(area.size.width, area.size.height, seed)
}

pub fn noise_picture(width: u32, height: u32, seed: u64) -> Picture {
    let mut reference = Reference::new(width, height);
    scenes::noise(&mut reference, rect(0, 0, width, height), seed);
    reference.picture
}

pub fn bitmap(picture: &Picture) -> Bitmap<'_> {
    Bitmap::new(picture.as_bytes(), picture.width() as u16).unwrap()
}

/// A picture whose pixels in `area` are `dot(x, y)`, counted from the area's corner.
pub fn patched(picture: &Picture, area: &Rectangle, dot: impl Fn(u32, u32) -> bool) -> Picture {
    let (left, top) = (area.top_left.x as u32, area.top_left.y as u32);
    Picture::from_fn(picture.width(), picture.height(), |x, y| {
        if inside(area, x, y) {
            dot(x - left, y - top)
        } else {
            picture.get(x, y)
        }
    })
}

pub fn inverted(picture: &Picture, area: &Rectangle) -> Picture {
    Picture::from_fn(picture.width(), picture.height(), |x, y| {
        picture.get(x, y) ^ inside(area, x, y)
    })
}

pub const MIRRORS: [Mirror; 4] = [
    Mirror::None,
    Mirror::Horizontal,
    Mirror::Vertical,
    Mirror::Both,
];

pub fn mirrored(picture: &Picture, mirror: Mirror) -> Picture {
    let (width, height) = picture.size();
    Picture::from_fn(width, height, |x, y| match mirror {
        Mirror::None => picture.get(x, y),
        Mirror::Horizontal => picture.get(width - 1 - x, y),
        Mirror::Vertical => picture.get(x, height - 1 - y),
        Mirror::Both => picture.get(width - 1 - x, height - 1 - y),
    })
}

pub const DIRECTIONS: [Direction; 4] = [
    Direction::Right,
    Direction::Left,
    Direction::Down,
    Direction::Up,
];

/// A picture with `belt` seen through `window`, after the belt has gone round by `dots`.
pub fn turned(
    picture: &Picture,
    window: &Rectangle,
    belt: &Picture,
    direction: Direction,
    dots: u32,
) -> Picture {
    let (width, height) = belt.size();
    patched(picture, window, |x, y| match direction {
        Direction::Left => belt.get((x + dots) % width, y),
        Direction::Right => belt.get((x + width - dots % width) % width, y),
        Direction::Up => belt.get(x, (y + dots) % height),
        Direction::Down => belt.get(x, (y + height - dots % height) % height),
    })
}

/// A picture whose `window` has gone round by `dots`.
pub fn scrolled(picture: &Picture, window: &Rectangle, direction: Direction, dots: u32) -> Picture {
    let (Point { x, y }, Size { width, height }) = (window.top_left, window.size);
    turned(
        picture,
        window,
        &picture.crop(x as u32, y as u32, width, height),
        direction,
        dots,
    )
}

/// The rows of a character in the model's stand-in ROM, from bit 15, and its width.
pub fn glyph(character: char) -> ([u16; 16], u32) {
    if character == ' ' {
        ([0; 16], 8)
    } else if character.is_ascii() {
        (
            lcd_sim::font::glyph_8x16(character)
                .unwrap()
                .map(|row| u16::from(row) << 8),
            8,
        )
    } else {
        (lcd_sim::font::glyph_16x16(character).unwrap(), 16)
    }
}

/// A picture with lines of regular ROM text on it, from (`left`, `top`).
pub fn lettered(picture: &Picture, left: i32, top: i32, lines: &[&str]) -> Picture {
    let mut picture = picture.clone();
    for (line, y) in lines.iter().zip((top..).step_by(16)) {
        let mut x = left;
        for (rows, width) in line.chars().map(glyph) {
            picture = patched(&picture, &rect(x, y, width, 16), |x, y| {
                rows[y as usize] << x & 0x8000 != 0
            });
            x += width as i32;
        }
    }
    picture
}

/// The register writes since the last transcript, as number and value.
pub fn writes<const PART: u16>(bench: &Bench<Module<PART>>) -> Vec<[u8; 2]> {
    let (mut pairs, mut number) = (Vec::new(), None);
    for transfer in transcript(bench) {
        match (transfer, number.take()) {
            (Transfer::Command(byte), None) => number = Some(byte),
            (Transfer::Command(value), Some(number)) => pairs.push([number, value]),
            _ => {}
        }
    }
    pairs
}

pub fn register<const PART: u16>(bench: &Bench<Module<PART>>, number: u8) -> u8 {
    bench.model().register(number).unwrap()
}

/// The registers that hold settings: all but the memory mode, the cursor's place and the flags.
pub fn settings<const PART: u16>(bench: &Bench<Module<PART>>) -> Vec<[u8; 2]> {
    let numbers = (0..0x16).filter(|number| ![0x03, 0x05, 0x06, 0x0F].contains(number));
    numbers
        .map(|number| [number, register(bench, number)])
        .collect()
}

pub fn lit_icons<const PART: u16>(bench: &Bench<Module<PART>>) -> Vec<usize> {
    let icons = bench.model().icons();
    (0..icons.len()).filter(|&x| icons[x]).collect()
}

/// Presses or releases the key with the datasheet's number, and lets `ms` pass.
pub fn key<const PART: u16>(bench: &Bench<Module<PART>>, number: u8, down: bool, ms: u64) {
    let key = lcd_sim::cog::Key::new(number / 5, number % 5).unwrap();
    bench.with_model(|model| {
        if down {
            model.press(key)
        } else {
            model.release(key)
        }
    });
    bench.advance(ms * MS);
}

pub fn drive_gpio<const PART: u16>(bench: &Bench<Module<PART>>, pin: u8, high: bool) {
    bench.with_model(|model| model.set_input(lcd_sim::cog::Pin::new(pin).unwrap(), high));
}

pub fn int_is_low<const PART: u16>(bench: &Bench<Module<PART>>) -> bool {
    bench.levels().is_low(Wire::Int)
}

/// Asserts that a call gives a certain error, and that no pin has moved.
macro_rules! refused {
    ($bench:expr, $call:expr, $error:pat) => {{
        let before = $bench.operations();
        let outcome = $call;
        assert!(matches!(outcome, Err($error)), "{outcome:?}");
        assert_eq!($bench.operations(), before, "a pin moved");
    }};
}
