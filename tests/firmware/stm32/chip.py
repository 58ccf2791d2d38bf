"""An STM32F411CE: unicorn's Cortex-M4, joined to the peripherals.

Only delay loops, peripheral accesses and sleep take time, each the least that it can. So
a real chip at the same clock is never faster, and a minimum timing kept here is kept there.
"""

import re
import struct
from collections import defaultdict
from collections.abc import Callable

from unicorn import arm_const as arm
from unicorn import unicorn_const as const
from unicorn.unicorn_py3.unicorn import Uc, UcError

from block import Block
from clock import Clock
from gpio import Gpio
from rcc import Rcc
from spi import Dma, Spi
from timer import Timer

FLASH, FLASH_SIZE = 0x0800_0000, 512 << 10
RAM, RAM_SIZE = 0x2000_0000, 128 << 10
BLOCK_SIZE = 0x400
NVIC_ISER0 = 0xE000_E100
# An address with no code, for interrupt handlers to return to.
RETURN = FLASH + FLASH_SIZE - 2
# Firmware that runs this many instructions without a rest, or for this long, is stuck.
PATIENCE, PATIENCE_NS = 200_000_000, 20e9

WFE, SEV = rb"\x20\xbf", rb"\x40\xbf"
# The loop of `SpinDelay`: `subs Rn, #turn` in its short or its long form, and `bhi` back.
SHORT_SPIN = rb"(.)([\x38-\x3f])\xfd\xd8"
LONG_SPIN = rb"[\xb0-\xbe]\xf1(.)([\x00-\x0e])\xfc\xd8"
REGISTERS = [getattr(arm, f"UC_ARM_REG_R{number}") for number in range(15)]


class Chip:
    def __init__(self, segments: list[tuple[int, bytes]]) -> None:
        self._core = Uc(const.UC_ARCH_ARM, const.UC_MODE_THUMB | const.UC_MODE_MCLASS)
        self._core.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M4)
        self._core.mem_map(FLASH, FLASH_SIZE, const.UC_PROT_READ | const.UC_PROT_EXEC)
        self._core.mem_map(RAM, RAM_SIZE)
        for base in (0x4000_0000, 0xE000_0000):
            self._core.mmio_map(base, 1 << 20, self._read, base, self._write, base)

        self.clock, self._rcc = Clock(), Rcc()
        self.ports = {"A": Gpio(), "B": Gpio()}
        self.timer = Timer(self.clock, self._rcc)
        dma = Dma(self._core.mem_read)
        self._blocks: defaultdict[int, Block] = defaultdict(Block)
        self._blocks.update(
            {
                0x4000_3800: Spi(self.clock, self._rcc, dma, self.ports["B"]),
                0x4001_4000: self.timer,
                0x4002_0000: self.ports["A"],
                0x4002_0400: self.ports["B"],
                0x4002_3800: self._rcc,
                0x4002_6000: dma,
            }
        )
        self._interrupts = {15: dma.pending, 24: self.timer.pending}
        self._enabled = 0
        self._event = self._waiting = False
        for address, code in segments:
            self._core.mem_write(address, code)
            self._watch(address, code)

    def run_until(self, done: Callable[[], bool]) -> None:
        """Run from reset. `done` is asked whenever the processor sleeps."""
        self._core.reg_write(arm.UC_ARM_REG_SP, self._vector(0))
        address = self._vector(1)
        while self.clock.ns < PATIENCE_NS:
            self._waiting = False
            address = self._execute(address) + 2
            while not (self._event or self._pending()):
                self.clock.skip()
            if done():
                return
            self._event = False
            for number in self._pending():
                self._interrupt(number)
        raise RuntimeError(f"not done after {PATIENCE_NS / 1e9:.0f} emulated seconds")

    def _execute(self, start: int) -> int:
        """Run to a `wfe` or the end of a handler, and give its address."""
        fault = "is stuck"
        try:
            self._core.emu_start(start | 1, RETURN, count=PATIENCE)
        except UcError as error:
            fault = f"has panicked or crashed: {error}"
        address: int = self._core.reg_read(arm.UC_ARM_REG_PC)
        if not self._waiting and address != RETURN:
            raise RuntimeError(f"near {address:#x}, the firmware {fault}")
        return address

    def _pending(self) -> list[int]:
        lines = self._interrupts.items()
        return [
            line for line, raised in lines if self._enabled >> line & 1 and raised()
        ]

    def _interrupt(self, number: int) -> None:
        """Call a handler as a plain function, on the stack of the sleeping thread."""
        context = self._core.context_save()
        self._waiting = False
        self._core.reg_write(arm.UC_ARM_REG_LR, RETURN | 1)
        self._execute(self._vector(16 + number))
        self._core.context_restore(context)

    def _vector(self, index: int) -> int:
        return int(struct.unpack("<I", self._core.mem_read(FLASH + 4 * index, 4))[0])

    def _spend(self, cycles: int) -> None:
        self.clock.advance(cycles * 1e9 / self._rcc.core_hz)

    def _read(self, _core: Uc, offset: int, _size: int, base: int) -> int:
        self._spend(1)
        inside = offset % BLOCK_SIZE
        return self._blocks[base + offset - inside].read(inside)

    def _write(self, _core: Uc, offset: int, _size: int, value: int, base: int) -> None:
        self._spend(1)
        if base + offset == NVIC_ISER0:
            self._enabled |= value
        inside = offset % BLOCK_SIZE
        self._blocks[base + offset - inside].write(inside, value)

    def _watch(self, start: int, code: bytes) -> None:
        """Hook the instructions that deal in time. A match that is only data never runs."""
        actions = {
            WFE: self._wait,
            SEV: self._signal,
            SHORT_SPIN: self._spin,
            LONG_SPIN: self._spin,
        }
        for pattern, action in actions.items():
            for match in re.finditer(b"(?=" + pattern + b")", code, re.DOTALL):
                at, operands = start + match.start(), b"".join(match.groups())
                self._core.hook_add(const.UC_HOOK_CODE, action, operands, at, at)

    def _wait(self, core: Uc, _address: int, _size: int, _operands: bytes) -> None:
        self._waiting = True
        core.emu_stop()

    def _signal(self, _core: Uc, _address: int, _size: int, _operands: bytes) -> None:
        self._event = True

    def _spin(self, core: Uc, _address: int, size: int, operands: bytes) -> None:
        """Do all turns of a delay loop at once, and leave the processor only the last."""
        turn, register = operands[0], REGISTERS[operands[1] & (7 if size == 2 else 15)]
        left = core.reg_read(register)
        taken = max(left - 1, 0) // turn
        if taken:
            core.reg_write(register, left - taken * turn)
        # `subs` takes one cycle, and `bhi` two if it is taken and one if not.
        self._spend(3 * taken + 2)
