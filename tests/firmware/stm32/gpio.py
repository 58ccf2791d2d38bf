"""A port of sixteen pins."""

from collections.abc import Callable

from block import Block

MODER, IDR, ODR, BSRR, AFRL = 0x00, 0x10, 0x14, 0x18, 0x20
OUTPUT, ALTERNATE = 1, 2


class Gpio(Block):
    """Levels are kept as masks, with a bit for each pin."""

    def __init__(self) -> None:
        super().__init__()
        # The pins that the chip drives, and those of them that are high.
        self.driven = self.high = 0
        # The levels that a module puts on the other pins.
        self.outside = 0
        self.listeners: list[Callable[[], None]] = []
        self._outputs = 0
        self._alternates: dict[tuple[int, int], bool] = {}

    def read(self, offset: int) -> int:
        if offset == IDR:
            return self.high | self.outside & ~self.driven
        return super().read(offset)

    def write(self, offset: int, value: int) -> None:
        if offset == BSRR:
            offset, value = ODR, self.registers[ODR] & ~(value >> 16) | value & 0xFFFF
        super().write(offset, value)
        if offset == MODER:
            self._outputs = sum(
                1 << pin for pin in range(16) if self._mode(pin) == OUTPUT
            )
        self._settle()

    def offer(self, pin: int, function: int, high: bool) -> None:
        """Set a peripheral's output, which reaches the pin if that function is selected."""
        self._alternates[pin, function] = high
        self._settle()

    def _mode(self, pin: int) -> int:
        return self.field(MODER, 2 * pin, 2)

    def _settle(self) -> None:
        self.driven, self.high = self._outputs, self.registers[ODR] & self._outputs
        for (pin, function), high in self._alternates.items():
            selected = self.field(AFRL + pin // 8 * 4, pin % 8 * 4, 4)
            if self._mode(pin) == ALTERNATE and selected == function:
                self.driven |= 1 << pin
                self.high |= high << pin
        for listener in self.listeners:
            listener()
