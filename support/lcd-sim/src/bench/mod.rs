//! A model on a virtual clock, and the embedded-hal parts that are wired to it.

mod board;
mod cable;
mod delay;
mod fault;
mod habit;
mod i2c;
mod pins;
mod recording;
mod spi;
mod task;
mod wait;

use std::{
    cell::{Ref, RefCell},
    fmt, io,
    rc::Rc,
};

use crate::{Drive, Interface, Levels, Model, Picture, Traffic, Wire};
use board::{Board, Shared};
pub use delay::Delay;
use fault::Plan;
pub use fault::{Fault, Operation};
pub use habit::Habit;
pub use i2c::I2c;
pub use pins::{Input, OpenDrain, Output, Port};
pub use spi::Spi;
pub use task::{block_on, poll_then_drop};

/// A model, its wires and a virtual clock. Clones are handles to the same bench.
///
/// Only delays, waits and bus masters take time; pin operations take none, so a driver has to ask
/// for all the time that the chip needs. Wires that nothing drives rest at [`Levels::IDLE`], except
/// that `cs` is tied low until a pin is taken for it.
pub struct Bench<M: ?Sized> {
    typed: Rc<RefCell<Board<M>>>,
    board: Shared,
}

impl<M: Model> Bench<M> {
    /// Powers `model` on at time 0.
    pub fn new(model: M) -> Self {
        let typed = Rc::new(RefCell::new(Board::new(model)));
        let board = Shared(typed.clone());
        board.lock().propagate();
        Self { typed, board }
    }

    /// Like [`new`](Self::new), and records every edge for [`write_vcd`](Self::write_vcd).
    pub fn recording(model: M) -> Self {
        let bench = Self::new(model);
        bench.board.lock().record();
        bench
    }
}

impl<M: Model + ?Sized> Bench<M> {
    /// A handle to the same bench that does not name the model's type.
    pub fn erased(&self) -> Bench<dyn Model> {
        Bench {
            typed: self.board.0.clone(),
            board: self.board.clone(),
        }
    }

