//! The bits of one serial packet.

use crate::Rs;

/// One access, sent under its own chip select: RW, RS, the register index if RS is low, and the
/// data, each with its highest bit first.
#[derive(Clone, Copy)]
pub(super) struct Packet {
    read: bool,
    index: Option<u8>,
    data: u8,
}

impl Packet {
    /// The packets that write `bytes`, unless a register index has no value.
    pub fn writes(rs: Rs, bytes: &[u8]) -> Option<impl Iterator<Item = Self>> {
        let whole = rs == Rs::High || bytes.len().is_multiple_of(2);
        let mut bytes = bytes.iter().copied();
        whole.then_some(core::iter::from_fn(move || {
            let index = if rs == Rs::Low {
                Some(bytes.next()?)
            } else {
                None
            };
            Some(Self {
                read: false,
                index,
                data: bytes.next()?,
            })
        }))
    }

    /// The packet that reads a register, or memory if there is no index.
    pub fn read(index: Option<u8>) -> Self {
        Self {
            read: true,
            index,
            data: 0,
        }
    }

    pub fn rs(self) -> Rs {
        if self.index.is_some() {
            Rs::Low
        } else {
            Rs::High
        }
    }

    /// The bits, right-aligned, and their number. 4-wire A has RS on a pin instead of in a bit.
    pub fn bits(self, rs_bit: bool) -> (u32, u32) {
        let (mut bits, mut count) = (u32::from(self.read), 1);
        if rs_bit {
            (bits, count) = (bits << 1 | u32::from(self.index.is_none()), count + 1);
        }
        for byte in self.index.into_iter().chain([self.data]) {
            (bits, count) = (bits << 8 | u32::from(byte), count + 8);
        }
        (bits, count)
    }
}
