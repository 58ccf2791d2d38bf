//! Commands on the bus, and the cursor as far as it is known.

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::Rs;
#[twin]
use lcd_bus::driver::LinkAsync;
use lcd_bus::driver::Sent;
use lcd_frame::plan::Prices;
use lcd_twin::twin;

use crate::registers::opcode;
use crate::{Config, Direction};

pub(super) const COMMAND: Rs = Rs::High;
pub(super) const DATA: Rs = Rs::Low;

/// The chip's command interface. A new command ends any that was cut short, so it never tears.
#[twin]
#[derive(Debug)]
pub(super) struct CommandsAsync<B> {
    pub link: LinkAsync<B>,
    /// Both are `None` from before a transfer that moves them until it has ended well.
    pub cursor: Option<u16>,
    pub direction: Option<Direction>,
    /// Whether CSRW may send its low byte alone. The S1D13700's specification does not say so.
    short_seeks: bool,
}

#[twin]
impl<B: AsyncBus> CommandsAsync<B> {
    pub const fn new(bus: B, config: &Config) -> Self {
        let short_seeks = !config.chip.is_s1d13700();
        Self {
            link: LinkAsync::new(bus),
            cursor: None,
            direction: None,
            short_seeks,
        }
    }

    pub fn forget(&mut self) {
        (self.cursor, self.direction) = (None, None);
    }

    /// The planner's prices for a frame that starts at `base`.
    pub const fn prices(&self, base: u16) -> Addresses {
        Addresses {
            base,
            short_seeks: self.short_seeks,
        }
    }

    pub async fn send(&mut self, opcode: u8, parameters: &[u8]) -> Sent<B> {
        self.link.write(COMMAND, &[opcode]).await?;
        self.data(parameters).await
    }

    pub async fn data(&mut self, bytes: &[u8]) -> Sent<B> {
        self.link.write(DATA, bytes).await
    }

    /// Moves the cursor with as few bytes as will do.
    pub async fn seek(&mut self, address: u16) -> Sent<B> {
        let needed = self.prices(0).address_bytes(self.cursor.take(), address);
        if needed > 0 {
            self.send(
                opcode::CSRW,
                address.to_le_bytes().get(..needed).unwrap_or_default(),
            )
            .await?;
        }
        self.cursor = Some(address);
        Ok(())
    }

    /// Starts an MWRITE or an MREAD. The cursor is then unknown until the caller says where it is.
    pub async fn open(&mut self, access: u8, address: u16, direction: Direction) -> Sent<B> {
        if self.direction.take() != Some(direction) {
            self.send(direction as u8, &[]).await?;
        }
        self.direction = Some(direction);
        self.seek(address).await?;
        self.cursor = None;
        self.send(access, &[]).await
    }

    /// Writes `bytes` and then `padding` copies of `filler` to rising addresses.
    pub async fn store(
        &mut self,
        address: u16,
        bytes: &[u8],
        filler: u8,
        padding: usize,
    ) -> Sent<B> {
        self.open(opcode::MWRITE, address, Direction::Right).await?;
        self.data(bytes).await?;
        self.link.repeat(DATA, filler, padding).await?;
        self.cursor = Some(address.wrapping_add((bytes.len() + padding) as u16));
        Ok(())
    }
}

/// Prices in bus bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Addresses {
    base: u16,
    short_seeks: bool,
}

impl Addresses {
    /// The lowest price of a run that does not start at the cursor: CSRW, a byte, and MWRITE.
    pub const LEAST_SEEK: u32 = 3;

    pub const fn address(self, index: usize) -> u16 {
        self.base.wrapping_add(index as u16)
    }

    fn address_bytes(self, from: Option<u16>, to: u16) -> usize {
        match from.map(|from| from ^ to) {
            Some(0) => 0,
            Some(..=0xFF) if self.short_seeks => 1,
            _ => 2,
        }
    }
}

impl Prices for Addresses {
    fn byte(self) -> u32 {
        1
    }

    fn seek(self, from: Option<usize>, to: usize) -> u32 {
        match self.address_bytes(from.map(|from| self.address(from)), self.address(to)) {
            0 => 1,
            bytes => bytes as u32 + 2,
        }
    }
}
