//! Ratatui's widgets, through mousefood.

use alloc::{boxed::Box, format};
use core::error::Error;

use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use ra8816::{Ra8816, bus::Bus};
use ratatui::Terminal;
use ratatui::widgets::{Block, Gauge};

/// Shows each level, from 0 to 100, as it comes.
pub fn show<B: Bus<Error: Error> + 'static>(
    lcd: &mut Ra8816<'static, B>,
    levels: impl IntoIterator<Item = u16>,
) -> Result<(), Box<dyn Error>> {
    let backend = EmbeddedBackend::new(lcd, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend)?;
    for level in levels {
        let block = Block::bordered().title(format!("Tank {level}%"));
        let gauge = Gauge::default().block(block).label("").percent(level);
        terminal.draw(|frame| frame.render_widget(gauge, frame.area()))?;
        terminal.backend_mut().display_mut().flush()?;
    }
    Ok(())
}
