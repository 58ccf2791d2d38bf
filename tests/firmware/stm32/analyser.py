"""A logic analyser on the chip's pins."""

from pathlib import Path

from chip import Chip
from gpio import Gpio
from wiring import Wiring


class Analyser:
    """It records what the chip drives. Any other pin is `z`."""

    def __init__(self, chip: Chip, wiring: Wiring) -> None:
        self._clock = chip.clock
        self._ns = 0
        codes = {name: chr(ord("A") + index) for index, name in enumerate(wiring)}
        self._lines = [
            "$timescale 1 ns $end",
            "$scope module lcd $end",
            *(f"$var wire 1 {code} {name} $end" for name, code in codes.items()),
            "$upscope $end",
            "$enddefinitions $end",
            "#0",
            *(f"z{code}" for code in codes.values()),
        ]
        for letter, port in chip.ports.items():
            pins = wiring.items()
            self._watch(port, {1 << n: codes[w] for w, (p, n) in pins if p == letter})

    def save(self, path: Path) -> None:
        """Write a VCD file that ends now."""
        self._stamp()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("\n".join(self._lines) + "\n")

    def _watch(self, port: Gpio, codes: dict[int, str]) -> None:
        driven = high = 0

        def record() -> None:
            nonlocal driven, high
            changed = driven ^ port.driven | high ^ port.high
            driven, high = port.driven, port.high
            for mask, code in codes.items():
                if changed & mask:
                    self._stamp()
                    level = "1" if high & mask else "0" if driven & mask else "z"
                    self._lines.append(level + code)

        port.listeners.append(record)

    def _stamp(self) -> None:
        if (ns := round(self._clock.ns)) > self._ns:
            self._ns = ns
            self._lines.append(f"#{ns}")
