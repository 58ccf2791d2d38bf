//! Shows a number or a word on the common six-digit GA1621 or HT1621 module, over three GPIO lines.
//!
//! | Module | Raspberry Pi |
//! |---|---|
//! | CS | GPIO4, pin 7 |
//! | WR | GPIO5, pin 29 |
//! | DATA | GPIO6, pin 31 |
//! | VCC | 3V3, pin 1 |
//!
//! **Run the module on 3.3 V.** On 5 V its inputs want 4 V, and its pull-ups would put 5 V on the
//! Pi's pins.

use std::process::ExitCode;

use ga1621::bus::SegmentPins;
use ga1621::{Config, Ga1621};
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::{CdevPin, Delay};
use linux_examples::{Outcome, run};

// A Pi pulls these lines up, so the bus stays idle when the program has ended.
const CS: u32 = 4;
const WR: u32 = 5;
const DATA: u32 = 6;

fn main() -> ExitCode {
    run(
        "ga1621 DEVICE TEXT, as in: ga1621 /dev/gpiochip0 21.5",
        show,
    )
}

fn show([device, text]: [String; 2]) -> Outcome {
    let mut chip = Chip::new(&device).map_err(|error| {
        format!("cannot open {device}: {error}\nDoes `gpiodetect` list it, and are you in the group `gpio`?")
    })?;
    // Each line starts high, which is idle.
    let mut output = |line| {
        chip.get_line(line)
            .and_then(|line| line.request(LineRequestFlags::OUTPUT, 1, "ga1621"))
            .and_then(CdevPin::new)
            .map_err(|error| format!("cannot take line {line} of {device}: {error}"))
    };

    let bus = SegmentPins::new(output(CS)?, output(WR)?, output(DATA)?, Delay);
    let mut lcd = Ga1621::init(bus, &Config::PDC_6X1)?;
    lcd.print(&text)?;
    lcd.flush()?;
    Ok(())
}
