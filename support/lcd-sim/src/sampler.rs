//! Feeding a model sampled levels, in which several wires change at once.

use crate::{Interface, Levels, Model, Wire};

const DATA_BUS: u32 = 0xFF;
const CS: u32 = Wire::Cs.mask();
const E: u32 = Wire::E.mask();
const STROBES: u32 = Wire::Wr.mask() | Wire::Rd.mask();
const CLOCKS: u32 = STROBES | Wire::Sck.mask() | Wire::Scl.mask();

/// Plays the samples of a capture into a model.
///
/// The capture holds the chip's outputs too, so nothing is driven and there is no contention.
/// Changes within one sample are put in the order that a working bus has. On a parallel bus a
/// strobe ends before `cs`, `rs` and the data change, and starts after them. On a serial bus `cs`
/// falls, the clock falls, the data changes, the clock rises, and `cs` rises.
///
/// Tell the model's log the sample period with [`Log::set_resolution`](crate::Log::set_resolution),
/// or changes within one sample count as setup and hold times of zero.
pub struct Sampler<'a> {
    model: &'a mut dyn Model,
    interface: Interface,
    levels: Levels,
    now: u64,
}

impl<'a> Sampler<'a> {
    /// Starts from a chip that is out of reset, with its wires at [`Levels::UNCONNECTED`].
    pub fn new(model: &'a mut dyn Model) -> Self {
        model.skip_power_up();
        let interface = model.interface();
        Self {
            model,
            interface,
            levels: Levels::UNCONNECTED,
            now: 0,
        }
    }

    /// Lets time pass until `time` ns, then sets the wires. An earlier time counts as the latest.
    pub fn sample(&mut self, time: u64, levels: Levels) {
        self.now = self.now.max(time);
        self.model.advance(self.now);
        let (high, low) = (levels.0, !levels.0);
        let order = if self.interface.data_width() > 0 {
            [
                STROBES & high | E & low,
                CS & high,
                !(STROBES | E | CS),
                CS,
                STROBES | E,
            ]
        } else {
            [CS & low, CLOCKS & low, !(CLOCKS | CS), CLOCKS, CS]
        };
        for mask in order {
            let target = self.levels.overlaid(mask, levels.0);
            step_to(self.model, self.now, &mut self.levels, target);
        }
    }

    /// The model being played into.
    pub fn model(&mut self) -> &mut dyn Model {
        self.model
    }
}

impl std::fmt::Debug for Sampler<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Sampler")
            .field("now", &self.now)
            .finish_non_exhaustive()
    }
}

/// Takes `levels` to `target` in the steps that [`Model::change`] expects.
#[inline]
pub(crate) fn step_to(model: &mut dyn Model, now: u64, levels: &mut Levels, target: Levels) {
    while *levels != target {
        let changed = levels.0 ^ target.0;
        let step = match changed & DATA_BUS {
            0 => 1 << changed.trailing_zeros(),
            data => data,
        };
        let before = *levels;
        levels.0 ^= step;
        model.change(now, before, *levels);
    }
}
