//! Running the binary in a scratch folder, and reading what it wrote.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use lcd_sim::Picture;
use serde_json::Value;

/// A folder to work in, named after the running test.
pub struct Desk(PathBuf);

/// A finished run.
pub struct Run {
    pub stdout: String,
    pub stderr: String,
    pub folder: PathBuf,
}

impl Desk {
    pub fn new() -> Self {
        let name = std::thread::current().name().unwrap().replace(':', "-");
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        if path.exists() {
            fs::remove_dir_all(&path).unwrap();
        }
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// `line` is split at spaces, except that all after ` -- ` is one argument.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lcd-preview"));
        command.current_dir(&self.0).env_remove("COLUMNS");
        match line.split_once(" -- ") {
            Some((words, text)) => command.args(words.split_whitespace()).args(["--", text]),
            None => command.args(line.split_whitespace()),
        };
        command
    }

    /// Runs `line` with its results in the folder `out`, and checks the exit status.
    #[track_caller]
    pub fn run(&self, line: &str, out: &str, status: i32) -> Run {
        let (verb, rest) = line.split_once(' ').unwrap();
        let output = self.command(&format!("{verb} --out {out} {rest}")).output();
        Run::new(line, output.unwrap(), self.path(out), status)
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> Run {
        let run = self.run(line, "out", 0);
        assert_eq!(run.report()["violations"], Value::Array(vec![]), "{line}");
        run
    }

    /// Checks that `line` exits with 2, says `cause` and writes nothing.
    #[track_caller]
    pub fn refuses(&self, line: &str, cause: &str) {
        let run = self.run(line, "refused", 2);
        assert!(run.stderr.contains(cause), "{line}: {}", run.stderr);
        assert!(!run.folder.exists(), "{line} wrote files");
    }
}

impl Drop for Desk {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            fs::remove_dir_all(&self.0).unwrap();
        }
    }
}

impl Run {
    #[track_caller]
    pub fn new(what: &str, output: Output, folder: PathBuf, status: i32) -> Self {
        let stdout = String::from_utf8(output.stdout).unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            output.status.code(),
            Some(status),
            "{what}\n{stdout}{stderr}"
        );
        Self {
            stdout,
            stderr,
            folder,
        }
    }

    pub fn file(&self, name: &str) -> Vec<u8> {
        fs::read(self.folder.join(name)).unwrap()
    }

    pub fn report(&self) -> Value {
        serde_json::from_slice(&self.file("report.json")).unwrap()
    }

    /// `pixels.pbm`, read by another decoder than ours.
    pub fn pixels(&self) -> Picture {
        let image = image::open(self.folder.join("pixels.pbm")).unwrap();
        let image = image.into_luma8();
        Picture::from_fn(image.width(), image.height(), |x, y| image[(x, y)].0 == [0])
    }

    #[track_caller]
    pub fn assert_shows(&self, expected: &Picture) {
        if let Some(difference) = self.pixels().diff(expected) {
            panic!("{difference}\n{}", self.stdout);
        }
    }
}

/// Runs `line` on the file `damaged`: `good` with some of `pieces` put in at random. It must
/// succeed or be refused. `LCD_SIM_FUZZ_CASES` sets how many times.
pub fn fuzz(good: &str, pieces: &[&str], line: &str) {
    let (desk, mut statuses) = (Desk::new(), std::collections::BTreeSet::new());
    for seed in 0..std::env::var("LCD_SIM_FUZZ_CASES").map_or(150, |it| it.parse().unwrap()) {
        let (mut random, mut file) = (fastrand::Rng::with_seed(seed), good.as_bytes().to_vec());
        for _ in 0..random.u8(1..4) {
            let at = random.usize(..file.len());
            file.splice(
                at..file.len().min(at + random.usize(..4)),
                random.choice(pieces).unwrap().bytes(),
            );
        }
        desk.write("damaged", file);
        let output = desk.command(line).output().unwrap();
        assert!(
            matches!(output.status.code(), Some(0 | 2)),
            "seed {seed}: {output:?}"
        );
        statuses.insert(output.status.code());
    }
    assert_eq!(
        statuses.len(),
        2,
        "some damage is harmless, and some is not"
    );
}

pub fn noise((width, height): (u32, u32), seed: u64) -> Picture {
    let mut rng = fastrand::Rng::with_seed(seed);
    Picture::from_fn(width, height, |_, _| rng.bool())
}

/// `picture` at the top left of a panel.
pub fn placed(picture: &Picture, (width, height): (u32, u32)) -> Picture {
    Picture::from_fn(width, height, |x, y| picture.get(x, y))
}

/// Calls `$check(chip, default size, buses)` in a test for each chip.
macro_rules! for_each_chip {
    ($check:ident) => {
        mod $check {
            const BUSES: [&str; 9] = [
                "8080", "6800", "8080-4", "6800-4", "3wire", "4wire-a", "4wire-b", "spi", "i2c",
            ];

            #[test]
            fn ra8835() {
                super::$check("ra8835", (320, 240), &BUSES[..2]);
            }

            #[test]
            fn ra8802() {
                super::$check("ra8802", (320, 240), &BUSES[..4]);
            }

            #[test]
            fn ra8816() {
                super::$check("ra8816", (144, 64), &BUSES);
            }

            #[test]
            fn ra8825() {
                super::$check("ra8825", (128, 32), &BUSES[..8]);
            }

            #[test]
            fn ga1621() {
                super::$check("ga1621", (32, 4), &["1621", "spi"]);
            }
        }
    };
}
pub(crate) use for_each_chip;
