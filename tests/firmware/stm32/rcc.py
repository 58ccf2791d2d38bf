"""The clock tree, at the speeds that the firmware sets."""

from block import Block

CR, PLLCFGR, CFGR, BDCR, CSR = 0x00, 0x04, 0x08, 0x70, 0x74
HSI_HZ = 16e6
# The bits that turn an oscillator on. Its ready flag is the next one up.
SWITCHES = {CR: 1 | 1 << 16 | 1 << 24 | 1 << 26, BDCR: 1, CSR: 1}


class Rcc(Block):
    """Every oscillator is ready at once. Only the internal one has a known speed."""

    def __init__(self) -> None:
        super().__init__()
        self.registers.update({CR: 0x83, PLLCFGR: 0x2400_3010})
        self.core_hz = HSI_HZ

    def write(self, offset: int, value: int) -> None:
        switches = SWITCHES.get(offset, 0)
        value = value & ~(switches << 1) | (value & switches) << 1
        if offset == CFGR:
            value = value & ~0b1100 | (value & 0b11) << 2
        super().write(offset, value)
        if offset == CFGR:
            divider = (1,) * 8 + (2, 4, 8, 16, 64, 128, 256, 512)
            self.core_hz = self._system_hz() / divider[self.field(CFGR, 4, 4)]

    def bus_hz(self, apb: int) -> float:
        divider = (1, 1, 1, 1, 2, 4, 8, 16)
        return self.core_hz / divider[self.field(CFGR, {1: 10, 2: 13}[apb], 3)]

    def timer_hz(self, apb: int) -> float:
        return min(self.core_hz, 2 * self.bus_hz(apb))

    def _system_hz(self) -> float:
        source = self.field(CFGR, 0, 2)
        if source == 0:
            return HSI_HZ
        if source == 1 or self.field(PLLCFGR, 22):
            raise RuntimeError("the emulated board has no crystal")
        m, n, p = (self.field(PLLCFGR, *bits) for bits in ((0, 6), (6, 9), (16, 2)))
        return HSI_HZ / m * n / (2 * p + 2)
