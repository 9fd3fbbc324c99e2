//! The functions of `base` that a warning treats in a way of their own.

/// A function or method, wherever a release of `base` defines it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Otherwise,
    ConsiderAccessible,
    Head,
    Tail,
    NonEmptyUnzip,
    Return,
    Pure,
    /// `>>`
    Then,
    /// `*>`
    ApplyRight,
    Mappend,
    /// `<>`
    Append,
}

impl Function {
    /// A module of `base` that exports it, and its name.
    pub(crate) fn address(self) -> (&'static str, &'static str) {
        match self {
            Function::Otherwise => ("Prelude", "otherwise"),
            Function::ConsiderAccessible => ("GHC.Exts", "considerAccessible"),
            Function::Head => ("Prelude", "head"),
            Function::Tail => ("Prelude", "tail"),
            Function::NonEmptyUnzip => ("Data.List.NonEmpty", "unzip"),
            Function::Return => ("Prelude", "return"),
            Function::Pure => ("Prelude", "pure"),
            Function::Then => ("Prelude", ">>"),
            Function::ApplyRight => ("Prelude", "*>"),
            Function::Mappend => ("Prelude", "mappend"),
            Function::Append => ("Prelude", "<>"),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.address().1
    }
}
