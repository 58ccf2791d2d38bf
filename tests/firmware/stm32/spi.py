"""SPI2, sending bytes that DMA1's stream 4 feeds it."""

from collections.abc import Callable
from functools import partial

from block import Block
from clock import Clock
from gpio import Gpio
from rcc import Rcc

HISR, HIFCR, S4CR, S4NDTR, S4PAR, S4M0AR = 0x04, 0x0C, 0x70, 0x74, 0x78, 0x7C
COMPLETE = 1 << 5

CR1, CR2, SR = 0x00, 0x04, 0x08
DATA_ADDRESS = 0x4000_380C
EMPTY, BUSY = 1 << 1, 1 << 7
SCK, MOSI, FUNCTION = 13, 15, 5


class Dma(Block):
    def __init__(self, memory: Callable[[int, int], bytearray]) -> None:
        super().__init__()
        self._memory = memory

    def pending(self) -> bool:
        return bool(self.registers[HISR] & COMPLETE and self.field(S4CR, 4))

    def write(self, offset: int, value: int) -> None:
        if offset == HIFCR:
            self.registers[HISR] &= ~value
        else:
            super().write(offset, value)

    def waiting(self) -> bytes:
        """What the stream has for SPI2, which is its channel 0."""
        ready = self.field(S4CR, 0) and self.field(S4CR, 25, 3) == 0
        if not ready or self.registers[S4PAR] != DATA_ADDRESS:
            return b""
        return bytes(self._memory(self.registers[S4M0AR], self.registers[S4NDTR]))

    def finish(self) -> None:
        self.registers[S4CR] &= ~1
        self.registers[S4NDTR] = 0
        self.registers[HISR] |= COMPLETE


class Spi(Block):
    """It draws SCK and MOSI in the mode, the bit order and at the speed that are set."""

    def __init__(self, clock: Clock, rcc: Rcc, dma: Dma, port: Gpio) -> None:
        super().__init__()
        self._clock, self._rcc, self._dma, self._port = clock, rcc, dma, port
        self._busy = False

    def read(self, offset: int) -> int:
        if offset != SR:
            return super().read(offset)
        if self._busy:
            # The firmware is polling, so nothing happens until the next edge.
            self._clock.skip()
        return EMPTY | BUSY * self._busy

    def write(self, offset: int, value: int) -> None:
        super().write(offset, value)
        if self._busy:
            raise RuntimeError("the firmware changed SPI2 in the middle of a transfer")
        self._port.offer(SCK, FUNCTION, bool(self.field(CR1, 1)))
        if self.field(CR1, 6) and self.field(CR2, 1) and (data := self._dma.waiting()):
            self._send(data)

    def _send(self, data: bytes) -> None:
        late, idle = self.field(CR1, 0), bool(self.field(CR1, 1))
        order = range(8) if self.field(CR1, 7) else range(7, -1, -1)
        half_ns = (1 << self.field(CR1, 3, 3)) * 1e9 / self._rcc.bus_hz(1)

        def after(halves: int, action: Callable[[], None]) -> None:
            self._clock.at(self._clock.ns + halves * half_ns, action)

        def pin(number: int, high: bool) -> Callable[[], None]:
            return partial(self._port.offer, number, FUNCTION, high)

        bits = [bool(byte >> bit & 1) for byte in data for bit in order]
        for index, bit in enumerate(bits):
            after(2 * index + 1 - late, pin(SCK, not idle))
            after(2 * index, pin(MOSI, bit))
            after(2 * index + 2 - late, pin(SCK, idle))
        self._busy = True
        # The stream is done once the last byte is in the buffer, behind the one being sent.
        after(16 * max(len(data) - 2, 0), self._dma.finish)
        after(2 * len(bits), self._rest)

    def _rest(self) -> None:
        self._busy = False
