//! Exit status 2: a message that names the cause, and no files.

use crate::tool::Desk;

#[test]
fn options_that_do_not_suit_the_chip() {
    let desk = Desk::new();
    for (line, cause) in [
        ("text st7920 1", "ra8835, ra8802, ra8816, ra8825, ga1621"),
        ("text ra8825 --bus i2c 1", "4wire-a, 4wire-b, spi\n"),
        ("text ra8835 --bus 8080-4 1", "choose from: 8080, 6800\n"),
        ("text ra8802 --bus spi 1", "8080, 6800, 8080-4, 6800-4\n"),
        ("text ga1621 --bus 8080 1", "choose from: 1621, spi\n"),
        ("text ra8835 --glass sonoff 1", "it is for: ga1621"),
        ("text ga1621 --glass round 1", "pdc-6x1, sonoff, clock-4"),
        ("text ra8816 --decimals 1 1", "it is for: ga1621"),
        ("text ra8835 --big5 1", "it is for: ra8802, ra8816, ra8825"),
        ("text ra8835 --size 320 1", "such as 240x128"),
        ("text ra8835 --size 0x240 1", "such as 240x128"),
        ("text ra8835 --size 99999999999x1 1", "such as 240x128"),
        ("text ra8835 --size 320x480 1", "1920x256"),
        ("text ra8802 --size 321x240 1", "320x240"),
        ("text ra8816 --size 160x64 1", "144x64"),
        ("text ra8825 --size 128x64 1", "128x32"),
        ("text ga1621 --size 16x4 1", "32x4"),
        ("replay ra8802 --crystal 8 x", "it is for: ra8835"),
        ("replay ra8835 --crystal nan x", "megahertz"),
        ("replay ra8835 --variant ra8803 x", "it is for: ra8802"),
        ("replay ra8835 --clock-divider 8 x", "--variant s1d13700"),
        ("replay ra8816 --address 3F x", "--bus i2c"),
        ("replay ra8816 --bus i2c --address 40 x", "above 3Fh"),
        ("replay ra8835 --map wr x", "WIRE=NAME"),
    ] {
        desk.refuses(line, cause);
    }
}

#[test]
fn text_that_cannot_be_shown() {
    let desk = Desk::new();
    for (line, cause) in [
        ("text ra8835 a水", "'水'"),
        ("text ra8802 a😀", "U+1F600"),
        ("text ra8816 a😀", "U+1F600"),
        ("text ra8825 a😀", "U+1F600"),
        ("text ra8835 --size 16x8 abc", "bottom"),
        ("text ga1621 1234567", "too long"),
        ("text ga1621 1水", "'水'"),
        ("text ga1621 --decimals 1 1e9", "too many digits"),
        ("text ga1621 --decimals 1 NaN", "not a number"),
        ("text ga1621 --decimals 1 inf", "infinite"),
        ("text ga1621 --decimals 1 1,5", "not \"1,5\""),
    ] {
        desk.refuses(line, cause);
    }
}

#[test]
fn unreadable_pictures() {
    let desk = Desk::new();
    desk.write("good.pbm", "P1 1 1 1");
    desk.refuses("show ra8835 good.pbm missing.png", "missing.png: ");
    desk.refuses("show ra8835 .", ".: ");
    let cases: [(&[u8], _); _] = [
        (b"", "the file is empty"),
        (b"hello", "the file's format is unknown"),
        (b"II*\0", "the file is image/tiff"),
        (b"\xFF\xD8\xFF\xE0", "the JPEG file is truncated"),
        (b"x[] = {1, 2", "the C array has no closing brace"),
        (b"x[] = {1, 0x100};", "the C array holds \"0x100\""),
        (
            b"x[] = {1, 2};",
            "the C array has 2 bytes, and a picture of 320x240 in rows has 9600; the file names no size",
        ),
        (b"P4 16 16 x", "the PBM file is truncated"),
        (b"P1 2 1 1 7", "unreadable PBM file"),
        (b"P1 0 0 ", "the picture is 0x0"),
        (b"P4 16385 1 ", "the picture is too large at 16385x1"),
        (b"P4 8000 8000 ", "the picture is too large at 8000x8000"),
    ];
    for (content, cause) in cases {
        desk.write("bad", content);
        desk.refuses("show ra8835 good.pbm bad", &format!("bad: {cause}"));
    }
}

#[test]
fn unreadable_captures() {
    let desk = Desk::new();
    desk.refuses("replay ra8835 missing.vcd", "missing.vcd: ");
    for content in ["", "hello", "$timescale 1 ns $end $var wire 1 ! c"] {
        desk.write("bad.vcd", content);
        desk.refuses("replay ra8835 bad.vcd", "bad.vcd: ");
    }
}

/// The file is sparse, which Windows does not do unasked.
#[cfg(unix)]
#[test]
fn huge_files() {
    let desk = Desk::new();
    let file = std::fs::File::create(desk.path("huge")).unwrap();
    file.set_len(5 << 30).unwrap();
    desk.refuses("show ra8835 huge", "256 MiB");
    desk.refuses("replay ra8835 huge", "larger than the limit");
}
