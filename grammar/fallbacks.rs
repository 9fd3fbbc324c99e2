//! The second readings of Haskell's tokens, which the build writes into the parser's tables.

use super::Kind;

/// Where the first token cannot come next it is read as the second, and a shift of either beats a reduction. So a
/// contextual keyword is an ordinary name elsewhere, and in `x :: a -> b` the arrow belongs to the type.
///
/// They apply in order, so a token gets the readings that its second has by then. One with no effect fails the build.
pub const FALLBACKS: &[(Kind, Kind)] = &[
    (Kind::OpenBracket, Kind::PhaseBracket),
    (Kind::OrSemicolon, Kind::Semicolon),
    (Kind::Arrow, Kind::TypeArrow),
    (Kind::Minus, Kind::VarSym),
    (Kind::Dot, Kind::VarSym),
    (Kind::Star, Kind::VarSym),
    (Kind::TightDot, Kind::Dot),
    (Kind::As, Kind::Var),
    (Kind::Hiding, Kind::Var),
    (Kind::ImportWord, Kind::Var),
    (Kind::Forall, Kind::Var),
    (Kind::TermForall, Kind::Forall),
    (Kind::Family, Kind::Var),
    (Kind::Role, Kind::Var),
    (Kind::Stock, Kind::Var),
    (Kind::Anyclass, Kind::Var),
    (Kind::Via, Kind::Var),
    (Kind::Group, Kind::Var),
];
