//! The RA8802.

mod weather;

#[twin(always)]
use lcd_bus::AsyncBus;
use lcd_sim::Interface::{self, *};
use lcd_twin::twin;
#[twin(always)]
use ra8802::Ra8802Async;
use ra8802::{Chip, Config, TextStyle};

use super::description::{Description, first};
use crate::error::Result;
use crate::hardware::Variant;
use crate::module::Module;
use crate::rig::{Job, Rig};
#[twin(always)]
use crate::screen::play_async;
use crate::screen::{Label, Screen};

pub struct Ra8802Chip;

impl Description for Ra8802Chip {
    type Model = lcd_sim::ra8802::Ra8802;
    const NAME: &'static str = "ra8802";
    const BUSES: &'static [Interface] = &[I8080, M6800, I8080Nibble, M6800Nibble];
    const SIZE: (u16, u16) = (320, 240);
    const OPTIONS: &'static [&'static str] = &["--variant ra8803", "--big5"];
    const NEGATIVE: bool = true;

    fn model(module: &Module) -> Result<Self::Model> {
        use lcd_sim::ra8802 as model;
        let mut config =
            model::Config::new(module.bus).size(module.size.0.into(), module.size.1.into());
        if module.hardware.variant == Some(Variant::Ra8803) {
            config = config.chip(model::Chip::Ra8803);
        }
        if module.hardware.big5 {
            config = config.rom(model::Rom::Big5);
        }
        Ok(model::Ra8802::new(config)?)
    }

    fn why_dark(chip: &Self::Model) -> Option<&'static str> {
        use lcd_sim::ra8802::Power;
        first(&[
            (
                matches!(chip.power(), Power::Sleep | Power::Off),
                "the chip is asleep or off (WLCR bits 7 and 6)",
            ),
            (
                chip.register(0).is_some_and(|wlcr| wlcr & 0x04 == 0),
                "the display is off (WLCR bit 2)",
            ),
            (
                chip.frame_period().is_none(),
                "the display window or the shift clock (SCCR) is not set",
            ),
        ])
    }

    #[twin(always)]
    async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
        let chip = if module.hardware.variant == Some(Variant::Ra8803) {
            Chip::Ra8803
        } else {
            Chip::Ra8802
        };
        let config = &Config::new(module.size.0, module.size.1)
            .with_chip(chip)
            .with_charset(module.charset());
        let screens = &Screen::all(job, weather::screen)?;
        let buffer = &mut vec![0; config.buffer_len()];
        on_bus!(
            rig,
            [Bus8080, Bus6800, Bus8080Nibble, Bus6800Nibble],
            |bus| {
                let lcd = Ra8802Async::init(bus, config, buffer).await?;
                play_async(lcd, rig, screens, print_async).await
            }
        )
    }
}

#[twin(always)]
async fn print_async<B: AsyncBus>(lcd: &mut Ra8802Async<'_, B>, label: &Label<'_>) -> Result {
    let plain = TextStyle::new().with_scale(label.scale, label.scale);
    lcd.set_text_style(if label.inverse {
        plain.with_inverse()
    } else {
        plain
    });
    Ok(lcd.print_at(label.position, label.text).await?)
}
