use std::collections::HashSet;

use lcd_sim::ga1621::{Face, Ga1621, Glass};
use lcd_sim::{Model, Picture};

use crate::Host;

fn showing(glass: Glass, frame: &str) -> Face {
    let host = Host::started(Ga1621::new().with_glass(glass));
    host.frame(frame);
    host.assert_proven();
    let chip = host.bench.model();
    assert_eq!(chip.panel_png(), chip.face().to_png());
    chip.face()
}

#[test]
fn pdc_6x1_keeps_a_point_with_the_digit_to_its_right() {
    let face = showing(
        Glass::Pdc6x1,
        "101 000000 0101 1011 0110 0011 1111 1010 1011 1110 1110 0000 0000 0010",
    );
    assert_eq!(face.text(), "-12.345");
    assert_eq!(face.icons(), ["battery-bottom", "battery-middle"]);
    let sketch = [
        "               ━━━    ━━━           ━━━",
        "           ┃      ┃      ┃  ┃   ┃  ┃",
        " ━━━           ━━━    ━━━    ━━━    ━━━",
        "           ┃  ┃          ┃      ┃      ┃",
        "               ━━━ •  ━━━           ━━━",
        "[battery-bottom] [battery-middle]",
    ];
    assert_eq!(face.to_string().lines().collect::<Vec<_>>(), sketch);
}

#[test]
fn sonoff_shows_tasmotas_temperature_and_humidity() {
    let bits = "101 010000 00000000 10111100 10011111 01001111 10100001 11011111 11011011 00000000";
    let face = showing(Glass::Sonoff, bits);
    assert_eq!(face.text(), " 23.4\n 56.7");
    assert_eq!(face.icons(), ["°C", "%RH"]);
}

#[test]
fn clock_4_keeps_its_colon_with_the_last_digit() {
    let face = showing(
        Glass::Clock4,
        "101 000000 1111 0100 1110 1001 1100 1011 1010 0000",
    );
    assert_eq!(face.text(), "12:34");
}

#[test]
fn transposed_4_shares_a_dot_between_point_and_colon() {
    for (dots, text) in [("0101", "12.34"), ("0111", "12:34"), ("1011", "1.2˙34")] {
        let face = showing(
            Glass::Transposed4,
            &format!("101 000000 0110 1111 1011 0110 0100 0001 0111 {dots}"),
        );
        assert_eq!((face.text().as_str(), face.icons()), (text, vec!["degree"]));
    }
}

#[test]
fn starburst_8_starts_at_address_0() {
    let face = showing(
        Glass::Starburst8,
        "101 000000 1110 0100 1000 1010 0110 0010 1000 0001 0000 0100 0000 0000",
    );
    assert_eq!(face.text(), "MK?     ");
    assert_eq!(face.segments()[..4], ["bcefhj", "efgjm", "h", ""]);
    assert_eq!(face.icons(), ["1a"]);
}

#[test]
fn each_wired_bit_lights_something_of_its_own() {
    for (&glass, wired) in Glass::ALL.iter().zip([48, 63, 32, 32, 128]) {
        let alone = |bit| Face::new(glass, Picture::from_fn(32, 4, |x, y| 4 * x + y == bit));
        let sketches: HashSet<_> = (0..=128).map(|bit| alone(bit).to_string()).collect();
        assert_eq!(sketches.len(), wired + 1, "{glass}");
    }
}

#[test]
fn the_png_darkens_with_each_digit_lit() {
    let dark_pixels = |addresses| {
        let file = Face::new(Glass::Pdc6x1, Picture::from_fn(addresses, 4, |_, _| true)).to_png();
        let mut reader = png::Decoder::new(std::io::Cursor::new(file))
            .read_info()
            .unwrap();
        let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut rgb).unwrap();
        rgb.chunks(3).filter(|pixel| pixel[1] < 90).count()
    };
    let [none, one, two] = [0, 2, 4].map(dark_pixels);
    assert!(
        one > none + 4_000 && (two - one).abs_diff(one - none) < 50,
        "{none} {one} {two}"
    );
}

#[test]
fn glasses_parse_by_name() {
    assert_eq!(Glass::from_name("starburst-8"), Some(Glass::Starburst8));
    assert_eq!(Glass::from_name("pdc"), None);
}
