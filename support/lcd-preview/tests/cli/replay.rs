//! `replay` of captures that our drivers did not make, or that went wrong.

use std::fmt::Write;

use lcd_sim::Picture;

use crate::tool::{Desk, for_each_chip, noise};

/// GA1621 commands, from the datasheet's command summary: 1/3 bias on 4 commons, then SYS EN.
const START: &str = "100 001010010 000000010";
const LCD_ON: &str = "100 000000110";

/// A write of all 32 addresses that lights COM0 and COM3 of SEG0.
fn picture_frame() -> (String, Picture) {
    let picture = Picture::from_fn(32, 4, |x, y| x == 0 && y % 3 == 0);
    (format!("101 000000 1001 {}", "0000".repeat(31)), picture)
}

/// GA1621 frames as an analyser's channels CH0 (`cs`), CH1 (`wr`) and CH2 (`data`).
fn capture(frames: &[&str], half_period_ns: u64) -> String {
    let mut vcd = "$timescale 1 ns $end $var wire 1 c CH0 $end $var wire 1 w CH1 $end \
                   $var wire 1 d CH2 $end $enddefinitions $end\n#0 1c 1w 1d\n"
        .to_owned();
    let mut now = 0;
    let mut step = |changes: &str| {
        now += half_period_ns;
        writeln!(vcd, "#{now} {changes}").unwrap();
    };
    for frame in frames {
        step("0c");
        for bit in frame.chars().filter(|&bit| bit != ' ') {
            step(&format!("0w {bit}d"));
            step("1w");
        }
        step("1c");
    }
    vcd
}

const REPLAY: &str = "replay ga1621 --map cs=CH0 --map wr=CH1 --map data=CH2 in.vcd";

#[test]
fn mapped_channels_make_a_picture() {
    let (desk, (frame, picture)) = (Desk::new(), picture_frame());
    desk.write("in.vcd", capture(&[START, LCD_ON, &frame], 5000));
    desk.refuses("replay ga1621 in.vcd", "wires found: `CH0`, `CH1`, `CH2`");
    let run = desk.ok(REPLAY);
    run.assert_shows(&picture);
    assert!(run.stdout.contains("note: not in the capture"));
    let report = run.report();
    assert_eq!(report["capture"]["clocks"], 21 + 12 + 137);
    assert_eq!(report["capture"]["wires"]["wr"], "CH1");
    assert!(report["blank"].is_null());
}

#[test]
fn violations_exit_with_1() {
    let (desk, (frame, picture)) = (Desk::new(), picture_frame());
    // The datasheet wants 3.34 us at 3 V, and 1.67 us at 5 V.
    desk.write("in.vcd", capture(&[START, LCD_ON, &frame], 2000));
    let run = desk.run(REPLAY, "out", 1);
    run.assert_shows(&picture);
    assert!(run.stdout.contains("was 2000 ns; the chip needs 33"));
    let report = run.report();
    assert_eq!(report["violations"][0]["kind"], "timing");
    assert!(report["violation_counts"]["timing"].as_u64() >= Some(170));
    desk.ok(&format!("{REPLAY} --supply 5"));
    desk.ok(&format!("{REPLAY} --sample-period 2000"));
}

#[test]
fn a_glitch_can_be_filtered() {
    let (desk, (frame, picture)) = (Desk::new(), picture_frame());
    let clean = capture(&[START, LCD_ON, &frame], 5000);
    desk.write(
        "in.vcd",
        clean.replace("#20000 ", "#17000 0w\n#17020 1w\n#20000 "),
    );
    assert_ne!(desk.run(REPLAY, "out", 1).pixels(), picture);
    desk.ok(&format!("{REPLAY} --min-pulse 50"))
        .assert_shows(&picture);
}

#[test]
fn a_missing_command_is_named() {
    let (desk, (frame, _)) = (Desk::new(), picture_frame());
    desk.write("in.vcd", capture(&[START, &frame], 5000));
    assert!(desk.ok(REPLAY).stdout.contains("blank: the LCD is off"));
}

for_each_chip!(a_chip_that_was_never_started_is_explained);
fn a_chip_that_was_never_started_is_explained(chip: &str, _: (u32, u32), _: &[&str]) {
    let desk = Desk::new();
    let trace = String::from_utf8(desk.ok(&format!("text {chip} 1")).file("bus.vcd")).unwrap();
    desk.write(
        "in.vcd",
        trace.split_once("#0").unwrap().0.to_owned() + "#0\n#1000\n",
    );
    let report = desk.ok(&format!("replay {chip} in.vcd")).report();
    assert!(
        report["blank"].as_str().unwrap().contains("off"),
        "{report}"
    );
}

#[test]
fn the_hardware_options_reach_the_model() {
    let desk = Desk::new();
    let picture = noise((320, 240), 6);
    desk.write("in.pbm", picture.to_pbm());
    desk.run("show ra8835 in.pbm", "a", 0);
    for fine in ["--supply 3.3", "--ram 32", "--variant sed1335"] {
        desk.ok(&format!("replay ra8835 {fine} a/bus.vcd"))
            .assert_shows(&picture);
    }
    for wrong in ["--crystal 2", "--variant s1d13700 --clock-divider 8"] {
        desk.run(&format!("replay ra8835 {wrong} a/bus.vcd"), "out", 1);
    }
    assert_ne!(desk.ok("replay ra8835 --ram 8 a/bus.vcd").pixels(), picture);

    desk.run("text ra8816 --bus i2c Hi", "b", 0);
    let blank = |options| {
        let line = format!("replay ra8816 --bus i2c {options} --out out b/bus.vcd");
        let stdout = desk.command(&line).output().unwrap().stdout;
        String::from_utf8(stdout).unwrap().contains("blank: ")
    };
    assert!(!blank("--address 0x3F --external divider"));
    assert!(blank("--address 20"));
    assert!(blank("--external vlcd"));
}

