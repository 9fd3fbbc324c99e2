//! What people do with the classes of `base`.

use super::Known;
use super::Known::*;

/// The classes that can be derived, in the order in which they are mostly listed.
pub(crate) const DERIVABLE: [Known; 14] = [
    Eq,
    Ord,
    Enum,
    Bounded,
    Ix,
    Show,
    Read,
    Functor,
    Foldable,
    Traversable,
    Data,
    Generic,
    Generic1,
    Lift,
];

impl Known {
    /// How far a class stands above the first of its family. One that implies more is the better
    /// constraint to add, since it may mend several errors.
    pub(crate) fn strength(self) -> u32 {
        match self {
            Integral | RealFloat | Traversable | Monad => 3,
            RealFrac | Floating | Applicative => 2,
            Ord | Real | Fractional | Monoid => 1,
            _ => 0,
        }
    }

    /// Whether it is a class of the Prelude whose instance is of no use without methods.
    pub(crate) fn needs_methods(self) -> bool {
        matches!(
            self,
            Num | Real | Integral | Fractional | Applicative | Monad | Semigroup | Monoid
        )
    }
}
