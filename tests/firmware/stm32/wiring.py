"""The wiring tables of the STM32 programs: a port and a pin for each wire."""

Pin = tuple[str, int]
Wiring = dict[str, Pin]

DATA: Wiring = {f"d{bit}": ("A", 1 + bit) for bit in range(8)}
CS, RS, STROBE, RD, RESET = ("B", 12), ("B", 6), ("B", 7), ("B", 8), ("B", 9)
SCK, MOSI = ("B", 13), ("B", 15)

# A wire that is left out, or that nothing drives, is replayed as idle.
WIRING: dict[str, Wiring] = {
    "8080": {"cs": CS, "rs": RS, "wr": STROBE, "rd": RD, "rst": RESET, **DATA},
    "6800": {"cs": CS, "rs": RS, "e": STROBE, "rst": RESET, **DATA},
    "4wire-a": {"cs": CS, "sck": SCK, "sda": MOSI, "rs": RS, "rst": RESET},
    "1621": {"cs": CS, "wr": SCK, "data": MOSI},
}
