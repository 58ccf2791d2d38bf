"""Run an STM32F411 image until it has shown some pictures, and record its pins."""

import argparse
import sys
from pathlib import Path

import elf
from analyser import Analyser
from chip import Chip
from keypad import Keypad
from wiring import WIRING


def record(image: Path, trace: Path, pause_ms: int, pictures: int) -> float:
    """Write the trace, and give its length in nanoseconds."""
    controller, bus, *_ = trace.name.split(".")
    chip = Chip(elf.segments(image))
    analyser = Analyser(chip, WIRING[bus])
    shown = 0

    def count(slept_ns: float) -> None:
        nonlocal shown
        shown += abs(slept_ns / 1e6 - pause_ms) < 0.1

    chip.timer.on_alarm = count
    if controller == "ra8816":
        Keypad(chip, lambda: shown)
    try:
        chip.run_until(lambda: shown == pictures)
    except RuntimeError as error:
        raise RuntimeError(f"{error}, with {shown} pauses of {pause_ms} ms") from error
    analyser.save(trace)
    return chip.clock.ns


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("image", type=Path, help="an ELF file")
    parser.add_argument("trace", type=Path, help="where to write CHIP.BUS.vcd")
    parser.add_argument("pause_ms", type=int, help="the sleep that ends each picture")
    parser.add_argument("pictures", type=int)
    given = parser.parse_args()
    try:
        ns = record(given.image, given.trace, given.pause_ms, given.pictures)
    except (OSError, RuntimeError) as error:
        sys.exit(f"error: {given.image}: {error}")
    print(
        f"{given.image.name}: {given.pictures} pictures in {ns / 1e6:.0f} emulated ms"
    )


if __name__ == "__main__":
    main()
