//! The error type that every driver has.

/// Defines a chip crate's `Error`, given its errors of configuration and of text.
#[doc(hidden)]
#[macro_export]
macro_rules! driver_error {
    ($config:ty, $text:ty) => {
        /// Why a call failed. `E` is the bus's error.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Error<E> {
            /// The bus failed. Drawing and settings that were not sent stay pending for `flush`.
            Bus(E),
            /// The configuration is impossible. No pin has moved.
            Config($config),
            /// The text cannot be printed. None of it was sent.
            Text($text),
            /// The named argument is outside its range. Nothing was sent.
            OutOfRange(&'static str),
            /// The chip cannot do the named thing, at all or as it is set up. Nothing was sent.
            Unsupported(&'static str),
            /// The chip is asleep: call `wake`.
            Asleep,
            /// The chip did not answer in time.
            Timeout,
            /// A transfer or a `restore` was cut short, so the chip's state is unknown: call
            /// `restore`. If that gives this error too, the chip holds half a transfer that only a
            /// reset pin or a power cycle can clear.
            OutOfStep,
        }

        impl<E> Error<E> {
            /// Converts the bus's error, and keeps any other as it is.
            pub fn map_bus<F>(self, convert: impl FnOnce(E) -> F) -> Error<F> {
                match self {
                    Self::Bus(error) => Error::Bus(convert(error)),
                    Self::Config(error) => Error::Config(error),
                    Self::Text(error) => Error::Text(error),
                    Self::OutOfRange(what) => Error::OutOfRange(what),
                    Self::Unsupported(what) => Error::Unsupported(what),
                    Self::Asleep => Error::Asleep,
                    Self::Timeout => Error::Timeout,
                    Self::OutOfStep => Error::OutOfStep,
                }
            }
        }

        impl<E: ::core::fmt::Debug> ::core::fmt::Display for Error<E> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match self {
                    Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
                    Self::Config(error) => ::core::fmt::Display::fmt(error, f),
                    Self::Text(error) => ::core::fmt::Display::fmt(error, f),
                    Self::OutOfRange(what) => write!(f, "{what} is out of range"),
                    Self::Unsupported(what) => write!(f, "this chip or configuration lacks {what}"),
                    Self::Asleep => f.write_str("the chip is asleep"),
                    Self::Timeout => f.write_str("the chip did not answer in time"),
                    Self::OutOfStep => f.write_str("the chip is out of step and needs restoring"),
                }
            }
        }

        impl<E: ::core::fmt::Debug> ::core::error::Error for Error<E> {}

        impl<E> From<$config> for Error<E> {
            fn from(error: $config) -> Self {
                Self::Config(error)
            }
        }

        impl<E> From<$text> for Error<E> {
            fn from(error: $text) -> Self {
                Self::Text(error)
            }
        }

        /// Lets `?` follow drawing, which cannot fail.
        impl<E> From<::core::convert::Infallible> for Error<E> {
            fn from(never: ::core::convert::Infallible) -> Self {
                match never {}
            }
        }

        #[doc(hidden)]
        impl<E> From<$crate::driver::LinkError<E>> for Error<E> {
            fn from(error: $crate::driver::LinkError<E>) -> Self {
                match error {
                    $crate::driver::LinkError::Bus(error) => Self::Bus(error),
                    $crate::driver::LinkError::OutOfStep => Self::OutOfStep,
                    $crate::driver::LinkError::Timeout => Self::Timeout,
                }
            }
        }

        impl<B, E> From<$crate::InitError<B, Self>> for Error<E> {
            fn from(error: $crate::InitError<B, Self>) -> Self {
                error.into_error()
            }
        }
    };
}
