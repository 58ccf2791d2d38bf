//! Picture formats, and fitting a picture to the panel.

use image::{GrayImage, Luma, Rgb, RgbImage};
use lcd_sim::Picture;
use png::{BitDepth, ColorType};

use crate::tool::{Desk, noise, placed};

const SIZE: (u32, u32) = (21, 10);
const SHOW: &str = "show ra8835 --size 21x10 picture";

/// Packs samples of `bits` each into whole bytes, the first in the high bits.
fn pack(samples: impl Iterator<Item = u16>, bits: u8) -> Vec<u8> {
    let bits = samples.flat_map(|sample| (0..bits).rev().map(move |bit| sample >> bit & 1));
    let bits: Vec<_> = bits.collect();
    let byte =
        |bits: &[u16]| (0..8).fold(0, |byte, i| byte << 1 | *bits.get(i).unwrap_or(&0) as u8);
    bits.chunks(8).map(byte).collect()
}

/// A PNG file in which pixels are the samples `on` and the rest `off`.
fn png(picture: &Picture, info: png::Info<'_>, on: &[u16], off: &[u16]) -> Vec<u8> {
    // Each pass starts at (x, y) and steps by (dx, dy), as in section 8.2 of the PNG specification.
    #[rustfmt::skip]
    let passes: &[_] = match info.interlaced {
        true => &[(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)],
        false => &[(0, 0, 1, 1)],
    };
    let mut rows = Vec::new();
    for &(left, top, dx, dy) in passes {
        for y in (top..picture.height()).step_by(dy) {
            let pixel = |x| if picture.get(x, y) { on } else { off };
            let samples = (left..picture.width()).step_by(dx).flat_map(pixel);
            rows.push(0);
            rows.extend(pack(samples.copied(), info.bit_depth as u8));
        }
    }
    let mut file = Vec::new();
    let encoder = png::Encoder::with_info(&mut file, info).unwrap();
    let mut writer = encoder.write_header().unwrap();
    writer.write_chunk(png::chunk::IDAT, &zlib(&rows)).unwrap();
    drop(writer);
    file
}

/// One stored block and its Adler-32 checksum.
fn zlib(data: &[u8]) -> Vec<u8> {
    let length = u16::try_from(data.len()).unwrap();
    let (low, high) = data.iter().fold((1_u32, 0), |(low, high), &byte| {
        let low = (low + u32::from(byte)) % 65521;
        (low, (high + low) % 65521)
    });
    let lengths = [length, !length].map(u16::to_le_bytes).concat();
    [
        &[0x78, 1, 1],
        &*lengths,
        data,
        &(high << 16 | low).to_be_bytes(),
    ]
    .concat()
}

#[test]
fn every_kind_of_png() {
    use {BitDepth::*, ColorType::*};
    type Case = (
        ColorType,
        BitDepth,
        &'static [u8],
        &'static [u16],
        &'static [u16],
    );
    // The third column is tRNS. Palette entries are white, navy and black.
    let cases: [Case; 14] = [
        (Grayscale, One, &[], &[0], &[1]),
        (Grayscale, Two, &[], &[1], &[2]),
        (Grayscale, Four, &[], &[3], &[12]),
        (Grayscale, Eight, &[], &[127], &[128]),
        (Grayscale, Sixteen, &[], &[0x40FF], &[0xC000]),
        (Grayscale, Eight, &[0, 0], &[20], &[0]),
        (GrayscaleAlpha, Eight, &[], &[0, 200], &[0, 50]),
        (Indexed, One, &[], &[1], &[0]),
        (Indexed, Four, &[255, 255, 0], &[1], &[2]),
        (Indexed, Eight, &[], &[2], &[0]),
        (Rgb, Eight, &[], &[255, 0, 0], &[255, 255, 0]),
        (Rgb, Sixteen, &[0; 6], &[0, 0, 9000], &[0, 0, 0]),
        (Rgba, Eight, &[], &[0, 0, 0, 255], &[0, 0, 0, 0]),
        (Rgba, Sixteen, &[], &[0, 0, 0, 0xFF00], &[0, 0, 0, 0xFF]),
    ];
    let (desk, picture) = (Desk::new(), noise(SIZE, 7));
    for (colour, depth, transparent, on, off) in cases {
        for interlaced in [false, true] {
            let mut info = png::Info::with_size(SIZE.0, SIZE.1);
            (info.color_type, info.bit_depth, info.interlaced) = (colour, depth, interlaced);
            let palette = &[255, 255, 255, 0, 0, 128, 0, 0, 0][..if depth == One { 6 } else { 9 }];
            info.palette = (colour == Indexed).then_some(palette.into());
            info.trns = (!transparent.is_empty()).then_some(transparent.into());
            desk.write("picture", png(&picture, info, on, off));
            println!("{colour:?} {depth:?}, interlaced: {interlaced}");
            desk.ok(SHOW).assert_shows(&picture);
        }
    }
}

