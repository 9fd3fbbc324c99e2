//! The expressions that inference notes in every check, since warnings ask about them.

use super::{Demand, Semantics, TypeView};
use crate::check::types::{Con, Node};
use crate::interface::built_in::Shape;
use crate::syntax::ast::{Expr, Id};

/// A statement of a `do` block that binds nothing and is not the last.
#[derive(Clone, Copy)]
pub(crate) struct Statement<'a> {
    pub(crate) expr: Id<Expr>,
    pub(crate) monad: TypeView<'a>,
    pub(crate) result: TypeView<'a>,
}

impl<'a> Semantics<'a> {
    pub(crate) fn statements(&self) -> impl Iterator<Item = Statement<'a>> {
        let all = self.facts.statements.iter();
        all.map(|&(expr, monad, result)| Statement {
            expr,
            monad: self.view(monad),
            result: self.view(result),
        })
    }

    /// The integer literals that may be out of range, the negations and the bounded ranges.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = (Id<Expr>, TypeView<'a>)> {
        let all = self.facts.numbers.iter();
        all.map(|&(id, ty)| (id, self.view(ty)))
    }

    /// The records that are built with braces.
    pub(crate) fn constructions(&self) -> &[Id<Expr>] {
        &self.facts.constructions
    }

    /// Each type that was chosen by default, after the places that asked for it.
    pub(crate) fn defaulted(&self) -> impl Iterator<Item = (&[Demand], TypeView<'a>)> {
        let all = self.facts.defaulted.iter();
        all.map(|(demands, ty)| (&demands[..], self.view(*ty)))
    }

    /// The type of the subject of a `case` with no alternatives.
    pub(crate) fn type_of_empty_case(&self, subject: Id<Expr>) -> Option<TypeView<'a>> {
        self.facts.subjects.get(&subject).map(|&ty| self.view(ty))
    }
}

impl<'a> TypeView<'a> {
    /// Whether it is `()`.
    pub(crate) fn is_unit(self) -> bool {
        let head = self.types.head_con(self.ty);
        head.and_then(|con| self.types.con_id(con)) == Some(Shape::Tuple.of(0))
    }

    /// Whether its head is unknown, or a family that does not reduce. It could then be any type.
    pub(crate) fn is_opaque(self) -> bool {
        self.types.is_unknown(self.ty) || self.types.as_family(self.ty).is_some()
    }

    /// Whether it is `function` applied to one more type.
    pub(crate) fn is_application_of(self, function: TypeView<'a>) -> bool {
        match self.types.view(self.ty) {
            Node::App(own, _) => self.types.equal(own, function.ty),
            _ => false,
        }
    }

    /// The type of its elements, if it is a list.
    pub(crate) fn list_element(self) -> Option<TypeView<'a>> {
        let element = self.types.argument_of(Con::LIST, self.ty)?;
        Some(TypeView::new(self.types, element))
    }

    /// Whether its values cannot be lazy, as those of `Int#` cannot.
    pub(crate) fn is_unlifted(self) -> bool {
        self.types.is_unlifted(self.ty)
    }
}
