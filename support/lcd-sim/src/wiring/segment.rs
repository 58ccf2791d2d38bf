//! Buses for the GA1621.

use embedded_hal::spi::MODE_3;
use embedded_hal_bus::spi::ExclusiveDevice;
use lcd_bus::{OpenDrain, SegmentPins, SegmentSpi};

use crate::bench::{self, Delay, Output};
use crate::{Bench, Interface, Model, Wire};

/// The 1621 protocol on four pins, able to read.
pub type Bus1621 = SegmentPins<Output, Output, OpenDrain<bench::OpenDrain>, Delay, Output>;

/// The 1621 protocol on hardware SPI at 125 kHz. It cannot read.
pub type Bus1621Spi = SegmentSpi<ExclusiveDevice<bench::Spi, Output, Delay>, Delay>;

/// Buses for the GA1621 driver. Each panics if the model is another chip.
impl<M: Model + ?Sized> Bench<M> {
    /// The 1621 protocol on four pins, able to read.
    #[track_caller]
    pub fn bus_1621(&self) -> Bus1621 {
        self.assert_1621();
        let [cs, wr, rd] = [Wire::Cs, Wire::Wr, Wire::Rd].map(|wire| self.output(wire));
        SegmentPins::new(cs, wr, OpenDrain(self.open_drain(Wire::Data)), self.delay()).with_rd(rd)
    }

    /// The 1621 protocol on hardware SPI at 125 kHz. It cannot read.
    #[track_caller]
    pub fn bus_1621_spi(&self) -> Bus1621Spi {
        self.assert_1621();
        let (spi, cs) = (self.spi(125_000, MODE_3), self.output(Wire::Cs));
        let device = ExclusiveDevice::new(spi, cs, self.delay());
        let device = device.expect("cs failed while the bus was being built");
        SegmentSpi::new(device, self.delay())
    }

    #[track_caller]
    fn assert_1621(&self) {
        let strapped = self.interface();
        assert!(
            strapped == Interface::Ht1621,
            "the model is strapped for {strapped}, not 1621"
        );
    }
}
