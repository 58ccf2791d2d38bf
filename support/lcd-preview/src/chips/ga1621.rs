//! The GA1621.

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
#[twin(always)]
use ga1621::Ga1621Async;
use ga1621::{Config, Frame, TextError};
#[twin(always)]
use lcd_bus::AsyncSegmentBus;
use lcd_sim::Interface::{self, *};
use lcd_twin::twin;

use super::description::{Description, first};
use crate::error::{Error, Result};
use crate::hardware::Supply;
use crate::module::Module;
use crate::rig::{Job, Rig};

pub struct Ga1621Chip;

impl Description for Ga1621Chip {
    type Model = lcd_sim::ga1621::Ga1621;
    const NAME: &'static str = "ga1621";
    const BUSES: &'static [Interface] = &[Ht1621, Spi];
    const SIZE: (u16, u16) = (32, 4);
    const OPTIONS: &'static [&'static str] = &["--glass", "--decimals", "--supply"];

    fn model(module: &Module) -> Result<Self::Model> {
        use lcd_sim::ga1621 as model;
        if module.size != Self::SIZE {
            return Err(Error::new(
                "its size is always 32x4; --glass chooses the glass",
            ));
        }
        let supply = match module.hardware.supply {
            Some(Supply::V5) => model::Supply::V5,
            _ => model::Supply::V3,
        };
        Ok(module
            .glass
            .clone()
            .unwrap_or_default()
            .model()
            .with_supply(supply))
    }

    fn why_dark(chip: &Self::Model) -> Option<&'static str> {
        first(&[
            (!chip.is_running(), "the system clock is off (SYS EN)"),
            (!chip.is_displaying(), "the LCD is off (LCD ON)"),
        ])
    }

    #[twin(always)]
    async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
        let config = Config::new(module.glass.clone().unwrap_or_default().for_driver()?);
        match module.bus {
            Spi => play_async(rig.bench.bus_1621_spi(), rig, config, job).await,
            _ => play_async(rig.bench.bus_1621(), rig, config, job).await,
        }
    }
}

#[twin(always)]
async fn play_async(bus: impl AsyncSegmentBus, rig: &mut Rig, config: Config, job: &Job) -> Result {
    let mut lcd = Ga1621Async::init(bus, &config).await?;
    rig.lap();
    let flushes = match job {
        Job::Pictures(pictures) => pictures.len(),
        _ => 1,
    };
    for index in 0..flushes {
        draw(lcd.frame_mut(), job, index)?;
        lcd.flush().await?;
        rig.lap();
    }
    Ok(())
}

/// Draws what the flush with this index is to send.
fn draw(frame: &mut Frame, job: &Job, index: usize) -> Result {
    let glass = frame.glass().name();
    let printed = match job {
        Job::Pictures(pictures) => {
            let picture = &pictures[index];
            let raw = ImageRaw::<BinaryColor>::new(picture.as_bytes(), picture.width());
            return Ok(Image::new(&raw, Point::zero()).draw(frame)?);
        }
        Job::Text(text) => frame.print(text),
        Job::Number(value, decimals) => frame.print_float(*value, *decimals),
        Job::Scene => thermometer(frame),
    };
    printed.map_err(|cause| Error::new(format_args!("cannot print on {glass}: {cause}")))
}

/// The gallery's scene: temperature and humidity, on the Sonoff's glass.
fn thermometer(frame: &mut Frame) -> std::result::Result<(), TextError> {
    frame.row(0)?.print_fixed(-125, 1)?;
    frame.row(1)?.print_float(68.4, 1)?;
    frame.set_icon("°C", true)?;
    frame.set_icon("%RH", true)
}
