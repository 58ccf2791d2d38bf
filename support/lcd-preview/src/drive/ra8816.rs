//! The RA8816 driver.

#[twin(always)]
use lcd_bus::AsyncBus;
use lcd_twin::twin;
#[twin(always)]
use ra8816::Ra8816Async;
use ra8816::{Config, TextStyle};

use super::{Job, Rig, Screen};
use crate::error::Result;
use crate::gallery;
use crate::module::Module;

#[twin(always)]
pub(super) async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
    let config = &Config::new(module.size.0, module.size.1).with_charset(module.charset());
    let screens = &Screen::all(job, gallery::menu)?;
    on_bus!(
        rig,
        [
            Bus8080,
            Bus6800,
            Bus8080Nibble,
            Bus6800Nibble,
            Bus3Wire,
            Bus4WireA,
            Bus4WireB,
            BusSpi,
            BusI2c
        ],
        |bus| play_async(bus, rig, config, screens).await
    )
}

#[twin(always)]
async fn play_async(
    bus: impl AsyncBus,
    rig: &mut Rig,
    config: &Config,
    screens: &[Screen<'_>],
) -> Result {
    let mut buffer = vec![0; config.buffer_len()];
    let mut lcd = Ra8816Async::init(bus, config, &mut buffer).await?;
    rig.lap();
    for screen in screens {
        screen.draw(lcd.frame_mut())?;
        lcd.flush().await?;
        for label in &screen.labels {
            let plain = TextStyle::new();
            lcd.set_text_style(if label.inverse {
                plain.with_inverse()
            } else {
                plain
            });
            lcd.print_at(label.position, label.text).await?;
        }
        rig.lap();
    }
    Ok(())
}
