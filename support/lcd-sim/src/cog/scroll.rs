//! The scroll offset, its timer and the ring of RAM that it turns.

use std::ops::Range;

use super::ram::{Address, BUFFER_COLUMNS, BUFFER_ROWS};
use super::registers::{
    ASCR, AUTO_SCR, Registers, SBUF, SCCR, SCOR, SCR_DIR0, SCR_DIR1, SCR_INTEN, SCR_MD,
};
use super::variant::FRAME_NS;

/// The depth of either scroll buffer, in pixels.
const BUFFER_DOTS: usize = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Scroll {
    /// Pixels moved: SCOR and every automatic step since.
    travel: u64,
    /// When the next automatic step is due, on the oscillator's clock.
    next_step: Option<u64>,
}

impl Scroll {
    /// Follows a write to SCOR.
    pub fn load(&mut self, registers: &Registers) {
        self.travel = registers[SCOR].into();
    }

    /// Follows a write to SCCR.
    pub fn configure(&mut self, registers: &mut Registers, clock: u64) {
        if !registers.has(SCR_MD) {
            registers[SCOR] = 0;
            self.travel = 0;
        }
        let running = registers.has(SCR_MD) && registers.has(AUTO_SCR);
        self.next_step = running.then(|| self.next_step.unwrap_or(clock + period_ns(registers)));
    }

    pub fn is_active(&self) -> bool {
        self.travel != 0 || self.next_step.is_some()
    }

    pub fn next_event(&self) -> Option<u64> {
        self.next_step
    }

    /// Takes the steps that are due by `clock` and tells whether they raise the interrupt.
    pub fn run(&mut self, registers: &Registers, clock: u64) -> bool {
        let Some(due) = self.next_step.filter(|&due| due <= clock) else {
            return false;
        };
        let period = period_ns(registers);
        let steps = (clock - due) / period + 1;
        let before = self.travel;
        self.travel += steps * (u64::from(registers[ASCR] & 0x0F) + 1);
        self.next_step = Some(due.saturating_add(steps.saturating_mul(period)));
        let interval = interrupt_interval(registers);
        registers.has(SCR_INTEN) && before / interval != self.travel / interval
    }

    /// The pixels by which the ring is turned.
    pub fn offset(&self, registers: &Registers) -> usize {
        (self.travel % Ring::new(registers).len() as u64) as usize
    }

    /// Whether a manual offset goes round the whole ring or more.
    pub fn overshoots(&self, registers: &Registers) -> bool {
        !registers.has(SCR_MD) && self.travel >= Ring::new(registers).len() as u64
    }

    /// The pixel of RAM that is shown at a position of the display.
    pub fn source(&self, registers: &Registers, x: usize, y: usize) -> (usize, usize) {
        if !registers.window().contains(x, y) {
            return (x, y);
        }
        let ring = Ring::new(registers);
        let turn = |along: usize| ring.turn(along - ring.window.start, self.travel);
        if registers.has(SCR_DIR1) {
            (x, turn(y))
        } else {
            (turn(x), y)
        }
    }

    /// The byte that an address reaches: with SBUF, a buffer's addresses follow the hidden part
    /// of the ring.
    pub fn resolve(&self, registers: &Registers, address: Address) -> Address {
        if !(address.in_buffer() && registers.has(SBUF)) {
            return address;
        }
        let (ring, window) = (Ring::new(registers), registers.window());
        let (x, y) = (usize::from(address.x) * 8, usize::from(address.y));
        let interval = if registers.has(SCR_MD) {
            interrupt_interval(registers)
        } else {
            1
        };
        let hidden = |along: usize, unit: u64| {
            ring.turn(
                ring.window.len() + along - ring.buffer,
                self.travel / unit * unit,
            )
        };
        if registers.has(SCR_DIR1) {
            if address.in_vertical_buffer() && window.x.contains(&x) {
                return Address {
                    y: hidden(y, interval) as u8,
                    ..address
                };
            }
        } else if address.in_horizontal_buffer() && window.y.contains(&y) {
            return Address {
                x: (hidden(x, interval.max(8)) / 8) as u8,
                ..address
            };
        }
        address
    }
}

/// The window's pixels along the scroll axis, followed by the buffer's if SBUF is set.
struct Ring {
    window: Range<usize>,
    /// The coordinate of the buffer's first pixel.
    buffer: usize,
    buffer_len: usize,
    /// Whether the picture moves left or up.
    towards_origin: bool,
}

impl Ring {
    fn new(registers: &Registers) -> Self {
        let window = registers.window();
        let (window, buffer) = if registers.has(SCR_DIR1) {
            (window.y, usize::from(BUFFER_ROWS.start))
        } else {
            (window.x, usize::from(BUFFER_COLUMNS.start) * 8)
        };
        Self {
            window,
            buffer,
            buffer_len: if registers.has(SBUF) { BUFFER_DOTS } else { 0 },
            towards_origin: registers.has(SCR_DIR0),
        }
    }

    fn len(&self) -> usize {
        self.window.len() + self.buffer_len
    }

    /// The RAM coordinate that has reached `place` in the ring after `travel` pixels.
    fn turn(&self, place: usize, travel: u64) -> usize {
        let len = self.len();
        let offset = (travel % len as u64) as usize;
        let index = (place
            + if self.towards_origin {
                offset
            } else {
                len - offset
            })
            % len;
        match index.checked_sub(self.window.len()) {
            Some(in_buffer) => self.buffer + in_buffer,
            None => self.window.start + index,
        }
    }
}

fn period_ns(registers: &Registers) -> u64 {
    const FRAMES: [u64; 16] = [
        1, 3, 5, 7, 17, 19, 21, 23, 129, 131, 133, 135, 145, 147, 149, 151,
    ];
    FRAMES[usize::from(registers[ASCR] >> 4)] * FRAME_NS
}

fn interrupt_interval(registers: &Registers) -> u64 {
    [1, 1, 8, 16][usize::from(registers[SCCR] >> 6)]
}
