//! Macros that make a driver a draw target.

/// Makes a driver with `frame` and `frame_mut` methods a draw target.
#[doc(hidden)]
#[macro_export]
macro_rules! forward_draw_target {
    ([$($generics:tt)*] $driver:ty) => {
        const _: () = {
            use ::core::convert::Infallible;

            use $crate::driver::graphics::Pixel;
            use $crate::driver::graphics::pixelcolor::BinaryColor;
            use $crate::driver::graphics::prelude::{DrawTarget, OriginDimensions, Size};
            use $crate::driver::graphics::primitives::Rectangle;

            impl<$($generics)*> OriginDimensions for $driver {
                fn size(&self) -> Size {
                    self.frame().size()
                }
            }

            /// Drawing goes into the framebuffer, and reaches the panel at the next `flush`.
            impl<$($generics)*> DrawTarget for $driver {
                type Color = BinaryColor;
                type Error = Infallible;

                fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = Pixel<BinaryColor>>,
                {
                    self.frame_mut().draw_iter(pixels)
                }

                fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = BinaryColor>,
                {
                    self.frame_mut().fill_contiguous(area, colors)
                }

                fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
                    self.frame_mut().fill_solid(area, color)
                }

                fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
                    self.frame_mut().clear(color)
                }
            }
        };
    };
}

/// Gives a driver whose field `framebuffers` holds one framebuffer its `frame` and `frame_mut`
/// methods.
#[doc(hidden)]
#[macro_export]
macro_rules! frame_accessors {
    ([$($generics:tt)*] $driver:ty, $lifetime:lifetime) => {
        impl<$lifetime, $($generics)*> $driver {
            /// The framebuffer, to read pixels back.
            pub const fn frame(&self) -> &$crate::Frame<$lifetime> {
                let [frame] = &self.framebuffers.frames;
                frame
            }

            /// The framebuffer, for what it can do beyond embedded-graphics.
            ///
            /// For double buffering, [swap](core::mem::swap) it with another framebuffer that was
            /// made with the `Config`'s layout. The next flush sends all of the new framebuffer.
            pub const fn frame_mut(&mut self) -> &mut $crate::Frame<$lifetime> {
                let [frame] = &mut self.framebuffers.frames;
                frame
            }
        }
    };
}
