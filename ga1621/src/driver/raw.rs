//! Commands as the datasheet gives them.

#[twin]
use lcd_bus::AsyncSegmentBus;
use lcd_bus::SegmentPacket;
use lcd_twin::twin;

#[twin]
use super::Ga1621Async;
use super::Outcome;
use crate::registers::Command;

#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Sends a [`Command`], or any code as a `u8`. The driver does not track its effect, so
    /// [`restore`](Self::restore) and [`wake`](Self::wake) may undo it.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    ///
    /// # Cancellation
    ///
    /// The command may or may not have run, and is not sent again.
    pub async fn write_command(&mut self, command: impl Into<u8>) -> Outcome<B> {
        self.resend_if_unknown().await?;
        self.send(&SegmentPacket::command(command.into())).await
    }

    /// Like [`write_command`](Self::write_command) for each in turn, but chained: up to 15 share
    /// a packet and its ID.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    ///
    /// # Cancellation
    ///
    /// Any number of the commands may have run, and none is sent again.
    pub async fn write_commands(&mut self, commands: &[Command]) -> Outcome<B> {
        self.resend_if_unknown().await?;
        let mut commands = commands.iter().peekable();
        while let Some(first) = commands.next() {
            let mut packet = SegmentPacket::command(first.code());
            while commands.next_if(|next| packet.chain(next.code())).is_some() {}
            self.send(&packet).await?;
        }
        Ok(())
    }
}
