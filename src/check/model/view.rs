//! A type of a checked module, to take apart or to print.

use crate::check::types::{Printer, Ty, Types};
use crate::interface::Entity;
use crate::known::Known;
use std::fmt;

/// A type, seen through its synonyms. It is displayed as GHCi shows it, synonyms and all.
#[derive(Clone, Copy)]
pub(crate) struct TypeView<'a> {
    pub(in crate::check) types: &'a Types<'a>,
    pub(in crate::check) ty: Ty,
}

impl<'a> TypeView<'a> {
    pub(in crate::check) fn new(types: &'a Types<'a>, ty: Ty) -> TypeView<'a> {
        TypeView { types, ty }
    }

    fn with(self, ty: Ty) -> TypeView<'a> {
        TypeView { ty, ..self }
    }

    /// Whether no part of it is unknown.
    pub(crate) fn is_known(self) -> bool {
        !self.types.has_unknown(self.ty)
    }

    /// Whether nothing at all is known of it, not even a name to show.
    pub(crate) fn is_blank(self) -> bool {
        let types = self.types;
        types.node(types.resolve(self.ty)) == crate::check::types::Node::Unknown
    }

    /// Whether it is a type that nothing in the program decides.
    pub(crate) fn is_open(self) -> bool {
        self.types.as_meta(self.ty).is_some()
    }

    /// The type constructor or class at its head.
    pub(crate) fn head(self) -> Option<&'a Entity> {
        self.types.head_entity(self.ty)
    }

    /// What the language knows its head as.
    pub(crate) fn known_head(self) -> Option<Known> {
        self.types.head_known(self.ty)
    }

    /// The arguments of its head that a user would write.
    pub(crate) fn arguments(self) -> Vec<TypeView<'a>> {
        let arguments = match self.types.as_applied(self.ty) {
            Some((con, all)) => self.types.visible_arguments(con, &all),
            None => self.types.spine(self.ty).1,
        };
        arguments.into_iter().map(|ty| self.with(ty)).collect()
    }

    /// The argument and the result of a function.
    pub(crate) fn as_function(self) -> Option<(TypeView<'a>, TypeView<'a>)> {
        let (argument, result) = self.types.as_function(self.ty)?;
        Some((self.with(argument), self.with(result)))
    }

    /// Its constraints, and the type under them and under its `forall`.
    pub(crate) fn context_and_body(self) -> (Vec<TypeView<'a>>, TypeView<'a>) {
        let scheme = self.types.scheme(self.ty);
        let context = scheme.context.iter().map(|&ty| self.with(ty)).collect();
        (context, self.with(scheme.body))
    }

    /// In backticks, and cut short if it is long, for a message.
    pub(crate) fn quoted(self) -> String {
        Printer::new(self.types, &[self.ty]).quote(self.ty)
    }
}

impl fmt::Display for TypeView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::whole(self.types, self.ty))
    }
}
