//! The modules that people import most.

/// The modules that a hint would sooner tell a user to import, with the likeliest first.
#[rustfmt::skip]
pub(crate) const COMMON: &[&str] = &[
    "Prelude", "Data.List", "Data.Char", "Data.Maybe", "Control.Monad", "Data.Either", "Data.Ord", "Data.Function",
    "Data.Foldable", "Data.Traversable", "Data.Functor", "Data.Tuple", "Control.Applicative", "Data.Monoid",
    "Data.Ratio", "Data.Bits", "Data.Int", "Data.Word", "Data.IORef", "Data.Kind", "Text.Read", "Text.Printf",
    "System.IO", "System.Environment", "System.Exit", "Control.Exception", "Numeric", "Debug.Trace",
    "Control.Monad.IO.Class", "GHC.Generics", "GHC.Stack", "GHC.TypeLits",
];