#[test]
fn only_a_long_capture_shows_progress() {
    let (desk, (frame, _)) = (Desk::new(), picture_frame());
    let short = capture(&[START, LCD_ON, &frame], 5000);
    desk.write("in.vcd", &short);
    assert_eq!(desk.ok(REPLAY).stderr, "");
    desk.write("in.vcd", short + &"1c\n".repeat(4_000_000));
    assert!(desk.ok(REPLAY).stderr.starts_with("replayed 8 MB (69%)\n"));
}

#[test]
fn a_brief_deselect_between_parallel_cycles_is_no_glitch() {
    let desk = Desk::new();
    let trace = desk.ok("text ra8835 --size 64x16 -- Hi").file("bus.vcd");
    desk.write("in.vcd", trace);
    let run = desk.ok("replay ra8835 --size 64x16 in.vcd");
    assert!(!run.stdout.contains("glitch"), "{}", run.stdout);
}

#[test]
fn the_listing_is_written_and_shown_around_the_first_violation() {
    let (desk, (frame, _)) = (Desk::new(), picture_frame());
    let clean = capture(&[START, LCD_ON, &frame], 5000);
    desk.write("in.vcd", &clean);
    let run = desk.ok(REPLAY);
    let listing = String::from_utf8(run.file("commands.txt")).unwrap();
    let lines = Vec::from_iter(listing.lines());
    assert!(
        lines.len() == 4 && lines[1].contains("SYS EN") && lines[2].contains("LCD ON"),
        "{listing}"
    );
    assert!(!run.stdout.contains("LCD ON"));

    desk.write(
        "in.vcd",
        clean.replace("#400000 ", "#397000 0w\n#397020 1w\n#400000 "),
    );
    let shown = desk.run(REPLAY, "out", 1).stdout;
    assert!(
        shown
            .split_once("around the first")
            .unwrap()
            .1
            .contains("LCD ON"),
        "{shown}"
    );
    assert!(shown.contains("--min-pulse 21 removes it"), "{shown}");
}

for_each_chip!(a_running_device_shows_what_was_written);
fn a_running_device_shows_what_was_written(chip: &str, size: (u32, u32), _: &[&str]) {
    let (desk, picture) = (Desk::new(), noise(size, 11));
    desk.write("in.pbm", picture.to_pbm());
    let run = desk.ok(&format!("show {chip} in.pbm"));
    let ready = run.report()["init"]["time_ns"].as_u64().unwrap();
    // The capture starts with the levels that the wires have when the driver is ready.
    let trace = String::from_utf8(run.file("bus.vcd")).unwrap();
    let (header, changes) = trace.split_once("#0\n").unwrap();
    let time = |line: &str| line.strip_prefix('#').map(|it| it.parse::<u64>().unwrap());
    let cut = changes
        .lines()
        .position(|line| time(line) >= Some(ready))
        .unwrap();
    let early = changes
        .lines()
        .take(cut)
        .filter(|line| line.starts_with(['0', '1']));
    let levels = std::collections::BTreeMap::from_iter(early.map(|line| (&line[1..], line)));
    let lines = Vec::from_iter(levels.into_values().chain(changes.lines().skip(cut)));
    desk.write("in.vcd", format!("{header}#0\n{}\n", lines.join("\n")));

    let cold = desk
        .command(&format!("replay {chip} --out out in.vcd"))
        .output()
        .unwrap();
    assert!(
        String::from_utf8(cold.stdout)
            .unwrap()
            .contains("--running")
    );
    let run = desk.ok(&format!("replay {chip} --running in.vcd"));
    run.assert_shows(&picture);
    assert!(!run.stdout.contains("--running"), "{}", run.stdout);
}

#[test]
fn a_slow_capture_is_not_judged() {
    let (desk, (frame, _)) = (Desk::new(), picture_frame());
    desk.write(
        "in.vcd",
        capture(&["100 0010100", START, LCD_ON, &frame[1..]], 5000),
    );
    let run = desk.run(&format!("{REPLAY} --sample-period 5000"), "out", 2);
    assert!(
        run.stderr.starts_with("error: the capture is too slow")
            && run.stderr.contains("2 MHz or more"),
        "{}",
        run.stderr
    );
    assert_eq!(run.stdout, "");
}

#[test]
fn a_miss_of_a_few_nanoseconds_is_one_note() {
    let (desk, (frame, picture)) = (Desk::new(), picture_frame());
    desk.write("in.vcd", capture(&[START, LCD_ON, &frame], 3330));
    let run = desk.ok(&format!("{REPLAY} --sample-period 0"));
    run.assert_shows(&picture);
    assert!(
        run.stdout.contains("too short by at most 3 ns"),
        "{}",
        run.stdout
    );
}
