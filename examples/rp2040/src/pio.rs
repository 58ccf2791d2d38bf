//! An 8080 bus on PIO and DMA, blocking and async. It takes PIO0, DMA channel 0 and DMA_IRQ_0.

use core::cell::Cell;
use core::convert::Infallible;
use core::future::poll_fn;
use core::sync::atomic::{Ordering, compiler_fence};
use core::task::{Poll, Waker};

use critical_section::Mutex;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use lcd_bus::{AsyncBus, Bus, BusType, Protocol, Rs, kind::Parallel8};
use pio::{
    Assembler, Instruction, InstructionOperands, JmpCondition, MovDestination, MovOperation,
    MovSource, OutDestination, SideSet,
};
use rp2040_hal::dma::{CH0, Channel, SingleChannel};
use rp2040_hal::gpio::{DynPinId, FunctionPio0, Pin, PullDown};
use rp2040_hal::pac::{self, DMA, NVIC, interrupt};
use rp2040_hal::pio::{
    Buffers, InstallError, PIO0SM0, PIOBuilder, PIOExt, PinDir, PinState, Running, StateMachine, Tx,
};

/// The time of a processor cycle at 125 MHz, which the state machine shares.
const CYCLE_NS: u32 = 8;

/// A write-only 8080 bus with D0 to D7 on eight neighbouring pins.
///
/// An async write leaves the processor free until the last byte. If its future is dropped, the
/// transfer stops at the end of a byte and the chip is deselected. Other waits, which come only in
/// `init`, `restore` and around sleep, spin on the delay.
pub struct PioBus<RS, CS, D> {
    /// `None` only while its timing is changed.
    machine: Option<StateMachine<PIO0SM0, Running>>,
    fifo: Tx<PIO0SM0>,
    dma: Channel<CH0>,
    rs: RS,
    cs: CS,
    delay: D,
    setup_ns: u32,
}

impl<RS, CS, D> PioBus<RS, CS, D> {
    /// Takes the data pins, D0 first, and the write strobe. Make `cs` high before you give those to
    /// the PIO.
    ///
    /// # Errors
    ///
    /// Fails if the program does not fit in the PIO.
    ///
    /// # Panics
    ///
    /// If the data pins are not neighbours in rising order.
    pub fn new(
        (block, resets, mut dma): (pac::PIO0, &mut pac::RESETS, Channel<CH0>),
        data: [Pin<DynPinId, FunctionPio0, PullDown>; 8],
        wr: Pin<DynPinId, FunctionPio0, PullDown>,
        (rs, cs, delay): (RS, CS, D),
    ) -> Result<Self, InstallError> {
        let (data, wr) = (data.map(|pin| pin.id().num), wr.id().num);
        assert!(data.is_sorted_by(|low, high| low + 1 == *high));

        // WR is low for Y + 2 cycles, and high for ISR + 3. An empty FIFO stalls it while high.
        let mut code = Assembler::<32>::new_with_side_set(SideSet::new(false, 1, false));
        code.out_with_side_set(OutDestination::PINS, 8, 1);
        for (count, level) in [(MovSource::Y, 0), (MovSource::ISR, 1)] {
            let mut wait = code.label();
            code.mov_with_side_set(MovDestination::X, MovOperation::None, count, level);
            code.bind(&mut wait);
            code.jmp_with_side_set(JmpCondition::XDecNonZero, &mut wait, level);
        }
        let (mut block, machine, ..) = block.split(resets);
        let (mut machine, _, fifo) =
            PIOBuilder::from_installed_program(block.install(&code.assemble_program())?)
                .out_pins(data[0], 8)
                .side_set_pin_base(wr)
                .autopull(true)
                .pull_threshold(8)
                .out_shift_direction(rp2040_hal::pio::ShiftDirection::Right)
                .buffers(Buffers::OnlyTx)
                .build(machine);
        machine.set_pins([(wr, PinState::High)]);
        machine.set_pindirs(
            data.into_iter()
                .chain([wr])
                .map(|pin| (pin, PinDir::Output)),
        );
        dma.enable_irq0();
        // SAFETY: no critical section relies on this interrupt being masked.
        unsafe { NVIC::unmask(pac::Interrupt::DMA_IRQ_0) };
        Ok(Self {
            machine: Some(machine.start()),
            fifo,
            dma,
            rs,
            cs,
            delay,
            setup_ns: 0,
        })
    }
}

