//! What each program should leave on its panel, drawn dot by dot without any driver.

use std::convert::Infallible;
use std::str::FromStr;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcd_sim::Picture;
use scenes::thermometer;

/// Draws one step of an example.
pub type Scene = fn(&mut Paper, u32) -> Result<(), Infallible>;

/// Which firmware made a trace.
#[derive(Clone, Copy)]
pub enum Program {
    /// The chip's example, stopped after this step.
    Example(u32),
    /// The chip's minimal program.
    Minimal,
}

impl FromStr for Program {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        match word.parse() {
            Ok(step) => Ok(Self::Example(step)),
            Err(_) if word == "minimal" => Ok(Self::Minimal),
            Err(_) => Err(format!("`{word}` is neither a step nor `minimal`")),
        }
    }
}

impl Program {
    /// The dots of a graphic panel whose example shows `scene`.
    pub fn picture(self, scene: Scene, (width, height): (u32, u32)) -> Picture {
        let Self::Example(step) = self else {
            return Picture::from_fn(width, height, |x, _| x != 0 && x != width - 1);
        };
        let mut paper = Paper(Picture::new(width, height));
        let Ok(()) = scene(&mut paper, step);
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
