//! The RA8835 driver.

#[twin(always)]
use lcd_bus::AsyncBus;
use lcd_twin::twin;
#[twin(always)]
use ra8835::Ra8835Async;
use ra8835::{Config, Layers, SupportedBus};

#[twin(always)]
use super::screen::AsyncPanel;
use super::{Job, Rig, Screen};
use crate::error::Result;
use crate::gallery;
use crate::module::Module;

#[twin(always)]
pub(super) async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
    let config = &config(module.size, job);
    let screens = &Screen::all(job, gallery::dashboard)?;
    let buffer = &mut vec![0; config.buffer_len()];
    on_bus!(rig, [Bus8080, Bus6800], |bus| if buffer.is_empty() {
        let lcd = Ra8835Async::init_unbuffered(bus, config).await?;
        lcd.play(rig, screens).await
    } else {
        let lcd = Ra8835Async::init(bus, config, buffer).await?;
        lcd.play(rig, screens).await
    })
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
impl<B: AsyncBus<Kind: SupportedBus>> AsyncPanel for Ra8835Async<'_, B> {
    async fn show(&mut self, screen: &Screen<'_>) -> Result {
        screen.draw(self.frame_mut())?;
        self.flush().await?;
        for label in &screen.labels {
            self.print_at(label.position, label.text).await?;
        }
        Ok(())
    }
}

/// A driver with only a text layer.
#[twin(always)]
impl<B: AsyncBus<Kind: SupportedBus>> AsyncPanel for Ra8835Async<'_, B, 0> {
    async fn show(&mut self, screen: &Screen<'_>) -> Result {
        for label in &screen.labels {
            self.print_at(label.position, label.text).await?;
        }
        Ok(())
    }
}
