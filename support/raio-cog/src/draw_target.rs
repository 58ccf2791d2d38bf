//! The framebuffer, and what makes a chip's driver a draw target that dereferences to the shared
//! one.

use lcd_twin::twin;

#[twin]
use crate::CogAsync;

#[twin]
lcd_frame::frame_accessors!([C, B] CogAsync<'a, C, B, 1>, 'a);

/// Makes a driver with a field `cog` dereference to it.
#[doc(hidden)]
#[macro_export]
macro_rules! deref_to_cog {
    ($driver:ident, $cog:ident) => {
        impl<'a, B, const FRAMES: usize> ::core::ops::Deref for $driver<'a, B, FRAMES> {
            type Target = $crate::$cog<'a, Config, B, FRAMES>;

            fn deref(&self) -> &Self::Target {
                &self.cog
            }
        }

        impl<B, const FRAMES: usize> ::core::ops::DerefMut for $driver<'_, B, FRAMES> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.cog
            }
        }
    };
}
