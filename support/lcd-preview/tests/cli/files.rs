//! Where the results go, and what they leave alone.

use std::fs;

use crate::tool::{Desk, Run};

#[test]
fn the_default_folder_is_named_after_the_chip() {
    let desk = Desk::new();
    let output = desk.command("text ga1621 1").output().unwrap();
    let run = Run::new("text", output, desk.path("target/preview/ga1621"), 0);
    let files = fs::read_dir(run.folder).unwrap();
    let mut names: Vec<_> = files.map(|file| file.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(
        names,
        [
            "bus.vcd",
            "commands.txt",
            "panel.png",
            "pixels.pbm",
            "report.json"
        ]
    );
}

#[test]
fn a_replay_removes_a_stale_trace_but_not_its_own_capture() {
    let desk = Desk::new();
    let trace = desk.ok("text ga1621 1").file("bus.vcd");
    assert!(desk.ok("replay ga1621 out/../out/bus.vcd").file("bus.vcd") == trace);
    desk.write("copy.vcd", trace);
    desk.ok("replay ga1621 copy.vcd");
    assert!(!desk.path("out/bus.vcd").exists());
}

#[test]
fn only_what_the_tool_wrote_is_removed_or_replaced() {
    let desk = Desk::new();
    desk.write("copy.vcd", desk.ok("text ga1621 1").file("bus.vcd"));
    desk.write("out/bus.vcd", "my capture");
    desk.write("out/commands.txt", "my notes");
    desk.ok("replay ga1621 copy.vcd");
    assert_eq!(desk.read("out/bus.vcd"), b"my capture");
    assert_eq!(desk.read("out/earlier-commands.txt"), b"my notes");
    assert!(
        desk.ok("text ga1621 1")
            .stdout
            .contains("is now earlier-bus.vcd")
    );
    assert_eq!(desk.read("out/earlier-bus.vcd"), b"my capture");
    assert!(!desk.path("out/earlier-2-commands.txt").exists());
}

#[cfg(unix)]
#[test]
fn codes_in_names_do_not_reach_the_terminal() {
    let (desk, name) = (Desk::new(), "a\x1B[2J\u{202E}\u{9B}");
    let trace = String::from_utf8(desk.ok("text ga1621 1").file("bus.vcd")).unwrap();
    desk.write(
        &format!("{name}.vcd"),
        trace.replace(" wr ", &format!(" {name} ")),
    );
    desk.write(name, "P1 1 1 1");
    for (line, status) in [
        (format!("show ga1621 {name}"), 0),
        (format!("show ga1621 {name}.missing"), 2),
        (format!("show ga1621 --{name}"), 2),
        (format!("replay ga1621 {name}.vcd"), 2),
        (format!("replay ga1621 --map wr={name} {name}.vcd"), 0),
    ] {
        let run = desk.run(&line, &format!("{name}.out"), status);
        let shown = run.stdout + &run.stderr;
        assert!(
            (shown.contains("202e") || shown.contains("a?"))
                && !shown.contains(['\x1B', '\u{202E}', '\u{9B}']),
            "{shown:?}"
        );
    }
}

#[test]
fn an_input_is_never_overwritten() {
    let desk = Desk::new();
    fs::create_dir(desk.path("out")).unwrap();
    for name in ["out/pixels.pbm", "out/bus.vcd"] {
        desk.write(name, "P1 1 1 1");
        let run = desk.run(&format!("show ga1621 {name}"), "out", 2);
        assert!(run.stderr.contains("would overwrite this input"));
        assert_eq!(desk.read(name), b"P1 1 1 1");
    }
    assert!(!desk.path("out/panel.png").exists());
}

#[test]
fn a_folder_that_cannot_be_written() {
    let desk = Desk::new();
    desk.write("file", "precious");
    let run = desk.run("text ga1621 1", "file/out", 2);
    assert!(run.stderr.contains("file: is not a folder"));
    fs::create_dir_all(desk.path("out/panel.png")).unwrap();
    let run = desk.run("text ga1621 1", "out", 2);
    assert!(run.stderr.contains("panel.png: cannot be written"));
}

#[test]
fn a_closed_pipe_costs_nothing() {
    let desk = Desk::new();
    for (line, status) in [("text ga1621 --out out 1", 0), ("text ga1621 水", 2)] {
        let (_, closed) = std::io::pipe().unwrap();
        let mut command = desk.command(line);
        command.stdout(closed.try_clone().unwrap()).stderr(closed);
        assert_eq!(command.status().unwrap().code(), Some(status));
    }
    assert!(desk.path("out/report.json").exists());
}

#[cfg(target_os = "linux")]
#[test]
fn names_need_not_be_unicode() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let (desk, name) = (Desk::new(), OsStr::from_bytes(b"caf\xE9"));
    fs::write(desk.path("").join(name), "P1 1 1 1").unwrap();
    for (line, status) in [("show ga1621", 0), ("text ga1621", 2)] {
        let output = desk.command(line).arg(name).output().unwrap();
        Run::new(line, output, desk.path(""), status);
    }
}

#[cfg(unix)]
#[test]
fn a_piped_capture_may_be_the_old_trace() {
    use std::{io::Write, process::Stdio};
    let desk = Desk::new();
    let trace = desk.ok("text ga1621 1").file("bus.vcd");
    let mut command = desk.command("replay ga1621 --out out /dev/stdin");
    let command = command.stdin(Stdio::piped()).stdout(Stdio::null());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(&trace).unwrap();
    assert!(child.wait().unwrap().success());
    assert!(!desk.path("out/bus.vcd").exists());
    assert!(desk.read("out/earlier-bus.vcd") == trace);
}
