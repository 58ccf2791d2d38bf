//! The reset pin and its timing.

use crate::{Levels, Log, ViolationKind, Wire, log::Line};

/// Watches `rst`. Power-on counts as the end of a reset at time 0.
#[derive(Clone, Debug)]
pub(crate) struct ResetPin {
    pulse: u64,
    recovery: u64,
    fell: Option<u64>,
    rose: Option<u64>,
}

impl ResetPin {
    /// A pin that must be low for `pulse` ns, and high for `recovery` ns before any access.
    pub(crate) fn new(pulse: u64, recovery: u64) -> Self {
        Self {
            pulse,
            recovery,
            fell: None,
            rose: Some(0),
        }
    }

    /// Follows the wires. Returns true when the pin falls, so that the chip must reset.
    #[inline]
    pub(crate) fn change(
        &mut self,
        now: u64,
        before: Levels,
        after: Levels,
        log: &mut Log,
    ) -> bool {
        match (before.is_high(Wire::Rst), after.is_high(Wire::Rst)) {
            (true, false) => {
                log.list(now, || Line::plain("reset: rst falls"));
                self.fell = Some(now);
                return true;
            }
            (false, true) => {
                log.list(now, || Line::plain("reset ends: rst rises"));
                log.require("the reset pulse", self.fell.take(), now, self.pulse);
                self.rose = Some(now);
            }
            _ => {}
        }
        false
    }

    /// Whether the chip takes an access now. If not, the violation is recorded.
    #[inline]
    pub(crate) fn admits(&self, now: u64, log: &mut Log) -> bool {
        if self.fell.is_some() {
            log.violation(ViolationKind::InReset, now, "access while rst is low");
            return false;
        }
        let Some(waited) = self
            .rose
            .map(|rose| now - rose)
            .filter(|&it| it < self.recovery)
            .filter(|&it| !log.forgives("the wait after reset", self.recovery - it))
        else {
            return true;
        };
        log.violation(
            ViolationKind::InReset,
            now,
            format_args!(
                "access {waited} ns after reset or power-on; the chip needs {} ns",
                self.recovery
            ),
        );
        false
    }

    /// Declares the last reset long past.
    pub(crate) fn skip_recovery(&mut self) {
        self.rose = None;
    }
}
