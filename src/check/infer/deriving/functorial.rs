//! Where the last parameter of a type stands in its fields, for `Functor`, `Foldable`, `Traversable` and `Generic1`.

use super::obligations::{completed, each_constructor};
use crate::check::infer::Context;
use crate::check::types::{Node, Ty, Var};
use crate::check::violation::Underivable;
use crate::interface::built_in::Shape;
use crate::known::Known;
use crate::source::{Span, deep, limits};

type Visit<'v, 'a> = &'v mut dyn FnMut(&mut Context<'a>, Ty);

struct Search<'v, 'a> {
    class: Known,
    parameter: Var,
    visit: Visit<'v, 'a>,
    steps: usize,
}

/// Calls `visit` with each type that holds the last parameter of `ty` in a field, and that needs the class too.
pub(super) fn containers<'a>(
    cx: &mut Context<'a>,
    class: Known,
    ty: Ty,
    span: Span,
    visit: Visit<'_, 'a>,
) -> Result<(), Underivable<'a>> {
    let types = cx.types;
    let (whole, parameter) = completed(cx, ty);
    let mut search = Search {
        class,
        parameter: parameter.ok_or(Underivable::NoParameter)?,
        visit,
        steps: 0,
    };
    let variable = types.var_name(search.parameter);
    let mut verdict = Ok(());
    each_constructor(cx, whole, span, |cx, _, opened| {
        if class != Known::Foldable
            && opened
                .givens
                .iter()
                .any(|&given| types.mentions(types.without_synonyms(given), search.parameter))
        {
            verdict = Err(Underivable::Constrained { variable });
        }
        if opened
            .demanded
            .iter()
            .any(|&it| types.mentions(it, search.parameter))
        {
            verdict = Err(Underivable::Constrained { variable });
        }
        for field in opened.fields {
            verdict = std::mem::replace(&mut verdict, Ok(()))
                .and_then(|()| search.field(cx, field, true));
        }
    });
    verdict
}

impl<'a> Search<'_, 'a> {
    fn field(
        &mut self,
        cx: &mut Context<'a>,
        ty: Ty,
        is_covariant: bool,
    ) -> Result<(), Underivable<'a>> {
        let types = cx.types;
        let variable = cx.types.var_name(self.parameter);
        self.steps += 1;
        if self.steps > limits::TYPE_SIZE || !types.mentions(types.expand(ty), self.parameter) {
            return Ok(());
        }
        let is_generic = self.class == Known::Generic1;
        let tuple = types.as_applied(ty).filter(|&(con, _)| {
            matches!(types.shape(con), Some((Shape::Tuple | Shape::Unboxed, _)))
        });
        deep(|| match types.view(ty) {
            Node::Var(_) if is_covariant => Ok(()),
            Node::Var(_) => Err(Underivable::Contravariant { variable }),
            Node::Unknown => Ok(()),
            Node::Forall(..) | Node::Qualified(..) => cx.nested(|cx| {
                let body = cx.enter_scheme(ty).1;
                self.field(cx, body, is_covariant)
            }),
            _ if let Some((argument, result)) = types.as_function(ty).filter(|_| !is_generic) => {
                match self.class {
                    Known::Functor => self
                        .field(cx, argument, !is_covariant)
                        .and_then(|()| self.field(cx, result, is_covariant)),
                    _ => Err(Underivable::InFunction { variable }),
                }
            }
            _ if let Some((_, items)) = tuple.filter(|_| !is_generic) => items
                .into_iter()
                .try_for_each(|item| self.field(cx, item, is_covariant)),
            Node::App(container, content)
                if !types.mentions(types.without_synonyms(container), self.parameter) =>
            {
                if types.mentions(types.without_synonyms(content), self.parameter)
                    && !(is_generic && types.as_var(content).is_some())
                {
                    (self.visit)(cx, container);
                }
                self.field(cx, content, is_covariant)
            }
            _ => Err(Underivable::NotLast { variable }),
        })
    }
}
