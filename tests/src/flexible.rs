//! A data pin that really turns round.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use lcd_bus::DataPin;
use lcd_sim::bench::{Fault, OpenDrain, Output};
use lcd_sim::{Bench, Model, Wire};

/// A HAL's flexible pin: a push-pull output, which would fight the chip, or an input.
#[derive(Debug)]
pub struct Flexible {
    output: Output,
    input: OpenDrain,
    driving: bool,
    high: bool,
}

impl Flexible {
    /// Starts as an output.
    pub fn new(bench: &Bench<impl Model>, wire: Wire) -> Self {
        Self {
            output: bench.output(wire),
            input: bench.open_drain(wire),
            driving: true,
            high: true,
        }
    }

    fn set(&mut self, high: bool) -> Result<(), Fault> {
        self.high = high;
        if self.driving {
            self.output.set_state(high.into())
        } else {
            Ok(())
        }
    }
}

impl ErrorType for Flexible {
    type Error = Fault;
}

impl OutputPin for Flexible {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.set(true)
    }
}

impl DataPin for Flexible {
    fn listen(&mut self) -> Result<(), Fault> {
        self.input.set_high()?;
        self.driving = false;
        Ok(())
    }

    fn sample(&mut self) -> Result<bool, Fault> {
        self.input.is_high()
    }

    fn drive(&mut self) -> Result<(), Fault> {
        self.output.set_state(self.high.into())?;
        self.driving = true;
        Ok(())
    }
}