    /// The model, to inspect.
    ///
    /// # Panics
    ///
    /// Using a part of the bench while the reference is held panics.
    pub fn model(&self) -> Ref<'_, M> {
        Ref::map(self.typed.borrow(), |board| &board.model)
    }

    /// Acts on the model, to press a key for example, then updates the wires that it drives.
    /// `act` must not use the bench.
    pub fn with_model<T>(&self, act: impl FnOnce(&mut M) -> T) -> T {
        let result = act(&mut self.typed.borrow_mut().model);
        self.board.lock().propagate();
        result
    }

    /// The bus that the model is strapped for.
    pub fn interface(&self) -> Interface {
        self.model().interface()
    }

    /// The pixels as the glass shows them now.
    pub fn picture(&self) -> Picture {
        self.model().picture()
    }

    /// The traffic since power-on.
    pub fn traffic(&self) -> Traffic {
        self.model().log().traffic()
    }

    /// Checks that the model has seen no violation.
    ///
    /// # Panics
    ///
    /// Panics with the list of violations if it has.
    #[track_caller]
    pub fn assert_clean(&self) {
        let model = self.model();
        assert!(
            model.log().is_clean(),
            "the model saw violations:\n{}",
            model.log()
        );
    }

    /// Checks that the glass shows `expected`.
    ///
    /// # Panics
    ///
    /// Panics with a close-up of the difference if it does not.
    #[track_caller]
    pub fn assert_shows(&self, expected: &Picture) {
        if let Some(difference) = self.picture().diff(expected) {
            panic!("wrong picture: {difference}");
        }
    }

    /// Resets the chip behind the driver's back; see [`Model::brown_out`].
    pub fn brown_out(&self) {
        self.with_model(M::brown_out);
    }

    /// Nanoseconds since power-on.
    pub fn now(&self) -> u64 {
        self.typed.borrow().now
    }

    /// Lets `ns` nanoseconds pass.
    pub fn advance(&self, ns: u64) {
        self.board.lock().pass(ns);
    }

    /// The level of every wire at the chip.
    pub fn levels(&self) -> Levels {
        self.typed.borrow().levels
    }

    /// Whether the host leaves every control wire idle: `cs`, the strobes, `rst`, and both
    /// wires of an I2C bus.
    pub fn is_idle(&self) -> bool {
        use Wire::*;
        let host = self.typed.borrow().host;
        let wires: &[Wire] = match self.interface() {
            Interface::I2c => &[Scl, Sda, Rst],
            _ => &[Cs, Wr, Rd, E, Rst],
        };
        wires
            .iter()
            .all(|wire| (host.high ^ Levels::IDLE.0) & host.mask & wire.mask() == 0)
    }

    /// A push-pull pin. Until it is first set, the wire rests at its idle level.
    pub fn output(&self, wire: Wire) -> Output {
        Output::new(self.connect(wire), wire)
    }

    /// An open-drain pin with a pull-up, which can also be read. It starts released.
    pub fn open_drain(&self, wire: Wire) -> OpenDrain {
        OpenDrain::new(self.connect(wire), wire)
    }

    /// An input pin, which can also be awaited.
    pub fn input(&self, wire: Wire) -> Input {
        Input::new(self.board.clone(), wire)
    }

    /// The parallel data wires as one port, as wide as the model's bus.
    pub fn port(&self) -> Port {
        Port::new(self.board.clone(), self.interface().data_mask())
    }

    /// A blocking and async delay on the virtual clock.
    pub fn delay(&self) -> Delay {
        Delay::new(self.board.clone())
    }

    /// An I2C master on `scl` and `sda`, clocked at no more than `hertz`.
    pub fn i2c(&self, hertz: u32) -> I2c {
        I2c::new(self.board.clone(), half_period(hertz))
    }

    /// An SPI master on the clock and data wires of the model's bus, clocked at no more than
    /// `hertz`. It leaves `cs` to an [`output`](Self::output).
    pub fn spi(&self, hertz: u32, mode: embedded_hal::spi::Mode) -> Spi {
        Spi::new(
            self.board.clone(),
            self.interface(),
            half_period(hertz),
            mode,
        )
    }

    fn connect(&self, wire: Wire) -> Shared {
        let mut board = self.board.lock();
        board.rest = board.rest.overlaid(wire.mask(), Levels::IDLE.0);
        board.propagate();
        self.board.clone()
    }

    /// How many fallible operations the pins, ports and bus masters have been asked for.
    pub fn operations(&self) -> u64 {
        self.typed.borrow().operations
    }

    /// Lets `after` more operations succeed, then fails one. It has no effect on the wires.
    pub fn fail_once(&self, after: u64) {
        self.plan(Plan::Once(self.operations().saturating_add(after)));
    }

    /// Lets `after` more operations succeed, then fails all until [`heal`](Self::heal).
    pub fn fail_from(&self, after: u64) {
        self.plan(Plan::From(self.operations().saturating_add(after)));
    }

    fn plan(&self, plan: Plan) {
        self.board.lock().plan = plan;
    }

    /// Holds `wire` high or low, whatever drives it, until [`heal`](Self::heal).
    pub fn stick(&self, wire: Wire, high: bool) {
        let mut board = self.board.lock();
        board.stuck = board.stuck.with(wire, high);
        board.propagate();
    }

    /// Opens `wire`, until [`heal`](Self::heal). The chip's end rests at its idle level, and the
    /// host's end keeps the level that the host last gave it.
    pub fn cut(&self, wire: Wire) {
        let mut board = self.board.lock();
        let levels = board.host_levels();
        board.cable.cut(wire, levels);
        board.propagate();
    }

    /// Swaps two wires between the host and the chip, until [`heal`](Self::heal).
    pub fn swap(&self, first: Wire, second: Wire) {
        let mut board = self.board.lock();
        board.cable.swap(first, second);
        board.propagate();
    }

    /// Makes the bench's I2C masters or delays behave as a real HAL's do, from now on. Of two
    /// habits of delays, the later one holds.
    pub fn adopt(&self, habit: Habit) {
        self.board.lock().habits.push(habit);
    }

    /// Cancels planned failures, and repairs stuck, open and swapped wires.
    pub fn heal(&self) {
        self.plan(Plan::Never);
        let mut board = self.board.lock();
        board.stuck = Drive::NONE;
        board.cable = cable::Cable::default();
        board.propagate();
    }

    /// Writes every edge since power-on as a VCD file, with a timescale of 1 ns.
    ///
    /// # Errors
    ///
    /// Fails if `out` does, or if the bench was not made by [`recording`](Self::recording).
    pub fn write_vcd(&self, out: impl io::Write) -> io::Result<()> {
        let board = self.typed.borrow();
        let Some(recording) = &board.recording else {
            return Err(io::Error::other(
                "the bench is not recording; use Bench::recording",
            ));
        };
        recording.write_vcd(&board.model.wires(), board.now, out)
    }
}

/// Half a clock period in ns, rounded up. 0 Hz counts as 1 Hz.
fn half_period(hertz: u32) -> u64 {
    500_000_000_u64.div_ceil(hertz.max(1).into())
}

impl<M: ?Sized> Clone for Bench<M> {
    fn clone(&self) -> Self {
        Self {
            typed: self.typed.clone(),
            board: self.board.clone(),
        }
    }
}

impl<M: ?Sized> fmt::Debug for Bench<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.board.fmt(f)
    }
}
