//! The bits of one packet.

const COMMAND: u32 = 0b100;
pub(super) const WRITE: u32 = 0b101;
pub(super) const READ: u32 = 0b110;
/// An ID and an address.
pub(super) const HEADER_BITS: u32 = 9;
/// Room for a write of all 32 addresses, which is 137 bits.
const CAPACITY: usize = 18;

/// The ID and the address that open a data packet, first bit highest.
pub(super) fn header(id: u32, address: u8) -> u32 {
    id << 6 | u32::from(address & 0x3F)
}

/// Everything that a 1621 receives between CS falling and rising: a chain of commands, or a write
/// to successive addresses.
///
/// ```
/// use lcd_bus::SegmentPacket;
///
/// // SYS EN, BIAS and LCD ON share one ID.
/// let mut packet = SegmentPacket::command(0x01);
/// assert!(packet.chain(0x29) && packet.chain(0x03));
/// assert_eq!(packet.clocks(), 30);
/// assert_eq!(packet.as_bytes(), [0x80, 0x22, 0x90, 0x18]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))] // A Cortex-M0 can then move it by words.
pub struct SegmentPacket {
    bytes: [u8; CAPACITY],
    clocks: u8,
}

// The builders are called from many places, and copies of them would cost 400 bytes of flash.
impl SegmentPacket {
    const EMPTY: Self = Self {
        bytes: [0; CAPACITY],
        clocks: 0,
    };

    /// One command. `code` is the eight bits after the ID, without the final "don't care" bit.
    #[inline(never)]
    pub fn command(code: u8) -> Self {
        let mut packet = Self::EMPTY;
        packet.push(COMMAND << 9 | u32::from(code) << 1, 12);
        packet
    }

    /// Adds a command to a packet of commands, and says whether it could: a packet holds 15.
    #[must_use]
    #[inline(never)]
    pub fn chain(&mut self, code: u8) -> bool {
        let fits = u32::from(self.bytes[0] >> 5) == COMMAND && self.clocks() + 9 <= 8 * CAPACITY;
        if fits {
            self.push(u32::from(code) << 1, 9);
        }
        fits
    }

    /// A write of `count` nibbles from `address` on, or `None` if they go past address 31.
    ///
    /// `memory` gives what each address is to hold, with D0 in bit 0. It is also asked for the two
    /// addresses after the last (0 follows 31), which fill the spare bits of
    /// [`as_bytes`](Self::as_bytes): answer with what the chip holds there.
    pub fn memory(address: u8, count: u8, memory: impl Fn(u8) -> u8) -> Option<Self> {
        let end = address.checked_add(count).filter(|&end| end <= 32)?;
        let mut packet = Self::EMPTY;
        packet.push(header(WRITE, address), HEADER_BITS);
        for address in address..end + 2 {
            let nibble = u32::from(memory(address % 32));
            for bit in 0..4 {
                packet.push(nibble >> bit, 1);
            }
        }
        packet.clocks -= 8;
        Some(packet)
    }

    /// Appends the low `count` bits, highest first. Only padding can run off the end.
    #[inline(never)]
    fn push(&mut self, bits: u32, count: u32) {
        for position in (0..count).rev() {
            if let Some(byte) = self.bytes.get_mut(usize::from(self.clocks / 8)) {
                *byte |= ((bits >> position) as u8) << 7 >> (self.clocks % 8);
            }
            self.clocks += 1;
        }
    }

    /// How many bits the packet has.
    pub const fn clocks(&self) -> usize {
        self.clocks as usize
    }

    /// The level of DATA for each clock.
    pub fn bits(&self) -> impl Iterator<Item = bool> {
        (0..self.clocks()).map(|index| {
            let byte = self.bytes.get(index / 8).copied().unwrap_or_default();
            byte << (index % 8) & 0x80 != 0
        })
    }

    /// The packet in whole bytes, highest bit first.
    ///
    /// The spare bits are harmless. After commands they are too few to make another; after nibbles
    /// they repeat what the next addresses already hold.
    pub fn as_bytes(&self) -> &[u8] {
        let length = self.clocks().div_ceil(8);
        self.bytes.get(..length).unwrap_or(&self.bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::SegmentPacket;

    #[test]
    fn a_chain_holds_fifteen_commands() {
        let mut packet = SegmentPacket::command(0xFF);
        assert_eq!((0..20).filter(|_| packet.chain(0xFF)).count(), 14);
        assert_eq!(packet.clocks(), 3 + 15 * 9);
    }

    #[test]
    fn a_command_cannot_follow_data() {
        let packet = SegmentPacket::memory(0, 1, |_| 0);
        assert_eq!(packet.map(|mut packet| packet.chain(0x03)), Some(false));
    }

    #[test]
    fn a_write_ends_at_address_31() {
        let clocks = |address, count| Some(SegmentPacket::memory(address, count, |_| 0)?.clocks());
        assert_eq!(clocks(0, 32), Some(137));
        assert_eq!(clocks(31, 1), Some(13));
        assert_eq!(clocks(31, 2), None);
        assert_eq!(clocks(255, 255), None);
    }

    #[test]
    fn padding_repeats_the_next_addresses() {
        // 101 011110, addresses 30 and 31 clear, then 0xD from address 0 and 3 bits of 0x6 from 1.
        let memory = |address| match address {
            0 => 0xD,
            1 => 0x6,
            _ => 0,
        };
        let packet = SegmentPacket::memory(30, 2, memory);
        assert_eq!(
            packet.as_ref().map(SegmentPacket::as_bytes),
            Some(&[0b1010_1111, 0b0000_0000, 0b0101_1011][..])
        );
    }
}
