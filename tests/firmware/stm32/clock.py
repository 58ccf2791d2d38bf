"""Emulated time, and what is due to happen in it."""

import heapq
import itertools
from collections.abc import Callable


class Clock:
    """Nanoseconds since power-on."""

    def __init__(self) -> None:
        self.ns = 0.0
        self._due: list[tuple[float, int, Callable[[], None]]] = []
        self._order = itertools.count()

    def at(self, ns: float, action: Callable[[], None]) -> None:
        heapq.heappush(self._due, (ns, next(self._order), action))

    def advance(self, ns: float) -> None:
        end = self.ns + ns
        while self._due and self._due[0][0] <= end:
            self.skip()
        self.ns = end

    def skip(self) -> None:
        """Go to the next thing that is due, and do it."""
        if not self._due:
            raise RuntimeError("the firmware waits for something that will never come")
        self.ns, _, action = heapq.heappop(self._due)
        action()
