//! Picture formats.

use image::{GrayImage, Luma};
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

/// A picture with no symmetry, in blocks that JPEG keeps.
fn blocks() -> Picture {
    Picture::from_fn(24, 16, |x, y| x < 8 || x < 16 && y < 8)
}

fn encoded(picture: &Picture, format: image::ImageFormat) -> Vec<u8> {
    let grey = |x, y| Luma([255 * u8::from(!picture.get(x, y))]);
    let image =
        image::DynamicImage::from(GrayImage::from_fn(picture.width(), picture.height(), grey));
    let mut file = std::io::Cursor::new(Vec::new());
    image.into_rgb8().write_to(&mut file, format).unwrap();
    file.into_inner()
}

#[test]
fn jpeg_and_gif_with_a_camera_s_rotation() {
    let (desk, show) = (Desk::new(), "show ra8835 --size 24x24 picture");
    let jpeg = encoded(&blocks(), image::ImageFormat::Jpeg);
    for file in [&jpeg, &encoded(&blocks(), image::ImageFormat::Gif)] {
        desk.write("picture", file);
        desk.ok(show).assert_shows(&placed(&blocks(), (24, 24)));
        desk.write("picture", &file[..file.len() - 12]);
        desk.refuses(show, "picture: ");
    }
    // An APP1 segment whose one tag, 0112h, is 6: the stored top is the picture's right.
    let exif =
        b"\xFF\xE1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    desk.write("picture", [&jpeg[..2], exif, &jpeg[2..]].concat());
    desk.ok(show)
        .assert_shows(&Picture::from_fn(24, 24, |x, y| {
            x < 16 && blocks().get(y, 15 - x)
        }));
}

const XBM: &str = "#define a_width 10\n#define a_height 2\nstatic unsigned char a_bits[] = {\n 0x03, 0x02, 0x80, 0x00 };\n";

#[test]
fn xbm_and_c_arrays_give_the_same_pixels_and_a_raw_bitmap() {
    let (desk, expected) = (
        Desk::new(),
        Picture::from_art(&["##.......#", ".......#.."]),
    );
    for (source, size) in [
        (XBM, (16, 8)),
        (
            "// 'a', 10x2px\r\nconst unsigned char a [] PROGMEM = {\r\n\t0xc0, 0x40, 0x01, 0x00\r\n};",
            (16, 8),
        ),
        (
            "\u{FEFF}uint8_t a[2][2] = { /* 0X00 */ {0XC0,B01000000,}, {1u, 0}, };",
            (10, 2),
        ),
    ] {
        desk.write("picture", source);
        let run = desk.ok(&format!("show ra8835 --size {}x{} picture", size.0, size.1));
        run.assert_shows(&placed(&expected, size));
        assert_eq!(run.file("picture.bin"), [0xC0, 0x40, 0x01, 0x00]);
        assert!(
            run.stdout
                .contains("Bitmap::new(include_bytes!(\"picture.bin\"), 10)")
        );
    }
}

#[test]
fn damaged_c_arrays_show_or_are_refused() {
    let pieces = [
        "{",
        "}",
        ";",
        "/*",
        "//",
        "/",
        "0x",
        "B",
        "水",
        "4294967295",
        "0",
        " 9x9 ",
        "-",
    ];
    crate::tool::fuzz(XBM, &pieces, "show ga1621 damaged");
}
