/** A UF2 file, held to what the RP2040's boot ROM demands (datasheet 2.8.1.3 and 2.8.4.2). */

import { readFileSync } from "node:fs";
import type { Image, Segment } from "./elf.js";
import { FLASH } from "./pico.js";

const BLOCK = 512;
const PAGE = 256;
const MAGIC = [
  [0, 0x0a32_4655],
  [4, 0x9e5d_5157],
  [508, 0x0ab1_6f30],
] as const;
const FAMILY_PRESENT = 0x2000;
const RP2040 = 0xe48b_ff56;
const PICO_FLASH_SIZE = 2 << 20;

export function readUf2(path: string): Image {
  const file = readFileSync(path);
  const demand = (holds: boolean, fault: string) => {
    if (!holds) {
      throw new Error(`${path}: ${fault}`);
    }
  };
  const count = file.length / BLOCK;
  demand(Number.isInteger(count), "it ends inside a block");

  const segments = Array.from({ length: count }, (_, index): Segment => {
    const block = file.subarray(index * BLOCK);
    const word = (offset: number) => block.readUInt32LE(offset);
    const address = word(12);
    const inFlash = address >= FLASH && address < FLASH + PICO_FLASH_SIZE;
    const isUf2 = MAGIC.every(([offset, magic]) => word(offset) === magic);
    const name = `block ${index}`;
    demand(isUf2, `${name} has the wrong magic`);
    demand(word(8) === FAMILY_PRESENT && word(28) === RP2040, `${name} is not for an RP2040`);
    demand(
      inFlash && address % PAGE === 0 && word(16) === PAGE,
      `${name} is not a page of the flash`,
    );
    demand(word(20) === index && word(24) === count, `${name} is misnumbered`);
    return { address, bytes: block.subarray(32, 32 + PAGE) };
  });

  const loader = Buffer.from(segments.find(({ address }) => address === FLASH)?.bytes ?? []);
  demand(
    loader.length > 0 && checksum(loader.subarray(0, -4)) === loader.readUInt32LE(PAGE - 4),
    "the boot loader is missing or has the wrong checksum",
  );
  return { segments, routines: [] };
}

/** CRC-32 with no reflection and no final inversion. */
function checksum(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) {
      crc = (crc << 1) ^ (crc < 0 ? 0x04c1_1db7 : 0);
    }
  }
  return crc >>> 0;
}
