//! What each program should leave on its panel, drawn pixel by pixel without any driver.

use std::convert::Infallible;
use std::str::FromStr;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcd_sim::{Picture, font};
use scenes::menu::Menu;
use scenes::thermometer;

use crate::{screen, workload};

/// Draws one step of an example.
pub type Scene = fn(&mut Paper, u32) -> Result<(), Infallible>;

/// Which firmware made a trace.
#[derive(Clone, Copy)]
pub enum Program {
    /// The chip's example, stopped after this step.
    Example(u32),
    /// A starter, stopped after this step.
    Starter(u32),
    /// The chip's minimal program.
    Minimal,
    /// The benchmarks' dashboard, after its update.
    Dashboard,
    /// The benchmarks' awkward changes, one over the other.
    Changes,
}

impl FromStr for Program {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        if let Some(Ok(step)) = word.strip_prefix("starter-").map(str::parse) {
            return Ok(Self::Starter(step));
        }
        match word.parse() {
            Ok(step) => Ok(Self::Example(step)),
            Err(_) if word == "minimal" => Ok(Self::Minimal),
            Err(_) if word == "dashboard" => Ok(Self::Dashboard),
            Err(_) if word == "changes" => Ok(Self::Changes),
            Err(_) => Err(format!("`{word}` is neither a step nor a benchmark")),
        }
    }
}

impl Program {
    /// The pixels of a graphic panel whose example shows `scene`.
    pub fn picture(self, scene: Scene, (width, height): (u32, u32)) -> Picture {
        let mut paper = Paper(Picture::new(width, height));
        let Ok(()) = match self {
            Self::Example(step) => scene(&mut paper, step),
            Self::Starter(step) => screen::draw(&mut paper, step),
            Self::Dashboard => {
                workload::dashboard(&mut paper, 1, &|paper, label| _ = label.draw(paper))
            }
            Self::Minimal => {
                return Picture::from_fn(width, height, |x, _| x != 0 && x != width - 1);
            }
            Self::Changes => {
                return Picture::from_fn(width, height, |x, y| {
                    let changes = workload::CHANGES.iter();
                    changes.fold(false, |on, (_, change)| {
                        on != change(x / 8, y, (y * width + x) / 8)
                    })
                });
            }
        };
        paper.0
    }

    /// The text and the icons of the six-digit glass.
    pub fn face(self) -> (String, Vec<&'static str>) {
        let Self::Example(step) = self else {
            return ("8888.88".into(), Vec::new());
        };
        let degrees = f64::from(thermometer::tenths(step)) / 10.0;
        let bars = ["battery-bottom", "battery-middle", "battery-top"];
        (
            format!("{degrees:5.1}°C"),
            bars[..thermometer::battery(step)].to_vec(),
        )
    }
}

/// The menu in the model's stand-in font, after the key presses that `emulator/menu.ts` and
/// `stm32/keypad.py` give it, and with the former's temperature if there is a `SENSOR`.
pub fn menu<const SENSOR: bool>(paper: &mut Paper, step: u32) -> Result<(), Infallible> {
    let mut menu = Menu::new();
    menu.measured(SENSOR.then_some(23));
    for (_, key) in [(1, 1), (3, 3)].into_iter().filter(|&(at, _)| at <= step) {
        menu.press(key);
    }
    let mut dots = Vec::new();
    for (mut at, line) in menu.lines() {
        for character in line.chars() {
            let narrow = font::glyph_8x16(character).filter(|_| character.is_ascii());
            let (rows, width) = match narrow {
                Some(rows) => (rows.map(|row| u16::from(row) << 8), 8),
                None => (font::glyph_16x16(character).unwrap_or_default(), 16),
            };
            for (y, row) in (0..).zip(rows) {
                let lit = (0..width).filter(|x| row << x & 0x8000 != 0);
                dots.extend(lit.map(|x| at + Point::new(x, y)));
            }
            at.x += width;
        }
    }
    let color = |at| BinaryColor::from(dots.contains(&at) != menu.highlight().contains(at));
    let everywhere = paper.bounding_box().points();
    paper.draw_iter(everywhere.map(|at| Pixel(at, color(at))))
}

/// The plainest of draw targets.
pub struct Paper(Picture);

impl OriginDimensions for Paper {
    fn size(&self) -> Size {
        self.0.size().into()
    }
}

impl DrawTarget for Paper {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            if self.bounding_box().contains(point) {
                self.0.set(point.x as u32, point.y as u32, color.is_on());
            }
        }
        Ok(())
    }
}
