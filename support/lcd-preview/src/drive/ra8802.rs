//! The RA8802 driver.

#[twin(always)]
use lcd_bus::AsyncBus;
use lcd_twin::twin;
#[twin(always)]
use ra8802::Ra8802Async;
use ra8802::{Config, SupportedBus, TextStyle};

#[twin(always)]
use super::screen::AsyncPanel;
use super::{Job, Rig, Screen};
use crate::error::Result;
use crate::gallery;
use crate::module::Module;

#[twin(always)]
pub(super) async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
    let config = &Config::new(module.size.0, module.size.1).with_charset(module.charset());
    let screens = &Screen::all(job, gallery::weather)?;
    let buffer = &mut vec![0; config.buffer_len()];
    on_bus!(
        rig,
        [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble],
        |bus| {
            let lcd = Ra8802Async::init(bus, config, buffer).await?;
            lcd.play(rig, screens).await
        }
    )
}

#[twin(always)]
impl<B: AsyncBus<Kind: SupportedBus>> AsyncPanel for Ra8802Async<'_, B> {
    async fn show(&mut self, screen: &Screen<'_>) -> Result {
        screen.draw(self.frame_mut())?;
        self.flush().await?;
        for label in &screen.labels {
            let plain = TextStyle::new().with_scale(label.scale, label.scale);
            self.set_text_style(if label.inverse {
                plain.with_inverse()
            } else {
                plain
            });
            self.print_at(label.position, label.text).await?;
        }
        Ok(())
    }
}
