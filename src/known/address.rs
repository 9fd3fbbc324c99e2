//! The full name of a library's type or class.

/// A type or class, by its package, a public module that exports it, and its name there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Address {
    pub(crate) package: &'static str,
    pub(crate) module: &'static str,
    pub(crate) name: &'static str,
}

impl Address {
    pub(super) const fn new(
        package: &'static str,
        module: &'static str,
        name: &'static str,
    ) -> Address {
        Address {
            package,
            module,
            name,
        }
    }
}