/// A BMP file with a 40-byte header and a palette of white, then black.
fn bmp(picture: &Picture, bits: u8, top_down: bool) -> Vec<u8> {
    let height = picture.height() as i32;
    let palette: &[u32] = if bits <= 8 { &[0xFF_FFFF, 0] } else { &[] };
    let (colours, start) = (palette.len() as u32, 54 + 4 * palette.len() as u32);
    let rows = if top_down { -height } else { height } as u32;
    let planes_and_bits = 1 | u32::from(bits) << 16;
    let header = [
        0,
        0,
        start,
        40,
        picture.width(),
        rows,
        planes_and_bits,
        0,
        0,
        0,
        0,
        colours,
        0,
    ];
    let mut file = b"BM".to_vec();
    file.extend(header.iter().chain(palette).flat_map(|it| it.to_le_bytes()));
    for row in 0..picture.height() {
        let y = if top_down {
            row
        } else {
            picture.height() - 1 - row
        };
        let dots = (0..picture.width()).map(|x| picture.get(x, y));
        let mut bytes = match bits {
            ..=8 => pack(dots.map(u16::from), bits),
            _ => {
                Vec::from_iter(dots.flat_map(|on| vec![255 * u8::from(!on); usize::from(bits / 8)]))
            }
        };
        bytes.resize(bytes.len().next_multiple_of(4), 0);
        file.extend(bytes);
    }
    file
}

#[test]
fn every_kind_of_bmp() {
    let (desk, picture) = (Desk::new(), noise(SIZE, 8));
    for bits in [1, 4, 8, 16, 24, 32] {
        for top_down in [false, true] {
            desk.write("picture", bmp(&picture, bits, top_down));
            desk.ok(SHOW).assert_shows(&picture);
        }
    }
}

#[test]
fn plain_pbm_as_people_type_it() {
    let desk = Desk::new();
    let expected = placed(&Picture::from_art(&["#.#", ".##"]), SIZE);
    for text in [
        "P1\n3 2\n1 0 1\n0 1 1\n",
        "P1 3 2 101011",
        "P1 3 2\n101 # row 0\n011 # row 1",
        "P1\r\n# a comment\r\n3 2\r\n101\r\n011\r\n",
        "\u{FEFF}P1\n3\t2\n\n1 0 1 \n0 1 1\n\n",
    ] {
        desk.write("picture", text);
        desk.ok(SHOW).assert_shows(&expected);
    }
    desk.write("picture", b"P4\r\n3 2\r\n\xA0\x60");
    desk.ok(SHOW).assert_shows(&expected);
    let utf16 = "\u{FEFF}P1 3 2 101011".encode_utf16();
    desk.write("picture", Vec::from_iter(utf16.flat_map(u16::to_le_bytes)));
    desk.ok(SHOW).assert_shows(&expected);
}

#[test]
fn a_truncated_picture_is_refused_or_complete() {
    let (desk, picture) = (Desk::new(), noise(SIZE, 9));
    let info = png::Info::with_size(SIZE.0, SIZE.1);
    let png = png(&picture, info, &[0], &[255]);
    for file in [png, bmp(&picture, 24, false), picture.to_pbm()] {
        // The last 20 bytes of a PNG file are checksums and an end mark.
        for length in (0..file.len() - 20).step_by(file.len() / 15) {
            desk.write("picture", &file[..length]);
            desk.refuses(SHOW, "picture: ");
        }
    }
}

/// Shows a grey picture on a 64x32 panel.
fn fitted(desk: &Desk, width: u32, height: u32, grey: impl Fn(u32, u32) -> u8) -> Picture {
    let image = GrayImage::from_fn(width, height, |x, y| Luma([grey(x, y)]));
    image.save(desk.path("in.png")).unwrap();
    desk.ok("show ra8835 --size 64x32 in.png").pixels()
}

#[test]
fn a_whole_multiple_shrinks_exactly_and_keeps_its_shape() {
    let desk = Desk::new();
    for size in [(64, 32), (64, 10), (20, 32)] {
        let picture = noise(size, 10);
        let colour = |x, y| match picture.get(x / 3, y / 3) {
            true => Rgb([20, 60, 140]),
            false => Rgb([230, 200, 150]),
        };
        let image = RgbImage::from_fn(3 * size.0, 3 * size.1, colour);
        image.save(desk.path("in.bmp")).unwrap();
        desk.ok("show ra8835 --size 64x32 in.bmp")
            .assert_shows(&placed(&picture, (64, 32)));
    }
}

#[test]
fn thin_lines_survive_shrinking() {
    let desk = Desk::new();
    for paper in [255, 0] {
        let grey = |x, y| if x == 101 || y == 52 { !paper } else { paper };
        let expected = Picture::from_fn(64, 32, |x, y| (x == 20 || y == 10) == (paper == 255));
        assert_eq!(fitted(&desk, 320, 160, grey), expected);
    }
}

#[test]
fn a_gradient_is_dithered_only_when_it_is_shrunk() {
    let desk = Desk::new();
    let shrunk = fitted(&desk, 256, 100, |x, _| x as u8);
    for (quarter, percent) in (0..).zip([87, 62, 37, 12]) {
        let on = shrunk.crop(16 * quarter, 0, 16, 25).count_on();
        assert!((on / 4).abs_diff(percent) <= 4, "{shrunk}");
    }
    let exact = fitted(&desk, 64, 32, |x, _| 4 * x as u8);
    assert_eq!(exact, Picture::from_fn(64, 32, |x, _| x < 32));
}

#[test]
fn a_sliver_keeps_one_row() {
    let expected = Picture::from_fn(64, 32, |_, y| y == 0);
    assert_eq!(fitted(&Desk::new(), 16_384, 1, |_, _| 0), expected);
}
