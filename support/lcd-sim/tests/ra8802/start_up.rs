use lcd_sim::Interface::{I2c, I8080, I8080Nibble, M6800, M6800Nibble};
use lcd_sim::Model;
use lcd_sim::ViolationKind::{Configuration, Reserved};
use lcd_sim::ra8802::{Chip, Config, ConfigError, Ra8802, Rom};

use crate::{Host, START_UP};

/// A start-up that a blog lists for a 320x240 RA8803 module on an 8051.
const BLOG: &str = "00=CD 01=03 02=10 03=80 10=6B 12=B3 20=27 30=EF 40=00 50=00 21=27 31=EF 41=00 51=00 \
    60=00 61=00 70=00 71=00 72=EF 90=09 C0=C8 C1=3A C8=80 C9=80 CA=00 D0=0F E0=00 F0=A0 F1=0F";
/// radio-ho0/8051.
const RADIO_HO0: &str = "00=CD 01=03 02=10 03=80 10=6B 12=B3 50=00 30=EF 40=00 20=27 51=00 31=EF 41=00 21=27 \
    60=00 61=00 70=00 71=00 72=EF 90=09 C0=C8 C1=3A C8=80 C9=80 CA=00 D0=0F E0=00 F0=A0 F1=0F E0=00 F0=A8";
/// An unattributed STM32F4 driver.
const STM32: &str = "00=C1 01=F2 02=10 03=80 10=28 11=00 20=27 30=EF 40=00 50=00 21=27 31=EF 41=00 51=00 \
    90=06 A0=00 A1=00 C0=10 C1=3A E0=00 F0=A8 D0=07 00=C5";
/// The EmbeddedGUI library.
const EMBEDDED_GUI: &str =
    "20=1D 30=7F 40=00 50=00 21=1D 31=80 41=00 51=00 00=C5 81=40 11=10 12=11 10=68 90=0A";
/// jasonyen62/EKG, on an RA8822.
const EKG: &str = "00=CD C0=10 01=F3 21=1D 31=3F 41=00 51=00 10=28 F0=90 D0=0F E0=00 F0=98";
/// marcin-andrys/RA8803, on a 4-bit bus.
const ANDRYS: &str = "00=C4 80=FF 01=43 02=10 03=80 10=A8 12=91 11=00 50=00 30=2F 40=00 20=27 51=00 31=2F \
    41=00 21=27 60=00 61=00 70=00 71=00 72=EF 90=32 C0=C8 C1=3A C8=80 C9=80 CA=00 D0=00 E0=00 F0=84 F1=0F";

fn ra8803(sequence: &str) -> Host {
    let host = Host::on(Config::default().chip(Chip::Ra8803));
    host.set(sequence);
    host
}

#[test]
fn the_derived_start_up_works_on_every_bus() {
    for interface in [I8080, M6800, I8080Nibble, M6800Nibble] {
        let host = Host::on(Config::new(interface));
        host.set(START_UP);
        assert_eq!(host.lit(), 0);
        host.write(&[0xC1, 0x80]);
        assert_eq!(host.area(0, 0, 10, 1).to_string(), "##.....##.\n");
        host.set("60=00");
        assert_eq!(
            [host.read(), host.read(), host.get(0x60), host.get(0x38)],
            [0xC1, 0x80, 2, 0xEF]
        );
        assert_eq!(host.bench.model().frame_period(), Some(14_400_000), "69 Hz");
        assert_eq!(host.assumed("high nibble"), interface.data_width() == 4);
        host.bench.assert_clean();
    }
}

#[test]
fn field_start_ups_break_no_rule_and_can_print() {
    let modules = [
        (BLOG, I8080, (320, 240), 12),
        (RADIO_HO0, I8080, (320, 240), 12),
        (STM32, I8080, (320, 240), 8),
        (EMBEDDED_GUI, I8080, (240, 128), 3),
        (EKG, I8080, (240, 64), 12),
        (ANDRYS, I8080Nibble, (320, 48), 12),
    ];
    for (sequence, interface, (width, height), megahertz) in modules {
        let rom = if sequence == EKG { Rom::Big5 } else { Rom::Gb };
        let host = Host::on(
            Config::new(interface)
                .chip(Chip::Ra8803)
                .rom(rom)
                .size(width, height),
        );
        host.set(sequence);
        let before = host.bench.picture();
        host.write(b"Hi");
        host.bench.assert_clean();
        assert_ne!(host.bench.picture(), before, "{sequence}");
        assert_eq!(host.bench.model().clock_hz(), megahertz * 1_000_000);
    }
}

