//! The functions that people forget to apply, or apply for no reason.

use super::is_base;

/// What a wrapper makes, which decides where it is worth a try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum WrapperKind {
    Number,
    Show,
    Constructor,
    Lift,
    Return,
}

pub(crate) struct Wrapper {
    pub(crate) name: &'static str,
    pub(crate) kind: WrapperKind,
    /// How unlikely it is to have been left out, on the scale of the search for a fix.
    pub(crate) cost: u32,
    /// What is wrong with a value that lacks it.
    pub(crate) without_it: &'static str,
}

const fn wrapper(
    name: &'static str,
    kind: WrapperKind,
    cost: u32,
    without_it: &'static str,
) -> Wrapper {
    Wrapper {
        name,
        kind,
        cost,
        without_it,
    }
}

#[rustfmt::skip]
pub(crate) const WRAPPERS: &[Wrapper] = {
    use WrapperKind::{Constructor, Lift, Number, Return, Show};
    &[
        wrapper("fromIntegral", Number, 10, "is a whole number, and has to be converted"),
        wrapper("show", Show, 11, "has to be turned into text"),
        wrapper("Just", Constructor, 11, "has to be wrapped in `Just`"),
        wrapper("liftIO", Lift, 12, "is an `IO` action, and has to be lifted into this monad"),
        wrapper("return", Return, 13, "is a plain value, where an action is needed"),
        wrapper("lift", Lift, 15, "is an action of an inner monad, and has to be lifted"),
        wrapper("realToFrac", Number, 17, "is another type of number, and has to be converted"),
        wrapper("Right", Constructor, 19, "has to be wrapped in `Right`"),
    ]
};

/// Whether the entity of this name in this package is one of them.
pub(crate) fn is_wrapper(package: &str, name: &str) -> bool {
    match name {
        "lift" => package == "transformers",
        _ => is_base(package) && (name == "pure" || WRAPPERS.iter().any(|it| it.name == name)),
    }
}
