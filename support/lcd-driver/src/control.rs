//! Making a driver a panel.

/// Implements `Control` or `AsyncControl` with a driver's own methods. It needs the crate's `Error`
/// in scope, and a bus called `B`.
///
/// All but `restore` are called on the field after `via`, if there is one. On a driver that has
/// them only through `Deref`, they would otherwise call themselves.
#[macro_export]
macro_rules! forward_control {
    ([$($generics:tt)*] $control:ident for $driver:ty, [$($keyword:tt)*] [$($wait:tt)*] $(via $field:ident)?) => {
        impl<$($generics)*> $crate::panel::$control for $driver {
            type PanelError = Error<B::Error>;

            $($keyword)* fn flush(&mut self) -> Result<(), Self::PanelError> {
                self$(.$field)?.flush()$($wait)*
            }

            $($keyword)* fn restore(&mut self) -> Result<(), Self::PanelError> {
                self.restore()$($wait)*
            }

            $($keyword)* fn sleep(&mut self) -> Result<(), Self::PanelError> {
                self$(.$field)?.sleep()$($wait)*
            }

            $($keyword)* fn wake(&mut self) -> Result<(), Self::PanelError> {
                self$(.$field)?.wake()$($wait)*
            }

            $($keyword)* fn set_display_on(&mut self, on: bool) -> Result<(), Self::PanelError> {
                self$(.$field)?.set_display_on(on)$($wait)*
            }
        }
    };
}
