//! Glass files.

use crate::tool::{Desk, fuzz};

const METER: &str = include_str!("../../../../docs/glasses/meter.glass");
const TIMER: &str = include_str!("../../../../docs/glasses/timer.glass");
const LOGGER: &str = include_str!("../../../../docs/glasses/logger.glass");

/// The manual compiles and runs that source.
#[test]
fn the_manual_has_each_file_and_the_source_that_the_tool_prints() {
    let (desk, manual) = (Desk::new(), include_str!("../../../../docs/glasses.md"));
    for file in [METER, TIMER, LOGGER] {
        desk.write("my.glass", file);
        let source =
            String::from_utf8(desk.command("glass my.glass").output().unwrap().stdout).unwrap();
        assert!(
            source.contains("glass!") && manual.contains(&source) && manual.contains(file),
            "{source}"
        );
    }
}

#[test]
fn a_file_is_used_for_text_and_replay() {
    let desk = Desk::new();
    let utf16 = Vec::from_iter(
        format!("\u{FEFF}{METER}")
            .replace('\n', "\r\n")
            .encode_utf16()
            .flat_map(u16::to_le_bytes),
    );
    desk.write("meter", utf16);
    let run = desk.ok("text ga1621 --glass meter -- -1.234V");
    assert!(
        run.stdout.contains("\n━━━ ") && run.stdout.contains("[V]\nga1621, meter glass"),
        "{}",
        run.stdout
    );

    desk.write("timer", TIMER);
    let run = desk.run("text ga1621 --glass timer 23:59", "a", 0);
    assert!(
        String::from_utf8(run.file("commands.txt"))
            .unwrap()
            .contains("2 commons")
    );
    assert!(
        desk.ok("replay ga1621 --glass timer a/bus.vcd")
            .file("panel.png")
            == run.file("panel.png")
    );
    let raw = desk.ok("replay ga1621 --glass raw a/bus.vcd").stdout;
    assert!(
        raw.starts_with("SEG   0  1  2") && raw.contains("\nCOM0  ■  ·  ■"),
        "{raw}"
    );
}

#[test]
fn text_lights_a_file_s_signs_dots_and_units() {
    let desk = Desk::new();
    desk.write("logger", LOGGER);
    // Each is the address and the bit of a part in the file.
    let lit = |text: &str| {
        let run = desk.ok(&format!("text ga1621 --glass logger -- {text}"));
        assert_eq!(run.stderr, "");
        let parts = [
            (11, 0),
            (11, 1),
            (1, 3),
            (5, 3),
            (7, 3),
            (10, 0),
            (10, 1),
            (10, 3),
            (9, 3),
        ];
        let names = ["-", "|", ".", "^", "_", "k", "W", "Ω", "%"]
            .into_iter()
            .zip(parts);
        String::from_iter(
            names
                .filter(|(_, (x, y))| run.pixels().get(*x, *y))
                .map(|it| it.0),
        )
    };
    assert_eq!(lit("+.45kW\n9:59"), "-|.^_kW");
    assert_eq!(lit("-4.7kohm"), "-kΩ");
    assert_eq!(lit("47\u{2126}"), "Ω");
    assert_eq!(lit("\n100%"), "%");
}

#[test]
fn text_keeps_a_unit_from_changing_the_reading() {
    let desk = Desk::new();
    desk.write("celsius", METER.replace("V", "℃"));
    let pixels = |glass: &str, text: &str| {
        desk.ok(&format!("text ga1621 --glass {glass} -- {text}"))
            .pixels()
    };
    assert_eq!(pixels("pdc-6x1", "30s"), pixels("pdc-6x1", "30 5"));
    assert_eq!(pixels("clock-4", "120s"), pixels("clock-4", "120"));
    assert!(pixels("celsius", "123.4℃").get(6, 3));
}

#[test]
fn every_command_shows_a_file_s_warnings() {
    let desk = Desk::new();
    desk.write("doubtful", METER.replace("4g", "-"));
    let warning = "warning: doubtful: line 11: digit 4 lacks segment g";
    let source = desk.command("glass doubtful").output().unwrap();
    assert!(source.status.success() && source.stdout.starts_with(b"use ga1621"));
    for stderr in [
        String::from_utf8(source.stderr).unwrap(),
        desk.run("text ga1621 --glass doubtful 1", "a", 0).stderr,
        desk.run("text ga1621 --glass doubtful 8888", "b", 2).stderr,
        desk.ok("replay ga1621 --glass doubtful a/bus.vcd").stderr,
    ] {
        assert!(stderr.starts_with(warning), "{stderr}");
    }
}

#[test]
fn a_mistake_gives_its_line() {
    let desk = Desk::new();
    for (from, to, message) in [
        ("lcd-glass 1", "", "line 2: a glass file starts with"),
        ("lcd-glass 1", "lcd-glass 2", "line 1: only version 1"),
        ("name", "nmae", "line 2: \"nmae\" is not"),
        ("name meter", "commons 3", "line 6: the glass has no COM3"),
        ("name meter", "bias 1/4", "line 2: `bias` is"),
        ("name meter", "rows 2 3", "line 2: the rows do not add up"),
        ("units 1 V", "units 1 W", "line 3: there is no icon \"W\""),
        ("units 1", "units 2", "line 3: there is no row 2"),
        ("8:", "32:", "line 14: an address is from 0 to 31"),
        ("8:", "7:", "line 14: address 7 is on line 13 already"),
        ("[low]", "[low] -", "line 6: an address has at most four"),
        ("[low]", "low", "line 6: \"low\" is not a part"),
        (
            "[low]",
            "[low][V]",
            "line 6: \"low\" shares its only segment",
        ),
        ("[low]", "6a", "line 6: there is a digit 6 but no digit 5"),
        (
            "2f",
            "2a",
            "line 7: \"2a\" names a part that is in the file already",
        ),
        (
            "2f",
            "2h",
            "line 7: digit 2 has some of 14 segments, but no G",
        ),
        ("[bar]5", "-", "line 14: \"bar\" has a bar 6 but no bar 5"),
    ] {
        desk.write("bad", METER.replace(from, to));
        desk.refuses("text ga1621 --glass bad 1", &format!("bad: {message}"));
    }
    desk.write("bad", b"lcd-glass 1\n0: [\xB0C]");
    desk.refuses("text ga1621 --glass bad 1", "line 2: this is not UTF-8");
}

#[test]
fn damaged_files_are_used_or_refused() {
    let pieces = [
        "[",
        "]",
        "][",
        "#",
        "\n",
        " ",
        "^",
        ":",
        "-",
        "G",
        "水",
        "=",
        "\t\t",
        ",",
        "：",
        "［",
        ".",
        "|",
        "_",
        "0",
        "18",
        "999999999999999999999",
        "\nrows 1 3\n",
    ];
    fuzz(METER, &pieces, "text ga1621 --glass damaged 1");
}
