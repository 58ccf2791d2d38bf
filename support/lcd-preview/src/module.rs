//! The hardware that the options describe, and its model.

use std::fmt;

use clap::ValueEnum;
use lcd_sim::ga1621::{self, Ga1621, Glass};
use lcd_sim::{Bench, Interface, Model, cog, ra8802, ra8835};
use lcd_text::Charset;

use crate::args::{External, Hardware, Options, Supply, Variant};
use crate::error::{Error, Result, list};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Chip {
    Ra8835,
    Ra8802,
    Ra8816,
    Ra8825,
    Ga1621,
}

impl Chip {
    pub fn name(self) -> &'static str {
        match self {
            Self::Ra8835 => "ra8835",
            Self::Ra8802 => "ra8802",
            Self::Ra8816 => "ra8816",
            Self::Ra8825 => "ra8825",
            Self::Ga1621 => "ga1621",
        }
    }

    /// The chip's buses, the default first.
    fn buses(self) -> &'static [Interface] {
        use Interface::*;
        const RAIO: [Interface; 9] = [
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
        match self {
            Self::Ra8835 => &RAIO[..2],
            Self::Ra8802 => &RAIO[..4],
            Self::Ra8816 => &RAIO,
            Self::Ra8825 => &RAIO[..8],
            Self::Ga1621 => &[Ht1621, Spi],
        }
    }

    fn default_size(self) -> (u16, u16) {
        match self {
            Self::Ra8835 | Self::Ra8802 => (320, 240),
            Self::Ra8816 => (144, 64),
            Self::Ra8825 => (128, 32),
            Self::Ga1621 => (32, 4),
        }
    }

    /// Refuses `option` unless this is one of the `chips` that it is for.
    pub fn require(self, option: &str, chips: &[Self]) -> Result {
        if chips.contains(&self) {
            return Ok(());
        }
        Err(Error::new(format_args!(
            "{option} means nothing to the {self}; it is for: {}",
            list(chips)
        )))
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A chip, its glass and the way that it is wired.
#[derive(Clone, Debug)]
pub struct Module {
    pub chip: Chip,
    pub bus: Interface,
    pub size: (u16, u16),
    pub glass: Glass,
    hardware: Hardware,
}

/// Something that can own any model.
pub trait Host {
    fn host(model: impl Model) -> Self;
}

impl Host for Box<dyn Model> {
    fn host(model: impl Model) -> Self {
        Box::new(model)
    }
}

impl Host for Bench<dyn Model> {
    fn host(model: impl Model) -> Self {
        Bench::recording(model).erased()
    }
}

impl Module {
    pub fn usual(chip: Chip) -> Self {
        Self {
            chip,
            bus: chip.buses()[0],
            size: chip.default_size(),
            glass: Glass::default(),
            hardware: Hardware::default(),
        }
    }

    pub fn new(options: &Options, hardware: Hardware) -> Result<Self> {
        let chip = options.chip;
        let mut module = Self {
            hardware,
            ..Self::usual(chip)
        };
        if let Some(name) = &options.bus {
            module.bus = choose(chip, "bus", name, chip.buses())?;
        }
        if let Some(name) = &options.glass {
            chip.require("--glass", &[Chip::Ga1621])?;
            module.glass = choose(chip, "glass", name, Glass::ALL)?;
        }
        module.size = options.size.unwrap_or(module.size);
        module.check_hardware()?;
        module.model::<Box<dyn Model>>()?;
        Ok(module)
    }

    fn check_hardware(&self) -> Result {
        use Chip::*;
        let given = &self.hardware;
        let variant = |variant| given.variant == Some(variant);
        let options: [(&str, bool, &[Chip]); 11] = [
            ("--variant sed1335", variant(Variant::Sed1335), &[Ra8835]),
            ("--variant s1d13700", variant(Variant::S1d13700), &[Ra8835]),
            ("--variant ra8803", variant(Variant::Ra8803), &[Ra8802]),
            ("--crystal", given.crystal.is_some(), &[Ra8835]),
            ("--clock-divider", given.clock_divider.is_some(), &[Ra8835]),
            ("--ram", given.ram.is_some(), &[Ra8835]),
            ("--supply", given.supply.is_some(), &[Ra8835, Ga1621]),
            ("--external", !given.external.is_empty(), &[Ra8816, Ra8825]),
            ("--external divider", self.has(External::Divider), &[Ra8816]),
            ("--address", given.address.is_some(), &[Ra8816]),
            ("--big5", given.big5, &[Ra8802, Ra8816, Ra8825]),
        ];
        for (option, _, chips) in options.iter().filter(|option| option.1) {
            self.chip.require(option, chips)?;
        }
        if given.address.is_some() && self.bus != Interface::I2c {
            return Err(Error::new("--address needs --bus i2c"));
        }
        if given.clock_divider.is_some() && !variant(Variant::S1d13700) {
            return Err(Error::new("--clock-divider needs --variant s1d13700"));
        }
        Ok(())
    }

    fn has(&self, part: External) -> bool {
        self.hardware.external.contains(&part)
    }

    /// The Chinese character set of the font ROM.
    pub fn charset(&self) -> Charset {
        if self.hardware.big5 {
            Charset::BIG5
        } else {
            Charset::GB2312
        }
    }

    /// The module's model at power-on.
    pub fn model<H: Host>(&self) -> Result<H> {
        let model = match self.chip {
            Chip::Ra8835 => self.ra8835().map(H::host),
            Chip::Ra8802 => self.ra8802().map(H::host),
            Chip::Ra8816 => self.ra8816().map(H::host),
            Chip::Ra8825 => self.ra8825().map(H::host),
            Chip::Ga1621 => self.ga1621().map(H::host),
        };
        model.map_err(|cause| Error::new(format_args!("no such {} module: {cause}", self.chip)))
    }

    fn ra8835(&self) -> Result<ra8835::Ra8835> {
        let given = &self.hardware;
        let mut config = ra8835::Config::new(self.bus)
            .size(self.size.0.into(), self.size.1.into())
            .chip(match given.variant {
                Some(Variant::Sed1335) => ra8835::Chip::Sed1335,
                Some(Variant::S1d13700) => ra8835::Chip::S1d13700,
                _ => ra8835::Chip::Ra8835,
            });
        if given.supply == Some(Supply::V3) {
            config = config.supply(ra8835::Supply::V3);
        }
        if let Some(hertz) = given.crystal {
            config = config.crystal_hz(hertz);
        }
        if let Some(divider) = given.clock_divider {
            config = config.clock_divider(divider);
        }
        if let Some(kib) = given.ram {
            config = config.ram_bytes(usize::from(kib) * 1024);
        }
        Ok(ra8835::Ra8835::new(config)?)
    }

    fn ra8802(&self) -> Result<ra8802::Ra8802> {
        let mut config = ra8802::Config::new(self.bus).size(self.size.0.into(), self.size.1.into());
        if self.hardware.variant == Some(Variant::Ra8803) {
            config = config.chip(ra8802::Chip::Ra8803);
        }
        if self.hardware.big5 {
            config = config.rom(ra8802::Rom::Big5);
        }
        Ok(ra8802::Ra8802::new(config)?)
    }

    fn ra8816(&self) -> Result<cog::Ra8816> {
        let mut model = self.on_glass(cog::Ra8816::new(self.bus)?)?;
        if self.hardware.big5 {
            model = model.with_rom(cog::Rom::Big5);
        }
        if self.has(External::Divider) {
            model = model.with_external_divider();
        }
        if let Some(address) = self.hardware.address {
            model = model.with_address(address)?;
        }
        Ok(model)
    }

    fn ra8825(&self) -> Result<cog::Ra8825> {
        self.on_glass(cog::Ra8825::new(self.bus)?)
    }

    fn on_glass<const PART: u16>(&self, chip: cog::Cog<PART>) -> Result<cog::Cog<PART>> {
        use External::*;
        let supply = match [All, V0, Vlcd, Reference].map(|part| self.has(part)) {
            [true, ..] => cog::Supply::External,
            [_, true, ..] => cog::Supply::ExternalV0,
            [.., true, true] => cog::Supply::ExternalVlcdAndReference,
            [.., true, false] => cog::Supply::ExternalVlcd,
            [.., false, true] => cog::Supply::ExternalReference,
            [.., false, false] => cog::Supply::Internal,
        };
        let chip = chip.with_size(self.size.0.into(), self.size.1.into())?;
        Ok(chip.with_supply(supply))
    }

    fn ga1621(&self) -> Result<Ga1621> {
        if self.size != self.chip.default_size() {
            return Err(Error::new(
                "its size is always 32x4; --glass chooses the glass",
            ));
        }
        let supply = match self.hardware.supply {
            Some(Supply::V5) => ga1621::Supply::V5,
            _ => ga1621::Supply::V3,
        };
        Ok(Ga1621::new().with_glass(self.glass).with_supply(supply))
    }
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.chip {
            Chip::Ga1621 => write!(f, "{}, {} glass", self.chip, self.glass)?,
            _ => write!(f, "{}, {}x{}", self.chip, self.size.0, self.size.1)?,
        }
        write!(f, ", {} bus", self.bus)
    }
}

/// The one of `choices` that has this name.
fn choose<T: Copy + fmt::Display>(chip: Chip, noun: &str, name: &str, choices: &[T]) -> Result<T> {
    let named = |choice: &T| choice.to_string().eq_ignore_ascii_case(name);
    choices.iter().copied().find(named).ok_or_else(|| {
        Error::new(format_args!(
            "the {chip} has no {noun} {name:?}; choose from: {}",
            list(choices)
        ))
    })
}
