//! Maps a glass that has no datasheet: lights one segment at a time, notes what appears, and
//! prints the map. Here the model's eyes stand in for yours.
//!
//! ```text
//! cargo run -p lcd-host-examples --example segment_walker [GLASS]
//! ```

use std::collections::BTreeMap;
use std::process::ExitCode;

use ga1621::{Config, Ga1621, Glass, Segment, Walker};
use lcd_sim::Bench;
use lcd_sim::ga1621::{self as model, Face};

fn main() -> ExitCode {
    let name = std::env::args().nth(1);
    let Some(glass) = model::Glass::from_name(name.as_deref().unwrap_or("pdc-6x1")) else {
        let names: Vec<_> = model::Glass::ALL.iter().map(|glass| glass.name()).collect();
        eprintln!("no such glass; choose one of {}", names.join(", "));
        return ExitCode::from(2);
    };
    match walk(glass) {
        Ok(map) => {
            map.iter()
                .for_each(|(part, segment)| println!("{part:<24}{segment}"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

/// Each part of the glass, and its `(address, bit)`.
fn walk(glass: model::Glass) -> Result<BTreeMap<String, Segment>, Box<dyn std::error::Error>> {
    let bench = Bench::new(model::Ga1621::new().with_glass(glass));
    let mut lcd = Ga1621::init(bench.bus_1621(), &Config::new(&Glass::UNKNOWN))?;
    let mut walker = Walker::new(lcd.config().commons());
    let mut map = BTreeMap::new();

    while let Some(segment) = walker.step(lcd.frame_mut()) {
        lcd.flush()?;
        // On a board, log `segment` here and wait for a button.
        if let Some(part) = look_at(&bench.model().face()) {
            map.insert(part, segment);
        }
    }
    Ok(map)
}

/// Names the one thing that is lit, if anything is.
fn look_at(face: &Face) -> Option<String> {
    if let Some(icon) = face.icons().first() {
        return Some(format!("icon {icon}"));
    }
    let mut digits = (1..).zip(face.segments());
    if let Some((digit, letter)) = digits.find(|(_, letters)| !letters.is_empty()) {
        return Some(format!("digit {digit}, segment {letter}"));
    }
    let text = face.text().replace('\n', "");
    let (digit, mark) = text.chars().enumerate().find(|&(_, mark)| mark != ' ')?;
    let mark = if mark == '.' { "point" } else { "colon" };
    Some(format!("digit {digit}, then {mark}"))
}
