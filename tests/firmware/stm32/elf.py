"""As much of a 32-bit little-endian ELF file as it takes to fill the flash."""

import struct
from pathlib import Path

PT_LOAD = 1


def segments(path: Path) -> list[tuple[int, bytes]]:
    """The address and the bytes of each part that is flashed."""
    file = path.read_bytes()
    if not file.startswith(b"\x7fELF\x01\x01"):
        raise RuntimeError("not a 32-bit little-endian ELF file")
    (table,) = struct.unpack_from("<I", file, 28)
    step, count = struct.unpack_from("<HH", file, 42)
    headers = (struct.unpack_from("<5I", file, table + n * step) for n in range(count))
    return [
        (address, file[start : start + size])
        for kind, start, _, address, size in headers
        if kind == PT_LOAD and size
    ]
