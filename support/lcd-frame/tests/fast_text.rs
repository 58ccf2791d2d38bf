//! `draw_text` against embedded-graphics' own drawing of the same text.
#![cfg(feature = "fast-text")]

mod common;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, ascii, iso_8859_1};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::text::{
    Alignment, Baseline, DecorationColor, LineHeight, Text, TextStyleBuilder,
};
use lcd_frame::driver::Bands;
use lcd_frame::{Frame, FrameError, Layout, Orientation, PackedFont, TestPicture};
use proptest::prelude::*;
use proptest::sample::select;

/// The large font's picture, cut into glyphs of another width.
const fn recut(width: u32) -> MonoFont<'static> {
    MonoFont {
        character_size: Size::new(width, 7),
        ..iso_8859_1::FONT_10X20
    }
}

const FONTS: &[MonoFont<'static>] = &[
    ascii::FONT_4X6,
    ascii::FONT_6X10,
    iso_8859_1::FONT_8X13_ITALIC,
    iso_8859_1::FONT_10X20,
    MonoFont {
        character_spacing: 3,
        ..ascii::FONT_6X9
    },
    recut(24),
    recut(25),
];

fn color() -> impl Strategy<Value = Option<BinaryColor>> {
    select(&[None, Some(On), Some(Off)][..])
}

fn decoration() -> impl Strategy<Value = DecorationColor<BinaryColor>> {
    use DecorationColor::*;
    select(&[None, None, TextColor, Custom(On), Custom(Off)][..])
}

prop_compose! {
    fn style()(font in 0..FONTS.len(), colors in [color(), color()], lines in [decoration(), decoration()])
        -> MonoTextStyle<'static, BinaryColor>
    {
        let mut style = MonoTextStyle::new(&FONTS[font], On);
        [style.text_color, style.background_color] = colors;
        [style.underline_color, style.strikethrough_color] = lines;
        style
    }
}

prop_compose! {
    fn layout()(width in 1..90_u16, height in 1..50_u16, turns in 0..4_usize, mirrored: bool) -> Layout {
        use Orientation as O;
        let turned = [O::UPRIGHT, O::ROTATE_90, O::ROTATE_180, O::ROTATE_270][turns];
        Layout::new(width, height).with_orientation(if mirrored { turned.mirrored() } else { turned })
    }
}

proptest! {
    #![proptest_config(common::seeded(1500))]

    #[test]
    fn the_pixels_are_those_of_embedded_graphics(
        (layout, style, band_rows) in (layout(), style(), 1..12_usize),
        string in "[ -A°é水\n\r]{0,14}",
        position in (-30..70, -20..60).prop_map(Point::from),
        alignment in select(&[Alignment::Left, Alignment::Center, Alignment::Right][..]),
        baseline in select(&[Baseline::Top, Baseline::Middle, Baseline::Alphabetic, Baseline::Bottom][..]),
        line_height in 40..160_u32,
        packs_another_font in prop::bool::weighted(0.1),
    ) {
        let packed = if packs_another_font { &FONTS[1] } else { style.font };
        let mut glyphs = vec![0xA5; PackedFont::buffer_len(packed, ' '..='=')];
        let font = PackedFont::new(packed, ' '..='=', &mut glyphs).unwrap();
        let lines = TextStyleBuilder::new().alignment(alignment).baseline(baseline);
        let lines = lines.line_height(LineHeight::Percent(line_height)).build();
        let text = Text::with_text_style(&string, position, style, lines);

        let mut buffers = [(); 2].map(|()| vec![0; layout.buffer_len()]);
        let [mut plain, mut fast] = buffers.each_mut().map(|it| Frame::new(layout, it).unwrap());
        TestPicture::new().draw(&mut plain).unwrap();
        TestPicture::new().draw(&mut fast).unwrap();
        prop_assert_eq!(fast.draw_text(&text, &font), text.draw(&mut plain).unwrap());
        prop_assert_eq!(fast.bytes(), plain.bytes());

        let (mut rows, mut banded) = (vec![0; band_rows * layout.row_len()], Vec::new());
        let mut bands = Bands::new(layout, &mut rows).unwrap();
        let mut draw = |band: &mut Frame<'_>| {
            TestPicture::new().draw(band)?;
            band.draw_text(&text, &font);
            Ok(())
        };
        while let Some(band) = bands.draw_next(&mut draw) {
            banded.extend_from_slice(band.bytes);
        }
        prop_assert_eq!(banded, plain.bytes());
    }
}

#[test]
fn a_buffer_of_another_length_is_refused() {
    let error = PackedFont::new(&ascii::FONT_6X10, ' '..='~', &mut [0; 949]).err();
    // 95 glyphs, with a byte for each of 10 rows.
    assert_eq!(
        error,
        Some(FrameError::BufferLength {
            needed: 950,
            given: 949
        })
    );
}
