//! The command line. Doc comments here are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use lcd_sim::replay::Mapping;

use crate::error::Error;
use crate::module::Chip;

const CHIPS: &str = "\
Chips, with their default sizes and their buses (the first is the default):
  ra8835  320x240  8080 6800
  ra8802  320x240  8080 6800 8080-4 6800-4
  ra8816  144x64   8080 6800 8080-4 6800-4 3wire 4wire-a 4wire-b spi i2c
  ra8825  128x32   8080 6800 8080-4 6800-4 3wire 4wire-a 4wire-b spi
  ga1621  32x4     1621 spi

Files: panel.png, pixels.pbm, report.json and, except for replay, bus.vcd.
Exit status: 0, or 1 if the model saw violations, or 2 for bad input.";

/// Shows pictures, text and logic-analyser captures on simulated LCD panels.
///
/// With no command, it draws a gallery of all five chips into target/preview/.
#[derive(Debug, Parser)]
#[command(version, after_help = CHIPS)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Draw each picture over the last through the real driver, and flush after each
    #[command(after_help = CHIPS)]
    Show {
        #[command(flatten)]
        options: Options,
        /// PNG, BMP or PBM files. Dark is on and transparent is off
        #[arg(required = true, value_name = "PICTURE")]
        pictures: Vec<PathBuf>,
    },
    /// Print text through the real driver
    #[command(after_help = CHIPS)]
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
    #[command(after_help = CHIPS)]
    Replay {
        #[command(flatten)]
        options: Options,
        #[command(flatten)]
        capture: Capture,
        #[command(flatten)]
        hardware: Hardware,
    },
}

#[derive(Debug, Args)]
pub struct Options {
    /// The controller
    #[arg(ignore_case = true)]
    pub chip: Chip,
    /// The bus that the chip is wired for
    #[arg(long)]
    pub bus: Option<String>,
    /// The size of the panel in dots
    #[arg(long, value_name = "WxH", value_parser = size)]
    pub size: Option<(u16, u16)>,
    /// The ga1621's glass: pdc-6x1 (default), sonoff, clock-4, transposed-4 or starburst-8
    #[arg(long, value_name = "NAME")]
    pub glass: Option<String>,
    /// Run the async driver in place of the blocking one. It changes nothing in a replay
    #[arg(long = "async")]
    pub asynchronous: bool,
    /// The folder for the files [default: target/preview/CHIP]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Capture {
    /// Say which of the capture's signals a wire is, as in wr=D8, or tie it with rd=high
    #[arg(long, value_name = "WIRE=NAME")]
    pub map: Vec<Mapping>,
    /// Remove pulses shorter than this from every wire
    #[arg(long, value_name = "NS")]
    pub min_pulse: Option<u64>,
    /// The analyser's sample period, which timing checks allow for [default: from the file]
    #[arg(long, value_name = "NS")]
    pub sample_period: Option<u64>,
    /// A VCD file
    #[arg(value_name = "CAPTURE.vcd")]
    pub path: PathBuf,
}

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

fn size(text: &str) -> Result<(u16, u16), &'static str> {
    let side = |text: &str| text.trim().parse().ok().filter(|&dots| dots > 0);
    text.split_once(['x', 'X', '×'])
        .and_then(|(width, height)| side(width).zip(side(height)))
        .ok_or("expected a panel's width and height in dots, such as 240x128")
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
