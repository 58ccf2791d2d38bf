//! `check STEP|starter-STEP|BENCHMARK CHIP.BUS[.NAME].vcd...` replays each trace on its chip's model.
//! It demands no violation, and the picture of that step of the chip's example or of the starters,
//! or that of a benchmark: `minimal`, `dashboard` or `changes`.
//!
//! It leaves the panel's picture beside the trace. The exit status is 1 for a wrong picture or a
//! violation, and 2 if the check could not be made.

mod expected;
#[path = "../../../../starters/pico/src/screen.rs"]
mod screen;
#[path = "../../bench/src/workload.rs"]
mod workload;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use expected::Program;
use lcd_sim::replay::Replay;
use lcd_sim::{Interface, Model, Picture, cog, ga1621, ra8802, ra8835};

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    match check_all(&std::env::args().skip(1).collect::<Vec<_>>()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn check_all(arguments: &[String]) -> Outcome<bool> {
    let [program, _, ..] = arguments else {
        return Err("usage: check STEP|starter-STEP|BENCHMARK CHIP.BUS[.NAME].vcd...".into());
    };
    let program = program.parse()?;
    let mut passed = true;
    for trace in &arguments[1..] {
        let faults =
            check(program, Path::new(trace)).map_err(|error| format!("{trace}: {error}"))?;
        if faults.is_empty() {
            println!("{trace}: right picture, no violation");
        }
        for fault in &faults {
            println!("{trace}: {fault}");
        }
        passed &= faults.is_empty();
    }
    Ok(passed)
}

/// Lists what is wrong with a trace.
fn check(program: Program, trace: &Path) -> Outcome<Vec<String>> {
    let stem = trace.file_stem().and_then(|stem| stem.to_str());
    let (chip, bus) = (stem.and_then(|stem| stem.split_once('.'))).ok_or("not CHIP.BUS.vcd")?;
    let bus: Interface = bus.split_once('.').map_or(bus, |it| it.0).parse()?;

    let (mut model, scene): (Box<dyn Model>, expected::Scene) = match chip {
        "ra8835" => (
            Box::new(ra8835::Ra8835::new(ra8835::Config::new(bus))?),
            scenes::dashboard::draw,
        ),
        "ra8802" => (
            Box::new(ra8802::Ra8802::new(ra8802::Config::new(bus))?),
            scenes::chart::draw,
        ),
        "ra8825" => (Box::new(cog::Ra8825::new(bus)?), scenes::marquee::draw),
        // The sensor shares the display's I2C bus.
        "ra8816" if bus == Interface::I2c => {
            (Box::new(cog::Ra8816::new(bus)?), expected::menu::<true>)
        }
        "ra8816" => (Box::new(cog::Ra8816::new(bus)?), expected::menu::<false>),
        "ga1621" => {
            let mut model = ga1621::Ga1621::new();
            let mut faults = replay(&mut model, trace)?;
            let face = model.face();
            let (shown, wanted) = ((face.text(), face.icons()), program.face());
            if shown != wanted {
                faults.push(format!("wrong picture: {shown:?}, not {wanted:?}"));
            }
            return Ok(faults);
        }
        _ => return Err(format!("no model of `{chip}`").into()),
    };
    let mut faults = replay(&mut *model, trace)?;
    let shown: Picture = model.picture();
    let difference = shown.diff(&program.picture(scene, shown.size()));
    faults.extend(difference.map(|difference| format!("wrong picture: {difference}")));
    Ok(faults)
}

/// Plays a trace, saves the panel's picture, and lists the violations.
fn replay(model: &mut dyn Model, trace: &Path) -> Outcome<Vec<String>> {
    // The emulator's times are exact, so no pulse gets the benefit of a sampling error.
    Replay::new().sample_period(0).play_file(model, trace)?;
    std::fs::write(trace.with_extension("png"), model.panel_png())?;
    let violations = model.log().violations().iter();
    Ok(violations
        .map(|violation| format!("violation: {violation}"))
        .collect())
}