#[test]
fn the_wrong_map_is_noticed() {
    let host = Host::on(Config::default());
    host.set("01=03");
    host.assert_one(Reserved, "no register 0x01");
    ra8803("28=27").assert_one(Reserved, "no register 0x28");
}

#[test]
fn registers_without_a_reset_value_must_be_written() {
    let cases = [
        ("28=27", "DWRR"),
        ("38=EF", "DWBR"),
        ("20=27", "active"),
        ("30=EF", "active"),
        ("40=00", "active"),
        ("50=00", "active"),
        ("90=06", "SCCR"),
    ];
    for (left_out, words) in cases {
        let host = Host::on(Config::default());
        host.set(&START_UP.replace(left_out, ""));
        host.assert_one(Configuration, words);
    }
}

#[test]
fn pages_flip_combine_and_fill() {
    let host = ra8803(RADIO_HO0);
    host.set("00=C5 10=A8 12=91");
    host.write(&[0xF0]);
    host.set("12=92 60=00");
    host.write(&[0x18]);
    for (mamr, dots, byte) in [
        ("92", "####....", 0x18),
        ("A1", "...##...", 0xF0),
        ("B3", "#####...", 0xF0),
    ] {
        host.set(&format!("12={mamr} 60=00"));
        assert_eq!(
            (host.area(0, 0, 8, 1).to_string().trim(), host.read()),
            (dots, byte)
        );
    }
    host.set("12=92 E0=FF F0=A8");
    assert_eq!(host.lit(), 4);
    assert_eq!(host.bench.model().second_page(), Some(&[0xFF; 9_600][..]));
    host.set("12=11 60=05");
    host.write(&[1, 2]);
    assert!((host.ram(5, 0), host.ram(5, 1)) == (1, 2) && host.assumed("down the columns"));
    assert_eq!(
        (host.get(0x72), host.bench.model().contrast()),
        (0xEF, Some(15))
    );
    host.bench.assert_clean();
    for mamr in ["C1", "D1", "F3"] {
        ra8803(&format!("12={mamr}")).assert_one(Reserved, "MAMR");
    }
}

#[test]
fn impossible_modules_are_refused() {
    assert_eq!(
        Ra8802::new(Config::new(I2c)).unwrap_err(),
        ConfigError::Interface(I2c)
    );
    for (width, height) in [(0, 1), (321, 240), (320, 241)] {
        let error = Ra8802::new(Config::default().size(width, height)).unwrap_err();
        assert_eq!(error, ConfigError::Size(width, height));
    }
}

#[test]
fn random_traffic_never_panics() {
    let mut random = fastrand::Rng::with_seed(1);
    for (chip, start_up) in [(Chip::Ra8802, START_UP), (Chip::Ra8803, BLOG)] {
        let host = Host::on(Config::default().chip(chip));
        let known: Vec<u8> = (0..=255)
            .filter(|&it| host.bench.model().register(it).is_some())
            .collect();
        for _ in 0..150 {
            host.set(start_up);
            for _ in 0..12 {
                let value = random.u8(..) >> random.u8(0..4);
                host.set(&format!(
                    "{:X}={value:X} 00={:X}",
                    known[random.usize(..known.len())],
                    0xC4 | random.u8(..16)
                ));
                host.write(&[random.u8(..), random.u8(..), random.u8(..)]);
                host.read();
            }
            assert_eq!(host.bench.picture().size(), (320, 240));
        }
    }
}

#[test]
fn reading_back_tells_the_maps_apart() {
    for (chip, expected) in [(Chip::Ra8802, [0x15, 0]), (Chip::Ra8803, [0, 0x0A])] {
        let host = Host::on(Config::default().chip(chip));
        host.set("28=15 21=0A");
        assert_eq!([host.get(0x28), host.get(0x21)], expected);
        assert_eq!(host.bench.model().log().counts(), [(Reserved, 2)]);
    }
}
