"""What every peripheral has. Addresses and bits everywhere are from ST's RM0383."""

from collections import defaultdict


class Block:
    """Registers by offset, which read back what was written unless a subclass says otherwise."""

    def __init__(self) -> None:
        self.registers: defaultdict[int, int] = defaultdict(int)

    def read(self, offset: int) -> int:
        return self.registers[offset]

    def write(self, offset: int, value: int) -> None:
        self.registers[offset] = value

    def field(self, offset: int, first: int, width: int = 1) -> int:
        return self.registers[offset] >> first & (1 << width) - 1
