//! The RA8825. The chip has no font ROM, so text goes to it as a picture.

mod radio;

use lcd_sim::Interface::{self, *};
use lcd_sim::{Picture, font};
use lcd_text::{Area, Encoding, Layout, Pen, Rom};
use lcd_twin::twin;
use ra8825::Config;
#[twin(always)]
use ra8825::Ra8825Async;

use super::cog::on_glass;
use super::description::Description;
use crate::error::{Error, Result};
use crate::module::Module;
use crate::rig::{Job, Rig};
use crate::screen::Screen;
#[twin(always)]
use crate::screen::play_async;

pub struct Ra8825Chip;

impl Description for Ra8825Chip {
    type Model = lcd_sim::cog::Ra8825;
    const NAME: &'static str = "ra8825";
    const BUSES: &'static [Interface] = &[
        I8080,
        M6800,
        I8080Nibble,
        M6800Nibble,
        ThreeWire,
        FourWireA,
        FourWireB,
        Spi,
    ];
    const SIZE: (u16, u16) = (128, 32);
    const OPTIONS: &'static [&'static str] = &["--external", "--big5"];

    fn model(module: &Module) -> Result<Self::Model> {
        on_glass(Self::Model::new(module.bus)?, module)
    }

    fn why_dark(chip: &Self::Model) -> Option<&'static str> {
        chip.why_blank()
    }

    #[twin(always)]
    async fn drive_async(rig: &mut Rig, module: &Module, job: &Job) -> Result {
        let drawn;
        let mut job = job;
        if let Job::Text(text) = job {
            drawn = Job::Pictures(vec![typeset(text, module)?]);
            job = &drawn;
            let note =
                "the ra8825 has no font ROM, so the text is drawn as graphics, in GNU Unifont";
            rig.notes.push(note.to_owned());
        }
        let config = &Config::new(module.size.0, module.size.1);
        let screens = &Screen::all(job, radio::screen)?;
        let buffer = &mut vec![0; config.buffer_len()];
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
                BusSpi
            ],
            |bus| {
                let lcd = Ra8825Async::init(bus, config, buffer).await?;
                play_async(lcd, rig, screens, async |_, _| {
                    Err(Error::new("the ra8825 has no font ROM"))
                })
                .await
            }
        )
    }
}

/// Lays text out by the rules of the chips that have a ROM.
fn typeset(text: &str, module: &Module) -> Result<Picture> {
    let ((width, height), charset) = (module.size, module.charset());
    let decoder = match charset.encoding() {
        Encoding::Big5 => encoding_rs::BIG5,
        _ => encoding_rs::GBK,
    };
    let layout = Layout::new(Area::new(0, 0, width / 8, height), 1, 16);
    let mut picture = Picture::new(width.into(), height.into());
    for glyph in layout.place(text, Rom::new(charset), Pen::new(0, 0))? {
        let (decoded, _) = decoder.decode_without_bom_handling(glyph.bytes());
        let rows = decoded
            .chars()
            .next()
            .and_then(|character| match glyph.is_wide() {
                true => font::glyph_16x16(character),
                false => Some(font::glyph_8x16(character)?.map(|row| u16::from(row) << 8)),
            });
        let rows = rows.ok_or_else(|| Error::new(format_args!("the font lacks {decoded:?}")))?;
        for (y, row) in (glyph.y().into()..).zip(rows) {
            for x in 0..8 * glyph.columns() {
                picture.set((8 * glyph.column() + x).into(), y, row << x >= 0x8000);
            }
        }
    }
    Ok(picture)
}
