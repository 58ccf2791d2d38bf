//! `show` on every chip and bus, and `replay` of what it recorded.

use lcd_sim::Picture;

use crate::tool::{Desk, for_each_chip, noise, placed};

for_each_chip!(every_bus_shows_and_replays);
fn every_bus_shows_and_replays(chip: &str, size: (u32, u32), buses: &[&str]) {
    let desk = Desk::new();
    let picture = noise(size, 2);
    desk.write("first.pbm", noise(size, 1).to_pbm());
    desk.write("second.pbm", picture.to_pbm());
    for bus in buses {
        let blocking = desk.ok(&format!("show {chip} --bus {bus} first.pbm second.pbm"));
        blocking.assert_shows(&picture);
        let trace = blocking.file("bus.vcd");
        assert_wires(chip, bus, &trace);

        let twin = desk.ok(&format!(
            "show {chip} --bus {bus} --async first.pbm second.pbm"
        ));
        twin.assert_shows(&picture);
        assert!(twin.file("bus.vcd") == trace, "{bus}: async differs");

        let replay = desk.run(
            &format!("replay {chip} --bus {bus} out/bus.vcd"),
            "again",
            0,
        );
        replay.assert_shows(&picture);
    }
}

fn assert_wires(chip: &str, bus: &str, trace: &[u8]) {
    let expected = match (chip, bus) {
        ("ga1621", _) => "cs wr rd data",
        (_, "8080") => "cs rs wr rd d0 d1 d2 d3 d4 d5 d6 d7",
        (_, "6800") => "cs rs e rw d0 d1 d2 d3 d4 d5 d6 d7",
        (_, "8080-4") => "cs rs wr rd d0 d1 d2 d3",
        (_, "6800-4") => "cs rs e rw d0 d1 d2 d3",
        (_, "3wire") => "cs sck sda",
        (_, "4wire-a") => "cs sck sda rs",
        (_, "i2c") => "scl sda",
        _ => "cs sck sdi sdo",
    };
    let header = String::from_utf8_lossy(&trace[..1000]);
    assert!(header.contains("$timescale 1 ns $end"));
    let wires: Vec<_> = header
        .lines()
        .filter_map(|line| line.strip_prefix("$var wire 1 ")?.split(' ').nth(1))
        .filter(|name| !["rst", "busy", "int"].contains(name))
        .collect();
    assert_eq!(wires.join(" "), expected);
}

for_each_chip!(only_differences_are_sent);
fn only_differences_are_sent(chip: &str, size: (u32, u32), buses: &[&str]) {
    let desk = Desk::new();
    let mut picture = noise(size, 3);
    desk.write("a.pbm", picture.to_pbm());
    picture.set(9, 2, !picture.get(9, 2));
    desk.write("b.pbm", picture.to_pbm());

    let run = desk.ok(&format!("show {chip} a.pbm a.pbm b.pbm"));
    run.assert_shows(&picture);
    let report = run.report();
    assert_eq!(report["bus"], buses[0]);
    assert!(report["assumptions"].is_array());
    assert!(report["init"]["time_ns"].as_u64() > Some(0));
    let flushes = report["flushes"].as_array().unwrap().iter();
    let bytes: Vec<_> = flushes.map(|it| it["bytes"].as_u64().unwrap()).collect();
    let whole = u64::from(size.0 * size.1 / 8);
    assert!(
        matches!(bytes[..], [first, 0, 1..=8] if first >= whole * 9 / 10),
        "{bytes:?}"
    );
}

#[test]
fn any_size_that_the_chip_can_have() {
    let desk = Desk::new();
    let sizes: [(&str, &[(u32, u32)]); 4] = [
        ("ra8835", &[(1, 1), (150, 33), (1280, 200), (1920, 256)]),
        ("ra8802", &[(1, 1), (150, 33), (240, 160)]),
        ("ra8816", &[(1, 1), (132, 64), (100, 54), (96, 40)]),
        ("ra8825", &[(1, 1), (96, 16), (122, 24)]),
    ];
    for (chip, sizes) in sizes {
        for &(width, height) in sizes {
            let mut picture = noise((width, height), 4);
            picture.set(0, 0, true);
            desk.write("in.pbm", picture.to_pbm());
            desk.ok(&format!("show {chip} --size {width}x{height} in.pbm"))
                .assert_shows(&picture);
        }
    }
}

#[test]
fn a_small_picture_replaces_the_whole_screen() {
    let desk = Desk::new();
    let small = noise((13, 7), 5);
    desk.write("full.pbm", Picture::from_fn(320, 240, |_, _| true).to_pbm());
    desk.write("small.pbm", small.to_pbm());
    let run = desk.ok("show ra8835 full.pbm small.pbm");
    run.assert_shows(&placed(&small, (320, 240)));
    assert!(
        run.stdout
            .contains("small.pbm is 13x7: placed at the top left")
    );
}

#[test]
fn the_terminal_picture_fits() {
    let desk = Desk::new();
    let picture = Picture::from_art(&["#.#.....", ".##....#", "........", "#......#"]);
    desk.write("in.pbm", picture.to_pbm());
    let in_columns = |columns| {
        let mut command = desk.command("show ra8835 --size 8x4 in.pbm");
        String::from_utf8(command.env("COLUMNS", columns).output().unwrap().stdout).unwrap()
    };
    assert!(in_columns("10").starts_with("┌────────┐\n│▀▄█    ▄│\n│▄      ▄│\n└────────┘\n"));
    assert!(in_columns("6").starts_with("┌────┐\n│⡑⠃⠀⢐│\n└────┘\n"));
    assert!(in_columns("4").starts_with("┌──┐\n"));
    assert!(in_columns("4").contains("every dot needs 6 columns"));
}
