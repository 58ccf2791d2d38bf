//! The command line. Doc comments here are the text of `--help`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use lcd_sim::Interface;

use crate::chips::{self, Chip};
use crate::error::{Error, list};
use crate::glass;
use crate::hardware::Hardware;
use crate::module::Module;
use crate::picture::Conversion;
use crate::replay::Capture;

fn after_help() -> String {
    let lines = chips::ALL.iter().map(|chip| {
        let size = format!("{}x{}", chip.size.0, chip.size.1);
        format!(
            "  {chip}  {size:7}  {}\n",
            list(chip.buses).replace(',', "")
        )
    });
    format!(
        "Chips, with their default sizes and their buses (the first is the default):\n{}\n\
         Files: panel.png, pixels.pbm, report.json, commands.txt, bus.vcd (not for replay), picture.bin (show).\n\
         Exit status: 0, or 1 if the model saw violations, or 2 for bad input.",
        String::from_iter(lines)
    )
}

/// Shows pictures, text and logic-analyser captures on simulated LCD panels.
///
/// With no command, it draws a gallery of all five chips into target/preview/.
#[derive(Debug, Parser)]
#[command(version, after_help = after_help())]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Draw each picture over the last through the real driver, and flush after each
    #[command(after_help = after_help())]
    Show {
        #[command(flatten)]
        options: Options,
        /// PNG, JPEG, GIF, BMP, PBM or XBM files, or C arrays. Dark is on and transparent is off
        #[arg(required = true, value_name = "PICTURE")]
        pictures: Vec<PathBuf>,
        #[command(flatten)]
        conversion: Conversion,
    },
    /// Print text through the real driver
    #[command(after_help = after_help())]
    Text {
        #[command(flatten)]
        options: Options,
        /// Use Big5, for traditional Chinese, in place of GB2312
        #[arg(long)]
        big5: bool,
        /// Show TEXT as a number with up to N decimals (ga1621)
        #[arg(long, value_name = "N")]
        decimals: Option<u8>,
        /// What to print. Put -- before it if it starts with a dash
        #[arg(allow_negative_numbers = true)]
        text: String,
    },
    /// Show what a panel would have made of a logic analyser's capture
    #[command(after_help = after_help())]
    Replay {
        #[command(flatten)]
        options: Options,
        #[command(flatten)]
        capture: Capture,
        #[command(flatten)]
        hardware: Hardware,
    },
    /// Print the glass! source for a GA1621's glass file
    Glass {
        /// The glass file
        file: PathBuf,
    },
}

#[derive(Debug, Args)]
pub struct Options {
    /// The controller
    #[arg(ignore_case = true, value_parser = chip())]
    pub chip: &'static Chip,
    /// The bus that the chip is wired for
    #[arg(long)]
    pub bus: Option<String>,
    /// The size of the panel in pixels
    #[arg(long, value_name = "WxH", value_parser = size)]
    pub size: Option<(u16, u16)>,
    /// The ga1621's glass: a glass file, raw for the SEG and COM grid, or pdc-6x1 (default),
    /// sonoff, clock-4, transposed-4, starburst-8, lcm0844, lcm88128 or lcm59011
    #[arg(long, value_name = "NAME|FILE")]
    pub glass: Option<PathBuf>,
    /// Run the async driver in place of the blocking one. It changes nothing in a replay
    #[arg(long = "async")]
    pub asynchronous: bool,
    /// The folder for the files [default: target/preview/CHIP]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
}

impl Options {
    /// The module that these options and `hardware` describe.
    pub fn module(&self, hardware: Hardware) -> Result<Module, Error> {
        let chip = self.chip;
        let mut module = chip.usual_module();
        if let Some(name) = &self.bus {
            module.bus = bus(chip, name)?;
        }
        if let Some(name) = &self.glass {
            chip.require("--glass")?;
            module.glass = Some(glass::Choice::find(name)?);
        }
        hardware.given().try_for_each(|it| chip.require(it))?;
        module.size = self.size.unwrap_or(module.size);
        module.hardware = hardware;
        (chip.check)(&module)?;
        Ok(module)
    }
}

fn bus(chip: &Chip, name: &str) -> Result<Interface, Error> {
    let named = |bus: &Interface| bus.name().eq_ignore_ascii_case(name);
    let unknown = || {
        Error::new(format_args!(
            "the {chip} has no bus {name:?}; choose from: {}",
            list(chip.buses)
        ))
    };
    chip.buses.iter().copied().find(named).ok_or_else(unknown)
}

fn chip() -> impl TypedValueParser<Value = &'static Chip> {
    PossibleValuesParser::new(chips::ALL.iter().map(|chip| chip.name)).try_map(|name| {
        let named = |chip: &&Chip| chip.name.eq_ignore_ascii_case(&name);
        chips::ALL.iter().find(named).ok_or("no such chip")
    })
}

fn size(text: &str) -> Result<(u16, u16), &'static str> {
    let side = |text: &str| text.trim().parse().ok().filter(|&dots| dots > 0);
    text.split_once(['x', 'X', '×'])
        .and_then(|(width, height)| side(width).zip(side(height)))
        .ok_or("expected a panel's width and height in pixels, such as 240x128")
}

/// The TEXT that goes with `--decimals`.
pub fn number(text: &str) -> Result<f32, Error> {
    text.trim_start_matches('\u{FEFF}')
        .trim()
        .replace('−', "-")
        .parse()
        .map_err(|_| {
            Error::new(format_args!(
                "with --decimals, TEXT is a number such as -12.5, not {text:?}"
            ))
        })
}
