//! The RA8816.

mod kettle;

#[twin(always)]
use lcd_bus::AsyncBus;
use lcd_bus::{I2cAddress, I2cBus};
use lcd_sim::Interface::{self, *};
use lcd_twin::twin;
#[twin(always)]
use ra8816::Ra8816Async;
use ra8816::{Config, TextStyle};

use super::cog::on_glass;
use super::description::Description;
use crate::error::{Error, Result};
use crate::hardware::External;
use crate::module::Module;
use crate::rig::{Job, Rig};
#[twin(always)]
use crate::screen::play_async;
use crate::screen::{Label, Screen};

pub struct Ra8816Chip;

impl Description for Ra8816Chip {
    type Model = lcd_sim::cog::Ra8816;
    const NAME: &'static str = "ra8816";
    const BUSES: &'static [Interface] = &[
        I8080,
        M6800,
        I8080Nibble,
        M6800Nibble,
        ThreeWire,
        FourWireA,
        FourWireB,
        Spi,
        I2c,
    ];
    const SIZE: (u16, u16) = (144, 64);
    const OPTIONS: &'static [&'static str] =
        &["--external", "--external divider", "--address", "--big5"];

    fn model(module: &Module) -> Result<Self::Model> {
        let given = &module.hardware;
        let mut model = on_glass(Self::Model::new(module.bus)?, module)?;
        if given.big5 {
            model = model.with_rom(lcd_sim::cog::Rom::Big5);
        }
        if given.has(External::Divider) {
            model = model.with_external_divider();
        }
        if let Some(address) = given.address {
            if module.bus != I2c {
                return Err(Error::new("--address needs --bus i2c"));
            }
            model = model.with_address(address)?;
        }
        Ok(model)
    }

    fn why_dark(chip: &Self::Model) -> Option<&'static str> {
        chip.why_blank()
    }

    #[twin(always)]
    async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
        let config = &Config::new(module.size.0, module.size.1).with_charset(module.charset());
        let screens = &Screen::all(job, kettle::screen)?;
        let buffer = &mut vec![0; config.buffer_len()];
        if let Some(address) = module.hardware.address.and_then(I2cAddress::new) {
            let bus = I2cBus::new(rig.bench.i2c(400_000), address, rig.bench.delay());
            let lcd = Ra8816Async::init(bus, config, buffer).await?;
            return play_async(lcd, rig, screens, print_async).await;
        }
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
            |bus| {
                let lcd = Ra8816Async::init(bus, config, buffer).await?;
                play_async(lcd, rig, screens, print_async).await
            }
        )
    }
}

#[twin(always)]
async fn print_async<B: AsyncBus>(lcd: &mut Ra8816Async<'_, B>, label: &Label<'_>) -> Result {
    let plain = TextStyle::new();
    lcd.set_text_style(if label.inverse {
        plain.with_inverse()
    } else {
        plain
    });
    Ok(lcd.print_at(label.position, label.text).await?)
}
