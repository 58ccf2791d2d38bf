//! Maps a glass that has no datasheet: lights one segment at a time, notes what appears, and
//! prints the notes as a glass file. Here the model's eyes stand in for yours.
//!
//! ```text
//! cargo run -p lcd-host-examples --example segment_walker [GLASS or FILE]
//! ```

use std::error::Error;
use std::process::ExitCode;

use ga1621::{Commons, Config, Ga1621, Glass, Walker};
use lcd_sim::Bench;
use lcd_sim::ga1621::{self as model, Face};

fn main() -> ExitCode {
    let name = std::env::args().nth(1);
    match behind(name.as_deref().unwrap_or("pdc-6x1")).and_then(walk) {
        Ok(file) => {
            print!("{file}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}

/// A model behind the preset with this name, or else behind the glass in this file.
fn behind(name: &str) -> Result<model::Ga1621, Box<dyn Error>> {
    if let Some(glass) = model::Glass::from_name(name) {
        return Ok(model::Ga1621::new().with_glass(glass));
    }
    let names = Vec::from_iter(model::Glass::ALL.iter().map(|glass| glass.name())).join(", ");
    let file = std::fs::read_to_string(name)
        .map_err(|cause| format!("{cause}; choose a glass file, or one of {names}"))?;
    Ok(model::Ga1621::new().with_described_glass(&file.parse()?))
}

fn walk(chip: model::Ga1621) -> Result<String, Box<dyn Error>> {
    let bench = Bench::new(chip);
    let mut lcd = Ga1621::init(bench.bus_1621(), &Config::new(&Glass::UNKNOWN))?;
    let mut walker = Walker::new(Commons::Four);
    let mut addresses = [const { Vec::new() }; 32];

    while let Some(segment) = walker.step(lcd.frame_mut()) {
        lcd.flush()?;
        // On a board, log `segment` here and wait for a button.
        let part = look_at(&bench.model().face());
        addresses[usize::from(segment.address())].push(part.unwrap_or("-".into()));
    }
    let used = (0..).zip(addresses).filter(|(_, parts)| *parts != ["-"; 4]);
    let lines = used.map(|(address, parts)| format!("{address}: {}\n", parts.join(" ")));
    Ok(format!("lcd-glass 1\n{}", String::from_iter(lines)))
}

/// Names the one thing that is lit, if anything is.
fn look_at(face: &Face) -> Option<String> {
    if let Some(icon) = face.icons().first() {
        return Some(
            match icon
                .rsplit_once('-')
                .filter(|(_, bar)| bar.parse::<u8>().is_ok())
            {
                Some((gauge, bar)) => format!("[{gauge}]{bar}"),
                None => format!("[{icon}]"),
            },
        );
    }
    let mut digits = (1..).zip(face.segments());
    if let Some((digit, letters)) = digits.find(|(_, letters)| !letters.is_empty()) {
        return Some(format!("{digit}{letters}"));
    }
    let text = face.text();
    // A point at the start of a row stands before its first digit.
    let is_leading = text.lines().any(|row| row.starts_with('.'));
    let text = text.replace('\n', "");
    Some(
        match text.chars().enumerate().find(|&(_, mark)| mark != ' ')? {
            (blanks, sign @ ('-' | '+' | '|')) => format!("{}{sign}", blanks + 1),
            (blanks, '.') if is_leading => format!(".{}", blanks + 1),
            (blanks, '˳') => format!("{blanks}_"),
            (blanks, '˙') => format!("{blanks}^"),
            (blanks, mark) => format!("{blanks}{mark}"),
        },
    )
}

#[test]
fn the_walk_finds_the_manual_s_glasses() {
    for name in ["meter", "timer", "logger"] {
        let path = format!("../../docs/glasses/{name}.glass");
        let found: model::Description = walk(behind(&path).unwrap()).unwrap().parse().unwrap();
        let real: model::Description = std::fs::read_to_string(path).unwrap().parse().unwrap();
        assert_eq!(
            (found.rows.concat(), found.gauges),
            (real.rows.concat(), real.gauges)
        );
        let place = |icon: model::DescribedIcon| (icon.name, icon.places);
        assert!(
            found
                .icons
                .into_iter()
                .map(place)
                .eq(real.icons.into_iter().map(place))
        );
    }
}
