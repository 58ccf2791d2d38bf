//! The error type that every driver has.

/// Defines `Outcome<B, T>`, the result of a driver's call on bus `B`, and `InitResult<B, T>`.
///
/// It needs the crate's `Error` in scope. The aliases are private, so rustdoc spells them out.
#[macro_export]
macro_rules! result_aliases {
    ($bus:path) => {
        type Outcome<B, T = ()> = Result<T, Error<<B as $bus>::Error>>;
        type InitResult<B, T> = Result<T, ::lcd_bus::InitError<B, Error<<B as $bus>::Error>>>;
    };
}

/// Defines a chip crate's `Error`, given its errors of configuration and of text.
///
/// A chip that never gives `Unsupported`, `Asleep` or `OutOfStep` passes a third argument, which
/// becomes the documentation of those variants.
#[macro_export]
macro_rules! driver_error {
    ($config:ty, $text:ty) => {
        $crate::driver_error!(@define $config, $text,
            "The chip cannot do the named thing, at all or as it is configured. Nothing was sent.",
            "The chip is asleep: call `wake`.",
            "A transfer or a `restore` was cut short, so the chip's state is unknown: call \
             `restore`. If that gives this error too, the chip holds half a transfer, which only a \
             reset pin or a power cycle can clear."
        );
    };
    ($config:ty, $text:ty, $never:literal) => {
        $crate::driver_error!(@define $config, $text, $never, $never, $never);
    };
    (@define $config:ty, $text:ty, $unsupported:literal, $asleep:literal, $out_of_step:literal) => {
        /// Why a call failed. `E` is the bus's error.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Error<E> {
            /// The bus failed. Drawing and settings that were not sent stay pending for `flush`.
            Bus(E),
            /// The configuration or a buffer is wrong. No pin has moved.
            Config($config),
            /// The text cannot be printed. None of it was sent.
            Text($text),
            /// The named argument is outside its range. Nothing was sent.
            OutOfRange(&'static str),
            #[doc = $unsupported]
            Unsupported(&'static str),
            #[doc = $asleep]
            Asleep,
            /// The chip did not answer in time.
            Timeout,
            #[doc = $out_of_step]
            #[doc(alias("desynchronised", "OutOfSync"))]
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
                    Self::OutOfStep => f.write_str("the chip's state is unknown: call `restore`"),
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
        impl<E> From<$crate::LinkError<E>> for Error<E> {
            fn from(error: $crate::LinkError<E>) -> Self {
                match error {
                    $crate::LinkError::Bus(error) => Self::Bus(error),
                    $crate::LinkError::OutOfStep => Self::OutOfStep,
                    $crate::LinkError::Timeout => Self::Timeout,
                    $crate::LinkError::Asleep => Self::Asleep,
                }
            }
        }

        impl<B, E> From<::lcd_bus::InitError<B, Self>> for Error<E> {
            fn from(error: ::lcd_bus::InitError<B, Self>) -> Self {
                error.into_error()
            }
        }
    };
}
