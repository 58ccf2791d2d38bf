//! Names, files and fonts.

use std::{collections::HashSet, io};

use embedded_hal::digital::OutputPin;
use lcd_sim::{Bench, Interface, Picture, Tint, Wire, font};

use crate::probe::Probe;

#[test]
fn names_parse_in_any_case() {
    assert_eq!("4Wire-A".parse(), Ok(Interface::FourWireA));
    assert_eq!("D7".parse(), Ok(Wire::D7));
    let error = "usb".parse::<Interface>().unwrap_err().to_string();
    assert!(
        error.contains("`usb`") && error.contains("8080-4"),
        "{error}"
    );
}

#[test]
fn the_vcd_file_holds_every_edge() {
    let bench = Bench::recording(Probe::new(Interface::ThreeWire));
    let mut cs = bench.output(Wire::Cs);
    bench.advance(25);
    cs.set_low().unwrap();
    bench.advance(5);
    let mut file = Vec::new();
    bench.write_vcd(&mut file).unwrap();

    let mut parser = vcd::Parser::new(&file[..]);
    let header = parser.parse_header().unwrap();
    assert_eq!(header.timescale, Some((1, vcd::TimescaleUnit::NS)));
    let name = |id| {
        ["cs", "sck", "sda", "busy"]
            .into_iter()
            .find(|&name| header.find_var(&["lcd", name]).unwrap().code == id)
    };
    let body: Vec<_> = parser
        .map(|command| match command.unwrap() {
            vcd::Command::Timestamp(time) => format!("#{time}"),
            vcd::Command::ChangeScalar(id, value) => format!("{}={value}", name(id).unwrap()),
            other => panic!("{other:?}"),
        })
        .collect();
    assert_eq!(body.join(" "), "#0 cs=1 sck=1 sda=1 busy=1 #25 cs=0 #30");
    assert!(Probe::bench(Interface::Spi).write_vcd(io::sink()).is_err());
}

#[test]
fn pictures_make_pbm_and_a_diff() {
    let picture = Picture::from_art(&["#.......#", ".#"]);
    assert_eq!(picture.to_pbm(), b"P4\n9 2\n\x80\x80\x40\x00");
    assert_eq!(picture.diff(&picture), None);
    let diff = picture
        .diff(&Picture::from_art(&["#.#.....#", ""]))
        .unwrap();
    assert!(
        diff.starts_with("2 dots differ, the first at (2, 0)")
            && diff.ends_with("#.-.....#\n.+.......\n"),
        "{diff}"
    );
    assert!(picture.diff(&Picture::new(9, 3)).unwrap().contains("size"));
}

#[test]
fn the_png_has_a_dark_square_for_each_dot() {
    let file = Picture::from_art(&["##.", ".#."]).to_png(Tint::Green);
    let mut decoder = png::Decoder::new(io::Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    let bezel = &pixels[..3];
    assert_eq!(
        pixels
            .chunks(3)
            .filter(|&rgb| rgb != bezel && rgb[1] < 100)
            .count(),
        3 * 5 * 5
    );
}

#[test]
fn small_glyphs_are_distinct_and_fit_5x7() {
    let mut seen = HashSet::new();
    for character in (' '..='~')
        .chain('\u{FF61}'..='\u{FF9F}')
        .chain(['¥', '→', '←'])
    {
        let rows = font::glyph_5x7(character).unwrap();
        assert!(
            rows[7] == 0 && rows.iter().all(|row| row & 7 == 0),
            "{character}"
        );
        assert!(seen.insert(rows), "{character} looks like another");
    }
    assert!(
        font::glyph_8x16('A').is_some()
            && font::glyph_8x16('中').is_none()
            && font::glyph_16x16('中').is_some()
    );
}
