//! The RA8835 driver.

#[twin(always)]
use lcd_bus::AsyncBus;
use lcd_twin::twin;
#[twin(always)]
use ra8835::Ra8835Async;
use ra8835::{Config, Layers, SupportedBus};

use super::{Job, Rig, Screen};
use crate::error::Result;
use crate::gallery;
use crate::module::Module;

#[twin(always)]
pub(super) async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
    let config = &config(module.size, job);
    let screens = &Screen::all(job, gallery::dashboard)?;
    on_bus!(rig, [Bus8080, Bus6800], |bus| play_async(
        bus, rig, config, screens
    )
    .await)
}

/// The default settings, unless the panel needs more RAM or has room for only one layer.
fn config((width, height): (u16, u16), job: &Job) -> Config {
    let usual = Config::new(width, height);
    let roomy = usual.with_ram_kib(64);
    let one_layer = roomy.with_layers(match job {
        Job::Text(_) => Layers::Text,
        _ => Layers::Graphics,
    });
    let fits = |config: &Config| config.check().is_ok();
    [usual, roomy].into_iter().find(fits).unwrap_or(one_layer)
}

#[twin(always)]
async fn play_async(
    bus: impl AsyncBus<Kind: SupportedBus>,
    rig: &mut Rig,
    config: &Config,
    screens: &[Screen<'_>],
) -> Result {
    let mut buffer = vec![0; config.buffer_len()];
    if buffer.is_empty() {
        let mut lcd = Ra8835Async::init_unbuffered(bus, config).await?;
        rig.lap();
        for label in screens.iter().flat_map(|screen| &screen.labels) {
            lcd.print_at(label.position, label.text).await?;
        }
        rig.lap();
        return Ok(());
    }
    let mut lcd = Ra8835Async::init(bus, config, &mut buffer).await?;
    rig.lap();
    for screen in screens {
        screen.draw(lcd.frame_mut())?;
        lcd.flush().await?;
        for label in &screen.labels {
            lcd.print_at(label.position, label.text).await?;
        }
        rig.lap();
    }
    Ok(())
}
