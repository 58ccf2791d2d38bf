"""What answers the RA8816 example's reads. `check/src/expected.rs` expects the same story."""

from collections.abc import Callable

from chip import Chip
from wiring import CS, DATA, RD, STROBE, Pin

KEY_REGISTER, NEWS, RELEASED = 0x07, 0x80, 0x42
# The key that is down before a picture: "down" is tapped, and then "more".
KEYS = {1: 1, 3: 3}


class Keypad:
    """The key register, on an 8080 bus. `shown` says how many pictures have been shown."""

    def __init__(self, chip: Chip, shown: Callable[[], int]) -> None:
        self._ports, self._shown = chip.ports, shown
        self._written, self._last_code = 0, RELEASED
        self._reading = False
        for port in chip.ports.values():
            port.listeners.append(self._follow)

    def _low(self, pin: Pin) -> bool:
        port = self._ports[pin[0]]
        return bool((port.driven & ~port.high) >> pin[1] & 1)

    def _follow(self) -> None:
        letter, first = DATA["d0"]
        data = self._ports[letter]
        if self._low(CS) and self._low(STROBE):
            self._written = data.high >> first & 0xFF
        reading = self._low(CS) and self._low(RD)
        if reading and data.driven >> first & 0xFF:
            raise RuntimeError("the firmware drives the data lines during a read")
        if reading != self._reading:
            data.outside = self._answer() << first if reading else 0
        self._reading = reading

    def _answer(self) -> int:
        if self._written != KEY_REGISTER:
            return 0
        code = KEYS.get(self._shown(), RELEASED)
        news = NEWS if code != self._last_code else 0
        self._last_code = code
        return code | news
