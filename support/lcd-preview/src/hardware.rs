//! The options that say what a module carries. Doc comments here are the text of `--help`.

use clap::{Args, ValueEnum};

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "The module's hardware")]
pub struct Hardware {
    /// The relative that the module carries in place of an ra8835 or an ra8802
    #[arg(long, value_name = "CHIP", ignore_case = true)]
    pub variant: Option<Variant>,
    /// The crystal (ra8835) [default: 10]
    #[arg(long, value_name = "MHZ", value_parser = megahertz)]
    pub crystal: Option<u32>,
    /// The strapped clock divider (s1d13700): 4, 8 or 16 [default: 4]
    #[arg(long, value_name = "N")]
    pub clock_divider: Option<u8>,
    /// The RAM fitted (ra8835) [default: 64, or 32 on an s1d13700]
    #[arg(long, value_name = "KIB")]
    pub ram: Option<u8>,
    /// The logic supply [default: 5 on an ra8835, 3 on a ga1621]
    #[arg(long, value_name = "VOLTS")]
    pub supply: Option<Supply>,
    /// What the module brings to the chip's LCD supply (ra8816, ra8825)
    #[arg(long, value_name = "PART", value_delimiter = ',')]
    pub external: Vec<External>,
    /// The 7-bit I2C address, in hexadecimal (ra8816) [default: 3F]
    #[arg(long, value_name = "HEX", value_parser = address)]
    pub address: Option<u8>,
    /// The font ROM is Big5, not GB2312 (ra8802, ra8816)
    #[arg(long)]
    pub big5: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Variant {
    Sed1335,
    S1d13700,
    #[value(alias = "ra8822")]
    Ra8803,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Supply {
    #[value(name = "3", alias = "3.3")]
    V3,
    #[value(name = "5")]
    V5,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum External {
    Vlcd,
    Reference,
    Divider,
    V0,
    All,
}

impl Hardware {
    /// The options that were given, under the names by which chips list them.
    pub fn given(&self) -> impl Iterator<Item = &'static str> {
        let variant = |variant| self.variant == Some(variant);
        let options = [
            ("--variant sed1335", variant(Variant::Sed1335)),
            ("--variant s1d13700", variant(Variant::S1d13700)),
            ("--variant ra8803", variant(Variant::Ra8803)),
            ("--crystal", self.crystal.is_some()),
            ("--clock-divider", self.clock_divider.is_some()),
            ("--ram", self.ram.is_some()),
            ("--supply", self.supply.is_some()),
            ("--external", !self.external.is_empty()),
            ("--external divider", self.has(External::Divider)),
            ("--address", self.address.is_some()),
            ("--big5", self.big5),
        ];
        options.into_iter().filter(|it| it.1).map(|it| it.0)
    }

    /// Whether the module brings this part of the LCD supply.
    pub fn has(&self, part: External) -> bool {
        self.external.contains(&part)
    }
}

fn megahertz(text: &str) -> Result<u32, &'static str> {
    match text.parse() {
        Ok(megahertz @ 1.0..=60.0_f64) => Ok((megahertz * 1e6).round() as u32),
        _ => Err("expected megahertz from 1 to 60, such as 10 or 7.3728"),
    }
}

fn address(text: &str) -> Result<u8, &'static str> {
    let text = text.to_ascii_lowercase();
    let digits = text.strip_prefix("0x").or(text.strip_suffix('h'));
    u8::from_str_radix(digits.unwrap_or(&text), 16)
        .map_err(|_| "expected a hexadecimal address from 00 to 3F")
}
