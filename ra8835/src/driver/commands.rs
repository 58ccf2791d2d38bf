//! Commands on the bus, and the cursor as far as it is known.

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::Rs;
#[twin]
use lcd_driver::LinkAsync;
use lcd_driver::LinkResult;
use lcd_twin::twin;

use crate::registers::opcode;
use crate::{Config, Direction, Shortcuts};

pub(super) const COMMAND: Rs = Rs::High;
pub(super) const DATA: Rs = Rs::Low;

/// The chip's command interface. A new command ends any that was cut short (page 12), so a
/// failed transfer never leaves the chip out of step.
#[twin]
#[derive(Debug)]
pub(super) struct CommandsAsync<B> {
    pub link: LinkAsync<B>,
    /// Both are `None` from before a transfer that moves them until it has ended well.
    pub cursor: Option<u16>,
    pub direction: Option<Direction>,
    /// Whether CSRW may send its low byte alone (page 12).
    partial_address: bool,
}

#[twin]
impl<B: AsyncBus> CommandsAsync<B> {
    pub const fn new(bus: B, config: &Config) -> Self {
        let partial_address = config.shortcuts.contains(Shortcuts::PARTIAL_ADDRESS);
        Self {
            link: LinkAsync::new(bus),
            cursor: None,
            direction: None,
            partial_address,
        }
    }

    pub fn forget(&mut self) {
        (self.cursor, self.direction) = (None, None);
    }

    pub async fn send(&mut self, opcode: u8, parameters: &[u8]) -> LinkResult<B> {
        self.link.write(COMMAND, &[opcode]).await?;
        self.data(parameters).await
    }

    pub async fn data(&mut self, bytes: &[u8]) -> LinkResult<B> {
        self.link.write(DATA, bytes).await
    }

    /// Moves the cursor, unless it is there already.
    pub async fn seek(&mut self, address: u16) -> LinkResult<B> {
        let bytes = address.to_le_bytes();
        match self.cursor.take().map(|cursor| cursor ^ address) {
            Some(0) => {}
            Some(..=0xFF) if self.partial_address => self.send(opcode::CSRW, &bytes[..1]).await?,
            _ => self.send(opcode::CSRW, &bytes).await?,
        }
        self.cursor = Some(address);
        Ok(())
    }

    /// Starts an MWRITE or an MREAD. The cursor is then unknown until the caller says where it is.
    pub async fn open(&mut self, access: u8, address: u16, direction: Direction) -> LinkResult<B> {
        // The datasheet gives no direction after a reset, so the first access always sets one.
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
        padding: u32,
    ) -> LinkResult<B> {
        self.open(opcode::MWRITE, address, Direction::Right).await?;
        self.data(bytes).await?;
        self.link.repeat(DATA, filler, padding).await?;
        self.cursor = Some(address.wrapping_add((bytes.len() as u32 + padding) as u16));
        Ok(())
    }
}
