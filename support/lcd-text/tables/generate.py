#!/usr/bin/env python3
"""Write lcd-text's look-up tables from Python's codecs, or check them with --check.

A table is a list of little-endian 16-bit words:

    count           how many pairs follow
    pairs           (code point, code), sorted, for all but the CJK ideographs
    groups          (members, rank) for each 16 code points from U+4E00 to U+9FFF

The codes of the ideographs, in code point order, are words in a file of their own.
No file may exceed 32,767 bytes, the largest object on a 16-bit processor.

Bit n of `members` says that the group's nth code point has a code, and `rank` counts
the ideographs in earlier groups. A set without ideographs ends after its pairs.
"""

import argparse
import struct
import sys
from collections.abc import Iterable
from pathlib import Path

Codes = dict[str, int]

IDEOGRAPHS = range(0x4E00, 0xA000)
GROUP = 16

# Spellings of one glyph. A set that has any of them prints all of them.
SAME_GLYPH = (
    "\u00b7\u30fb\u2027\u2022\u2219\u22c5\uff65",  # middle dot
    "\u2014\u2015",  # dash
    "\uff5e\u301c\u223c",  # wave dash
    "\u2016\u2225",  # double bar
    "\uffe3\u203e\u00af",  # overline
    "\u2026\u22ef",  # ellipsis
    "\uffe0\u00a2",  # cent
    "\uffe1\u00a3",  # pound
    "\uffe5\u00a5",  # yen
    "\u03bc\u00b5",  # mu, micro
    "\u03a9\u2126",  # omega, ohm
    "\u0394\u2206",  # delta, increment
    "\u2264\u2266",  # less or equal
    "\u2265\u2267",  # greater or equal
    "\u25cb\u3007",  # circle, ideographic zero
    "\u3002\uff61",  # ideographic full stop
    "\u3001\uff64",  # ideographic comma
    "\u300c\uff62",  # opening corner bracket
    "\u300d\uff63",  # closing corner bracket
)


def decode(codec: str, codes: Iterable[int]) -> Codes:
    """Map the character of each assigned code to it; the last of two codes wins."""
    found = {}
    for code in codes:
        try:
            text = code.to_bytes(2 if code > 0xFF else 1, "big").decode(codec)
        except UnicodeDecodeError:
            continue
        if len(text) == 1:
            found[text] = code
    return found


def gb2312() -> Codes:
    """Return the 7,445 characters of GB 2312-80."""
    return decode("gb2312", range(0xA1A1, 0xF7FF))


def big5() -> Codes:
    """Return Big5's symbols and both levels, without any vendor's extension.

    Windows and the Unicode Consortium's old table spell eleven symbols differently.
    Both spellings are taken, and Windows decides where they clash.
    """
    standard = [*range(0xA140, 0xA3C0), *range(0xA440, 0xC67F), *range(0xC940, 0xF9D6)]
    return decode("big5", standard) | decode("cp950", standard)


def latin(part: int) -> Codes:
    """Return the upper half of ISO 8859-`part`, less no-break space and soft hyphen."""
    return decode(f"iso8859_{part}", (c for c in range(0xA1, 0x100) if c != 0xAD))


def ra8835() -> Codes:
    """Return what the RA8835's ROM has besides ASCII (datasheet, page 78)."""
    return decode("shift_jis", range(0xA1, 0xE0)) | {
        "\u2588": 0x10,  # full block
        "\u00a5": 0x5C,  # yen
        "\u00a6": 0x7C,  # broken bar
        "\u2192": 0x7E,  # right arrow
        "\u2190": 0x7F,  # left arrow
        "\u00b0": 0xDF,  # degree, which looks like the semi-voiced mark
    }


def with_other_spellings(codes: Codes) -> Codes:
    """Add the spellings in SAME_GLYPH that the set does not tell apart."""
    others: Codes = {}
    for spellings in SAME_GLYPH:
        if known := [codes[c] for c in spellings if c in codes]:
            others |= dict.fromkeys(spellings, known[0])
    return others | codes


def pack(name: str, codes: Codes) -> dict[str, list[int]]:
    """Return the words of each file of a set, as the module's description says."""
    pairs = sorted(
        (ord(c), code) for c, code in codes.items() if ord(c) not in IDEOGRAPHS
    )
    words = [len(pairs), *(word for pair in pairs for word in pair)]
    if len(pairs) == len(codes):
        return {name: words}
    ideographs: list[int] = []
    for first in IDEOGRAPHS[::GROUP]:
        members = [n for n in range(GROUP) if chr(first + n) in codes]
        words += [sum(1 << n for n in members), len(ideographs)]
        ideographs += [codes[chr(first + n)] for n in members]
    return {name: words, f"{name}-ideographs": ideographs}


def main() -> int:
    """Write or check every table, and return the exit status."""
    parser = argparse.ArgumentParser(description="Generate lcd-text's tables.")
    parser.add_argument("--check", action="store_true", help="fail if a table is stale")
    check = parser.parse_args().check

    sets = {"gb2312": gb2312(), "big5": big5(), "ra8835": ra8835()}
    sets |= {f"latin{part}": latin(part) for part in range(1, 5)}
    files: dict[str, list[int]] = {}
    for name, codes in sets.items():
        files |= pack(name, with_other_spellings(codes))
    status = 0
    for name, words in files.items():
        path = Path(__file__).with_name(f"{name}.bin")
        table = struct.pack(f"<{len(words)}H", *words)
        if not check:
            path.write_bytes(table)
        elif not path.exists() or path.read_bytes() != table:
            sys.stderr.write(f"{path} is stale: run {sys.argv[0]}\n")
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
