//! The RA8835.

mod inverter;

use lcd_sim::Interface::{self, *};
use lcd_twin::twin;
#[twin(always)]
use ra8835::Ra8835Async;
use ra8835::{Chip, ClockDivider, Config, Layers};

use super::description::{Description, first};
use crate::error::{Error, Result};
use crate::hardware::{Supply, Variant};
use crate::module::Module;
use crate::rig::{Job, Rig};
use crate::screen::Screen;
#[twin(always)]
use crate::screen::play_async;

pub struct Ra8835Chip;

impl Description for Ra8835Chip {
    type Model = lcd_sim::ra8835::Ra8835;
    const NAME: &'static str = "ra8835";
    const BUSES: &'static [Interface] = &[I8080, M6800];
    const SIZE: (u16, u16) = (320, 240);
    const OPTIONS: &'static [&'static str] = &[
        "--variant sed1335",
        "--variant s1d13700",
        "--crystal",
        "--clock-divider",
        "--ram",
        "--supply",
    ];
    const NEGATIVE: bool = true;

    fn model(module: &Module) -> Result<Self::Model> {
        use lcd_sim::ra8835 as model;
        let given = &module.hardware;
        let mut config = model::Config::new(module.bus)
            .size(module.size.0.into(), module.size.1.into())
            .chip(match given.variant {
                Some(Variant::Sed1335) => model::Chip::Sed1335,
                Some(Variant::S1d13700) => model::Chip::S1d13700,
                _ => model::Chip::Ra8835,
            });
        if given.supply == Some(Supply::V3) {
            config = config.supply(model::Supply::V3);
        }
        if let Some(hertz) = given.crystal {
            config = config.crystal_hz(hertz);
        }
        if let Some(divider) = given.clock_divider {
            if given.variant != Some(Variant::S1d13700) {
                return Err(Error::new("--clock-divider needs --variant s1d13700"));
            }
            config = config.clock_divider(divider);
        }
        if let Some(kib) = given.ram {
            config = config.ram_bytes(usize::from(kib) * 1024);
        }
        Ok(model::Ra8835::new(config)?)
    }

    fn why_dark(chip: &Self::Model) -> Option<&'static str> {
        first(&[
            (chip.is_asleep(), "the chip is asleep (SLEEP IN, 53h)"),
            (!chip.is_display_on(), "the display is off (DISP ON is 59h)"),
        ])
    }

    #[twin(always)]
    async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
        let config = &config(module, job);
        let screens = &Screen::all(job, inverter::screen)?;
        let buffer = &mut vec![0; config.buffer_len()];
        on_bus!(rig, [Bus8080, Bus6800], |bus| if buffer.is_empty() {
            // With only a text layer there is nothing to draw on.
            let mut lcd = Ra8835Async::init_unbuffered(bus, config).await?;
            rig.lap();
            for label in screens.iter().flat_map(|screen| &screen.labels) {
                lcd.print_at(label.position, label.text).await?;
                rig.lap();
            }
            Ok(())
        } else {
            let lcd = Ra8835Async::init(bus, config, buffer).await?;
            play_async(lcd, rig, screens, async |lcd, label| {
                Ok(lcd.print_at(label.position, label.text).await?)
            })
            .await
        })
    }
}

/// The default settings, unless the panel needs more RAM or has room for only one layer.
fn config(module: &Module, job: &Job) -> Config {
    let given = &module.hardware;
    let chip = match (given.variant, given.clock_divider) {
        (Some(Variant::S1d13700), Some(16)) => Chip::S1d13700(ClockDivider::By16),
        (Some(Variant::S1d13700), Some(8)) => Chip::S1d13700(ClockDivider::By8),
        (Some(Variant::S1d13700), _) => Chip::S1d13700(ClockDivider::By4),
        _ => Chip::Ra8835,
    };
    let usual = Config::new(module.size.0, module.size.1)
        .with_chip(chip)
        .with_crystal_hz(given.crystal.unwrap_or(10_000_000));
    let supply = if given.crystal > Some(16_000_000) {
        ra8835::Supply::V5
    } else {
        ra8835::Supply::V3
    };
    let usual = usual
        .with_supply(supply)
        .with_ram_kib(given.ram.unwrap_or(32));
    let roomy = usual.with_ram_kib(
        given
            .ram
            .unwrap_or(if chip == Chip::Ra8835 { 64 } else { 32 }),
    );
    let one_layer = roomy.with_layers(match job {
        Job::Text(_) => Layers::Text,
        _ => Layers::Graphics,
    });
    let fits = |config: &Config| config.check().is_ok();
    [usual, roomy].into_iter().find(fits).unwrap_or(one_layer)
}
