//! A job as the dot-matrix drivers see it.

use std::convert::Infallible;

use embedded_graphics::{image::Image, pixelcolor::BinaryColor, prelude::*};
use lcd_frame::{Bitmap, Frame, Layout};
use lcd_sim::Picture;
use lcd_twin::twin;
#[twin(always)]
use ra8802::AsyncPanel;
use ra8802::Scale;

use crate::error::{Error, Result};
use crate::rig::{Job, Rig};

/// Draws, flushes and measures each screen in turn. `print` puts a label on with the chip's ROM
/// font.
#[twin(always)]
pub async fn play_async<P: AsyncPanel>(
    mut lcd: P,
    rig: &mut Rig,
    screens: &[Screen<'_>],
    mut print: impl AsyncFnMut(&mut P, &Label<'_>) -> Result,
) -> Result {
    rig.lap();
    for screen in screens {
        screen.draw(&mut lcd)?;
        lcd.flush().await?;
        for label in &screen.labels {
            print(&mut lcd, label).await?;
        }
        rig.lap();
    }
    Ok(())
}

/// Drawing that is flushed, and then ROM text.
#[derive(Default)]
pub struct Screen<'a> {
    picture: Option<&'a Picture>,
    graphics: Option<fn(&mut Frame<'_>)>,
    pub labels: Vec<Label<'a>>,
}

/// Text in a chip's ROM font.
#[derive(Clone, Copy, Debug)]
pub struct Label<'a> {
    pub text: &'a str,
    pub position: Point,
    pub scale: Scale,
    pub inverse: bool,
}

impl<'a> Label<'a> {
    pub const fn new(x: i32, y: i32, text: &'a str) -> Self {
        Self {
            text,
            position: Point::new(x, y),
            scale: Scale::X1,
            inverse: false,
        }
    }

    /// Enlarges it, on an RA8802.
    pub const fn scaled(self, scale: Scale) -> Self {
        Self { scale, ..self }
    }

    /// Makes it light on dark, on an RA8802 or an RA8816.
    pub const fn inverse(self) -> Self {
        Self {
            inverse: true,
            ..self
        }
    }
}

impl<'a> Screen<'a> {
    pub fn new(graphics: fn(&mut Frame<'_>), labels: &[Label<'a>]) -> Self {
        Self {
            picture: None,
            graphics: Some(graphics),
            labels: labels.to_vec(),
        }
    }

    /// The screens of a job, on a chip whose gallery picture is `scene`.
    pub fn all(job: &'a Job, scene: fn() -> Screen<'static>) -> Result<Vec<Self>> {
        let of_picture = |picture| Self {
            picture: Some(picture),
            ..Self::default()
        };
        match job {
            Job::Pictures(pictures) => Ok(pictures.iter().map(of_picture).collect()),
            Job::Text(text) => Ok(vec![Self {
                labels: vec![Label::new(0, 0, text)],
                ..Self::default()
            }]),
            Job::Number(..) => Err(Error::new("only a segment glass formats numbers")),
            Job::Scene => Ok(vec![scene()]),
        }
    }

    fn draw(&self, panel: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>) -> Result {
        if let Some(picture) = self.picture {
            let bitmap = Bitmap::new(picture.as_bytes(), picture.width().try_into()?)?;
            Image::new(&bitmap, Point::zero()).draw(panel)?;
        }
        if let Some(graphics) = self.graphics {
            // A scene uses more of a framebuffer than a draw target offers.
            let Size { width, height } = panel.bounding_box().size;
            let layout = Layout::new(width.try_into()?, height.try_into()?);
            let mut buffer = vec![0; layout.buffer_len()];
            let mut frame = Frame::new(layout, &mut buffer)?;
            graphics(&mut frame);
            Image::new(
                &Bitmap::new(frame.bytes(), width.try_into()?)?,
                Point::zero(),
            )
            .draw(panel)?;
        }
        Ok(())
    }
}
