//! Start-up sequences that run on real panels, and those of the datasheets.

use lcd_sim::{
    Interface, Picture,
    ra8835::{Chip, Config},
};

use crate::host::Host;

/// Source, glass, and the parameters of SYSTEM SET, SCROLL, OVLAY and DISP ON.
#[rustfmt::skip]
const SEQUENCES: &[(&str, (u32, u32), [&str; 4])] = &[
    ("u8g2", (320, 240), ["30 87 07 27 39 EF 28 00", "00 00 EF B0 04 EF 00 00 00 00", "0C", "04"]),
    ("Newhaven", (320, 240), ["34 87 07 27 39 EF 28 00", "00 00 EF B0 04 EF 00 00 00 00", "00", "16"]),
    ("Adafruit_GFX_RA8835", (320, 240), ["30 87 07 27 39 EF 28 00", "00 00 EF 60 09 EF 00 00 00 00", "01", "16"]),
    ("GLCD_SED1335", (320, 240), ["30 87 07 27 2B EF 28 00", "00 00 EF B0 04 EF 00 00 00 00", "01", "16"]),
    ("RAiO p. 61", (320, 240), ["30 87 07 27 2F EF 28 00", "00 00 F0 80 25 F0 00 4B 00 00", "01", "56"]),
    ("u8g2 G321D", (320, 200), ["30 87 07 27 2F C7 28 00", "00 00 C7 B0 05 C7", "0C", "04"]),
    ("u8g2", (320, 160), ["30 87 07 27 2F 9F 28 00", "00 00 9F B0 05 9F", "0C", "04"]),
    ("u8g2 G242C", (240, 128), ["30 87 07 1D 50 80 1E 00", "00 00 80 00 40 80 00 00 00 00", "0C", "04"]),
    ("tonyrog/ra8835", (240, 128), ["30 87 07 1D 21 7F 1E 00", "00 00 7F E0 01 7F 00 00 00 00", "01", "16"]),
    ("u8g2", (256, 128), ["30 87 07 1F 50 80 20 00", "00 00 80 00 40 80 00 00 00 00", "0C", "04"]),
    ("lcdproc HG25504", (256, 128), ["30 87 07 1F 7F 7F 20 00", "00 00 C7 00 06 C7", "01", "14"]),
    ("u8g2", (240, 64), ["30 87 07 1D 50 3F 1E 00", "00 00 80 00 40 80 00 00 00 00", "0C", "04"]),
    ("sed1330avr-conf", (400, 160), ["30 87 07 31 36 9F 32 00", "00 00 9F 00 05 9F", "01", "14"]),
    ("STM8 clock", (640, 240), ["10 87 07 4F 53 EF 50 00", "00 00 F0 00 4B F0 00 00 00 00", "0F", "04"]),
    ("Epson p. 104", (512, 128), ["38 87 07 3F 49 7F 80 00", "00 00 40 00 10 40 00 04 00 30", "01", "56"]),
];

#[test]
fn known_sequences_light_the_panel_without_a_violation() {
    for &(source, (width, height), [system, scroll, overlay, attributes]) in SEQUENCES {
        for (chip, interface) in [
            (Chip::Ra8835, Interface::I8080),
            (Chip::Sed1335, Interface::M6800),
            (Chip::S1d13700, Interface::I8080),
        ] {
            // This firmware is for an SED1335, and its mixing mode is reserved on the S1D13700.
            if (chip, overlay) == (Chip::S1d13700, "0F") {
                continue;
            }
            println!("{source}, {width}x{height}, on {chip:?}");
            let mut host = Host::new(Config::new(interface).chip(chip).size(width, height));
            if chip == Chip::S1d13700 {
                host.send(&format!("40 {system}"));
            }
            host.send(&format!("40 {system}; 44 {scroll}; 5A 00; 5B {overlay}"));
            host.store(0, &[0; 0x8000]);
            host.send(&format!("59 {attributes}"));
            // Byte 10 is one pixel as graphics, and a 6x8 block as text.
            host.store(0, &[0x10]);
            host.send("46 FF 7F");
            match overlay {
                "0C" | "0F" => host.assert_only(3, 0, &["#"]),
                _ => host.assert_only(0, 0, &["######"; 8]),
            }
        }
    }
}

/// The test program of the module's manual fills all 64 KiB with 0F.
#[test]
fn the_manuals_test_program_shows_stripes() {
    let mut host = Host::new(Config::default());
    host.send(
        "40 30 87 07 27 42 F0 30 00; 44 00 00 F0 00 40 F0 00 80 00 00; 5A 00; 5B 00; 59 54; 4C",
    );
    let stripes = Picture::from_fn(320, 240, |x, _| x % 8 >= 4);
    assert_ne!(host.bench.picture(), stripes);
    host.store(0, &[0x0F; 0x1_0000]);
    host.bench.assert_shows(&stripes);
    host.bench.assert_clean();
}
