//! Syntax that stands for whichever function of some name is in scope: RebindableSyntax and
//! QualifiedDo.

use super::Terms;
use crate::check::scope::Meaning;
use crate::check::types::Ty;
use crate::check::violation::Term;
use crate::source::Span;
use crate::syntax::ast::{Expr, Id};

impl Terms<'_, '_> {
    /// The parameters and the result of the function that the syntax at `span` stands for, if it has been rebound.
    pub(super) fn rebound(
        &mut self,
        span: Span,
        name: &'static str,
        arity: usize,
    ) -> Option<(Vec<Ty>, Ty)> {
        let whole = match *self.resolved.rebound.get(&(span, name))? {
            Meaning::Variable(id) => self.type_of_variable(id),
            Meaning::Global(entry) => self.cx.type_of(entry.id),
            Meaning::Missing => self.cx.refuse(span, Term::NotRebound { name }),
            _ => self.cx.after_error(),
        };
        let mut parameters = Vec::new();
        let mut ty = self.cx.instantiate(whole, span);
        for _ in 0..arity {
            let (parameter, result) = self.split_rebound(ty, span);
            parameters.push(parameter);
            ty = self.cx.instantiate(result, span);
        }
        Some((parameters, ty))
    }

    fn split_rebound(&mut self, ty: Ty, span: Span) -> (Ty, Ty) {
        if let Some(parts) = self.cx.split_function(ty, span, |function| function) {
            return parts;
        }
        let types = self.types;
        self.fit(
            span,
            types.function(types.fresh_open(), types.fresh_open()),
            ty,
        );
        self.unknown_function()
    }

    /// Checks syntax that has been rebound to a function of these operands. Returns whether it has.
    pub(super) fn rebound_call(
        &mut self,
        span: Span,
        name: &'static str,
        operands: &[Id<Expr>],
        expected: Ty,
    ) -> bool {
        let Some((parameters, result)) = self.rebound(span, name, operands.len()) else {
            return false;
        };
        self.fit_around(span, expected, result, |this| {
            for (&operand, parameter) in operands.iter().zip(parameters) {
                this.check(operand, parameter);
            }
        });
        true
    }
}
