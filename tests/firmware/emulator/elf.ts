/** As much of a 32-bit little-endian ELF file as it takes to run and weigh firmware. */

import { readFileSync } from "node:fs";

export interface Segment {
  address: number;
  bytes: Uint8Array;
}

export interface Routine {
  /** As the linker has it: mangled. */
  name: string;
  address: number;
  size: number;
}

export interface Image {
  /** What goes into flash. */
  segments: Segment[];
  routines: Routine[];
}

const PT_LOAD = 1;
const SHT_SYMTAB = 2;
const STT_FUNC = 2;
const SYMBOL_SIZE = 16;

export function readImage(path: string): Image {
  const file = readFileSync(path);
  if (file.toString("latin1", 0, 6) !== "\x7fELF\x01\x01") {
    throw new Error(`${path} is not a 32-bit little-endian ELF file`);
  }
  const word = (offset: number) => file.readUInt32LE(offset);
  const table = (start: number, size: number, count: number) =>
    Array.from({ length: count }, (_, index) => start + index * size);
  const programs = table(word(28), file.readUInt16LE(42), file.readUInt16LE(44));
  const sections = table(word(32), file.readUInt16LE(46), file.readUInt16LE(48));

  const segments = programs
    .filter((header) => word(header) === PT_LOAD && word(header + 16) > 0)
    .map((header) => ({
      address: word(header + 12),
      bytes: file.subarray(word(header + 4), word(header + 4) + word(header + 16)),
    }));

  const symbols = sections.find((header) => word(header + 4) === SHT_SYMTAB);
  const strings = symbols === undefined ? undefined : sections[word(symbols + 24)];
  if (symbols === undefined || strings === undefined) {
    throw new Error(`${path} has no symbols`);
  }
  const routines = table(word(symbols + 16), SYMBOL_SIZE, word(symbols + 20) / SYMBOL_SIZE)
    .filter((symbol) => (file.readUInt8(symbol + 12) & 0xf) === STT_FUNC)
    .map((symbol) => {
      const start = word(strings + 16) + word(symbol);
      return {
        name: file.toString("latin1", start, file.indexOf(0, start)),
        address: word(symbol + 4) & ~1,
        size: word(symbol + 8),
      };
    });
  return { segments, routines };
}

export function flashBytes(image: Image): number {
  return image.segments.reduce((sum, segment) => sum + segment.bytes.length, 0);
}
