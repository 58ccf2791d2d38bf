//! A job as the dot-matrix drivers see it.

use embedded_graphics::prelude::Point;
use lcd_frame::{Bitmap, Frame};
use lcd_sim::Picture;
use lcd_twin::twin;
use ra8802::Scale;

use crate::error::{Error, Result};
use crate::rig::{Job, Rig};

/// A dot-matrix driver that has been started.
#[twin(always)]
pub trait AsyncPanel: Sized {
    async fn show(&mut self, screen: &Screen<'_>) -> Result;

    /// Shows each screen in turn, and measures it.
    async fn play(mut self, rig: &mut Rig, screens: &[Screen<'_>]) -> Result {
        rig.lap();
        for screen in screens {
            self.show(screen).await?;
            rig.lap();
        }
        Ok(())
    }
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

    pub fn draw(&self, frame: &mut Frame<'_>) -> Result {
        if let Some(picture) = self.picture {
            let bitmap = Bitmap::new(picture.as_bytes(), picture.width().try_into()?)?;
            frame.blit(&bitmap, Point::zero());
        }
        if let Some(graphics) = self.graphics {
            graphics(frame);
        }
        Ok(())
    }
}
