//! A cursor that is an X and a Y register.

#[twin]
use lcd_bus::AsyncBus;
use lcd_twin::twin;

#[twin]
use crate::LinkAsync;
use crate::{LinkResult, Shadow, Shortcuts};

/// Where a chip keeps the byte column and the row of its cursor.
#[derive(Clone, Copy, Debug)]
pub struct CursorRegisters {
    /// Their slots in the [`Shadow`].
    pub slots: [u8; 2],
    /// Their indices on the bus.
    pub indices: [u8; 2],
}

impl CursorRegisters {
    const fn mask(self) -> u32 {
        let [x, y] = self.slots;
        1 << x | 1 << y
    }

    /// Where the cursor is, if that is known.
    #[inline(always)]
    pub fn position<const N: usize>(self, shadow: &Shadow<N>) -> Option<[u8; 2]> {
        (!shadow.any_stale(self.mask())).then(|| self.slots.map(|slot| shadow.get(slot)))
    }

    /// Records where an access has left the cursor, or that nobody knows.
    #[inline(always)]
    pub fn record<const N: usize>(self, shadow: &mut Shadow<N>, position: Option<[u8; 2]>) {
        let [x, y] = self.slots;
        if let Some([column, row]) = position {
            shadow.assume(x, column);
            shadow.assume(y, row);
        } else {
            shadow.forget(x);
            shadow.forget(y);
        }
    }

    /// Moves the cursor, unless it is there already. All the firmware that is known writes both
    /// registers each time, so writing only one needs [`Shortcuts::PARTIAL_ADDRESS`].
    #[twin]
    #[inline(always)]
    pub async fn seek_async<B: AsyncBus, const N: usize>(
        self,
        link: &mut LinkAsync<B>,
        shadow: &mut Shadow<N>,
        [column, row]: [u8; 2],
        shortcuts: Shortcuts,
    ) -> LinkResult<B> {
        let [x, y] = self.indices;
        let pairs = [x, column, y, row];
        let partial = shortcuts.contains(Shortcuts::PARTIAL_ADDRESS);
        let needed: &[u8] = match self.position(shadow) {
            Some(old) if old == [column, row] => return Ok(()),
            Some([_, old]) if partial && old == row => &pairs[..2],
            Some([old, _]) if partial && old == column => &pairs[2..],
            _ => &pairs,
        };
        self.record(shadow, None);
        link.write_registers(needed).await?;
        self.record(shadow, Some([column, row]));
        Ok(())
    }
}
