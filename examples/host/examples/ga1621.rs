//! A thermometer on the six-digit module. It runs on the model, prints each reading as the glass
//! shows it, and writes the last to `target/examples/ga1621.png`.
//!
//! ```text
//! cargo run -p lcd-host-examples --example ga1621
//! ```

use std::{error::Error, fs, path::Path};

use ga1621::bus::SegmentPins;
use ga1621::{Config, Ga1621, Rate, Tone};
use lcd_sim::{Bench, Wire};

/// The temperature in tenths of a degree, and the battery's level. The first is a sensor fault.
const READINGS: [(Option<i32>, usize); 5] = [
    (None, 3),
    (Some(-5), 3),
    (Some(-5), 3),
    (Some(233), 2),
    (Some(234), 2),
];

fn main() -> Result<(), Box<dyn Error>> {
    // On a board, the pins and the delay come from its HAL.
    let bench = Bench::new(lcd_sim::ga1621::Ga1621::new());
    let [cs, wr, data] = [Wire::Cs, Wire::Wr, Wire::Data].map(|wire| bench.output(wire));
    let mut irq = bench.input(Wire::Int);
    let bus = SegmentPins::new(cs, wr, data, bench.delay());

    let mut lcd = Ga1621::init(bus, &Config::PDC_6X1)?;
    lcd.start_time_base(Rate::Hz1)?;

    for (tenths, battery) in READINGS {
        lcd.wait_for_tick(&mut irq, 1_500)?;
        lcd.print_or_dashes(tenths, 1, "°C")?;
        lcd.set_gauge("battery", battery)?;

        let before = bench.model().counters();
        lcd.flush()?;
        let clocks = (bench.model().counters() - before).write_clocks;
        println!("{}flushed in {clocks} clocks\n", bench.model().face());

        // A frost warning.
        lcd.set_tone(tenths.is_some_and(|it| it < 0).then_some(Tone::Khz2))?;
    }
    bench.assert_clean();

    let folder = Path::new("target/examples");
    fs::create_dir_all(folder)?;
    let path = folder.join("ga1621.png");
    fs::write(&path, bench.model().face().to_png())?;
    println!("wrote {}", path.display());
    Ok(())
}
