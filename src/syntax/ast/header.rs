//! The module header, exports and imports.

use super::{Id, List, Literal, Name, Warning};
use crate::source::Span;

tree! {
    /// `module M (exports) where`
    pub struct Header {
        /// Where it stands.
        pub span: Span,
        /// The module's name.
        pub name: Name,
        /// A `DEPRECATED` or `WARNING` pragma on the whole module.
        pub warning: Option<Id<Warning>>,
        /// The export list, if there is one.
        pub exports: Option<List<Item>>,
    }

    /// `import qualified M as N hiding (items)`
    pub struct Import {
        /// Where it stands.
        pub span: Span,
        /// The imported module.
        pub module: Name,
        /// Whether it has a `SOURCE` pragma.
        pub source: bool,
        /// Whether it says `safe`.
        pub safe: bool,
        /// The word `splice` or `quote`.
        pub level: Option<Name>,
        /// Whether it says `qualified`, before or after the module.
        pub qualified: bool,
        /// Whether `qualified` comes after the module.
        pub qualified_after: bool,
        /// The package, as a string.
        pub package: Option<Literal>,
        /// The name after `as`.
        pub alias: Option<Name>,
        /// Whether the items are hidden rather than chosen.
        pub hiding: bool,
        /// The list in parentheses, if there is one.
        pub items: Option<List<Item>>,
    }

    /// One entry of an export or import list.
    pub struct Item {
        /// Where it stands.
        pub span: Span,
        /// A `DEPRECATED` or `WARNING` pragma on this export.
        pub warning: Option<Id<Warning>>,
        /// What it names.
        pub kind: ItemKind,
    }

    /// What an export or import names.
    pub enum ItemKind {
        /// `namespace name (members)`, as in `x`, `T (..)` or `pattern P`.
        Entity { namespace: Option<Namespace>, name: Name, members: Option<List<Member>> },
        /// `module name`
        Module { name: Name },
    }

    /// A constructor, field, method or associated type in the parentheses of an [`Item`].
    pub struct Member {
        /// Where it stands.
        pub span: Span,
        /// The keyword before it.
        pub namespace: Option<Namespace>,
        /// Its name, or `None` for `..`.
        pub name: Option<Name>,
    }

    /// A keyword that says which sort of thing a name means.
    pub enum Namespace {
        /// `type`
        Type,
        /// `data`
        Data,
        /// `default`, to export the default types of a class.
        Default,
        /// `pattern`
        Pattern,
    }
}