impl<RS: OutputPin<Error = Infallible>, CS: OutputPin<Error = Infallible>, D: DelayNs>
    PioBus<RS, CS, D>
{
    /// Selects the chip and starts to send `count` bytes from `bytes`, or as many copies of its
    /// only one.
    fn begin<'t>(&'t mut self, rs: Rs, bytes: &'t [u8], count: usize) -> Transfer<'t, RS, CS, D> {
        let Ok(()) = self.rs.set_state(rs.into());
        let Ok(()) = self.cs.set_low();
        self.delay.delay_ns(self.setup_ns);
        // The DMA must see what the processor has written to `bytes`.
        compiler_fence(Ordering::Release);
        let channel = self.dma.ch();
        // SAFETY: the channel reads only `bytes`, which the `Transfer` borrows until it has stopped
        // the channel, and writes only to the FIFO.
        unsafe {
            channel
                .ch_read_addr()
                .write(|w| w.bits(bytes.as_ptr() as u32));
            channel
                .ch_write_addr()
                .write(|w| w.bits(self.fifo.fifo_address() as u32));
            channel.ch_trans_count().write(|w| w.bits(count as u32));
            channel.ch_ctrl_trig().write(|w| {
                w.treq_sel().bits(self.fifo.dreq_value());
                w.incr_read().bit(bytes.len() > 1).en().bit(count > 0)
            });
        }
        Transfer(self)
    }
}

/// Bytes on their way. Dropping it stops the DMA, lets the FIFO drain and deselects the chip.
struct Transfer<'t, RS, CS: OutputPin, D: DelayNs>(&'t mut PioBus<RS, CS, D>);

impl<RS, CS: OutputPin, D: DelayNs> Transfer<'_, RS, CS, D> {
    fn is_busy(&self) -> bool {
        self.0.dma.ch().ch_ctrl_trig().read().busy().bit()
    }

    fn wait(self) -> Result<(), Infallible> {
        while self.is_busy() {}
        Ok(())
    }

    async fn sleep(self) -> Result<(), Infallible> {
        poll_fn(|context| {
            if self.is_busy() {
                critical_section::with(|cs| WAKER.borrow(cs).set(Some(context.waker().clone())));
            }
            // The interrupt may have come before the waker was in place.
            if self.is_busy() {
                Poll::Pending
            } else {
                Poll::Ready(Ok(()))
            }
        })
        .await
    }
}

impl<RS, CS: OutputPin, D: DelayNs> Drop for Transfer<'_, RS, CS, D> {
    fn drop(&mut self) {
        if self.is_busy() {
            // SAFETY: only the bit of this bus's own channel is written.
            unsafe { (*DMA::ptr()).chan_abort().write(|w| w.bits(1)) };
            while self.is_busy() {}
        }
        let bus = &mut *self.0;
        while !bus.fifo.is_empty() {}
        bus.fifo.clear_stalled_flag();
        while !bus.fifo.has_stalled() {}
        compiler_fence(Ordering::Acquire);
        let _ = bus.cs.set_high();
        bus.delay.delay_ns(bus.setup_ns);
    }
}

static WAKER: Mutex<Cell<Option<Waker>>> = Mutex::new(Cell::new(None));

#[interrupt]
fn DMA_IRQ_0() {
    // SAFETY: writing a 1 clears only channel 0's flag.
    unsafe { (*DMA::ptr()).ints0().write(|w| w.bits(1)) };
    if let Some(waker) = critical_section::with(|cs| WAKER.borrow(cs).take()) {
        waker.wake();
    }
}

impl<RS, CS, D> BusType for PioBus<RS, CS, D> {
    type Error = Infallible;
    type Kind = Parallel8;

    fn start(&mut self, protocol: &Protocol) -> Result<(), Infallible> {
        self.setup_ns = protocol.setup_ns();
        let recovery_ns = protocol.rest_ns(Rs::Low).max(protocol.rest_ns(Rs::High));
        // A running machine would send the counts to the pins.
        let Some(mut machine) = self.machine.take().map(StateMachine::stop) else {
            return Ok(());
        };
        for (destination, ns, fixed) in [
            (OutDestination::Y, protocol.strobe_ns(), 2),
            (OutDestination::ISR, recovery_ns, 3),
        ] {
            self.fifo.write(ns.div_ceil(CYCLE_NS).saturating_sub(fixed));
            let pull = InstructionOperands::PULL {
                if_empty: false,
                block: true,
            };
            for operands in [
                pull,
                InstructionOperands::OUT {
                    destination,
                    bit_count: 32,
                },
            ] {
                machine.exec_instruction(Instruction {
                    operands,
                    delay: 0,
                    side_set: Some(1),
                });
            }
        }
        self.machine = Some(machine.start());
        Ok(())
    }
}

impl<RS: OutputPin<Error = Infallible>, CS: OutputPin<Error = Infallible>, D: DelayNs> Bus
    for PioBus<RS, CS, D>
{
    fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Infallible> {
        self.begin(rs, bytes, bytes.len()).wait()
    }

    fn repeat(&mut self, rs: Rs, byte: u8, count: usize) -> Result<(), Infallible> {
        self.begin(rs, &[byte], count).wait()
    }

    fn wait_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns);
    }
}

impl<RS: OutputPin<Error = Infallible>, CS: OutputPin<Error = Infallible>, D: DelayNs> AsyncBus
    for PioBus<RS, CS, D>
{
    async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Infallible> {
        self.begin(rs, bytes, bytes.len()).sleep().await
    }

    async fn repeat(&mut self, rs: Rs, byte: u8, count: usize) -> Result<(), Infallible> {
        self.begin(rs, &[byte], count).sleep().await
    }

    async fn wait_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns);
    }
}
