//! The self-test on a sound module and on faulty ones. It runs on the models and prints each report.
//!
//! ```text
//! cargo run -p lcd-host-examples --example self_test
//! ```

use std::error::Error;

use lcd_sim::{Bench, Interface, Wire, cog};
use ra8835::WiringVerdict;

fn main() -> Result<(), Box<dyn Error>> {
    // On a board, the bus needs RD and a bidirectional port.
    let bench = Bench::new(lcd_sim::ra8835::Ra8835::default());
    let mut lcd =
        ra8835::Ra8835::init_unbuffered(bench.bus_8080(), &ra8835::Config::PANEL_320X240)?;
    let report = lcd.self_test()?;
    println!("A sound RA8835:\n{report}\n");
    assert!(report.passed());

    bench.swap(Wire::D2, Wire::D5);
    let report = lcd.self_test()?;
    println!("The same with two wires crossed:\n{report}\n");
    assert_eq!(
        report.wiring,
        WiringVerdict::SwappedLines {
            first: 2,
            second: 5
        }
    );

    let module = lcd_sim::ra8802::Config::default().chip(lcd_sim::ra8802::Chip::Ra8803);
    let bench = Bench::new(lcd_sim::ra8802::Ra8802::new(module)?);
    let mut lcd =
        ra8802::Ra8802::init_unbuffered(bench.bus_8080(), &ra8802::Config::PANEL_320X240)?;
    println!(
        "An RA8803 that was sold as an RA8802:\n{}\n",
        lcd.self_test()?
    );

    let module = cog::Ra8816::new(Interface::I2c)?.with_quirk(cog::Quirk::ClearIgnored);
    let bench = Bench::new(module);
    let mut lcd = ra8816::Ra8816::init_unbuffered(bench.bus_i2c(), &ra8816::Config::PANEL_144X64)?;
    println!(
        "An RA8816 whose own clear does nothing:\n{}",
        lcd.self_test()?
    );
    Ok(())
}
