"""TIM9, as embassy's time driver uses it: free-running, with its alarm on channel 2."""

from collections.abc import Callable

from block import Block
from clock import Clock
from rcc import Rcc

CR1, DIER, SR, CNT, PSC, CCR1, CCR2 = 0x00, 0x0C, 0x10, 0x24, 0x28, 0x34, 0x38
PERIOD = 1 << 16
# The register that each flag's count is in. The overflow has none, and comes at 0.
FLAGS = {0b001: None, 0b010: CCR1, 0b100: CCR2}
ALARM = 0b100


class Timer(Block):
    def __init__(self, clock: Clock, rcc: Rcc) -> None:
        super().__init__()
        # Called when the alarm rings, with the nanoseconds since it was set.
        self.on_alarm: Callable[[float], None] = lambda _: None
        self._clock, self._rcc = clock, rcc
        self._started_ns = self._tick_ns = self._alarm_set_ns = 0.0
        self._due: dict[int, int] = {}

    def pending(self) -> bool:
        return bool(self.registers[SR] & self.registers[DIER])

    def read(self, offset: int) -> int:
        return self._ticks() % PERIOD if offset == CNT else super().read(offset)

    def write(self, offset: int, value: int) -> None:
        super().write(offset, value & self.registers[SR] if offset == SR else value)
        if offset == CR1 and value & 1 and not self._tick_ns:
            self._started_ns = self._clock.ns
            self._tick_ns = (self.registers[PSC] + 1) * 1e9 / self._rcc.timer_hz(2)
            for flag in FLAGS:
                self._schedule(flag, 0)
        elif offset == CCR2 and self._tick_ns:
            self._alarm_set_ns = self._clock.ns
            self._schedule(ALARM, self._ticks())

    def _ticks(self) -> int:
        if not self._tick_ns:
            return 0
        # The margin keeps rounding from putting a match just before its own tick.
        return int((self._clock.ns - self._started_ns) / self._tick_ns + 1e-6)

    def _schedule(self, flag: int, now: int) -> None:
        register = FLAGS[flag]
        count = 0 if register is None else self.registers[register]
        tick = self._due[flag] = now + 1 + (count - now - 1) % PERIOD
        self._clock.at(
            self._started_ns + tick * self._tick_ns, lambda: self._match(flag, tick)
        )

    def _match(self, flag: int, tick: int) -> None:
        if self._due[flag] != tick:
            return
        self.registers[SR] |= flag
        self._schedule(flag, tick)
        if flag & self.registers[DIER] & ALARM:
            self.on_alarm(self._clock.ns - self._alarm_set_ns)
