//! The GA1621 driver.

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
#[twin(always)]
use ga1621::Ga1621Async;
use ga1621::{Config, Frame, Glass};
#[twin(always)]
use lcd_bus::AsyncSegmentBus;
use lcd_sim::Interface;
use lcd_twin::twin;

use super::{Job, Rig};
use crate::error::{Error, Result};
use crate::gallery;
use crate::module::Module;

#[twin(always)]
pub(super) async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
    let glass = Glass::from_name(module.glass.name());
    let config = Config::new(glass.ok_or(Error::new("the driver lacks this glass"))?);
    match module.bus {
        Interface::Spi => play_async(rig.bench.bus_1621_spi(), rig, config, job).await,
        _ => play_async(rig.bench.bus_1621(), rig, config, job).await,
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
        Job::Scene => gallery::thermometer(frame),
    };
    printed.map_err(|cause| Error::new(format_args!("cannot print on {glass}: {cause}")))
}
