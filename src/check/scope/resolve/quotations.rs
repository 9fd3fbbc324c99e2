//! Template Haskell: the names in quotations and splices, and the stages that they cross.

use super::{Resolver, VariableId};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::STAGE_RESTRICTION;
use crate::diagnostic::words::quoted;
use crate::interface::Space;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;

/// What a splice has to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SpliceSort {
    Expression,
    Pattern,
    Type,
    Declarations,
}

/// What the type of an untyped quotation depends on. The rest of it is only checked where it is spliced.
#[derive(Default)]
pub(crate) struct Quotation {
    pub(crate) splices: Vec<(Id<Expr>, SpliceSort)>,
    /// The uses of local variables from outside it, whose values have to be lifted.
    pub(crate) lifted: Vec<(VariableId, Span)>,
}

#[derive(Default)]
pub(super) struct Quoting {
    /// How many quotations lie around this place, less the splices.
    pub(super) stage: i32,
    /// Whether this is in an untyped quotation, where a variable need not be in scope.
    pub(super) is_untyped: bool,
    /// The quotations around this place, with the innermost last.
    open: Vec<Quotation>,
}

impl Resolver<'_, '_> {
    fn at_stage(&mut self, step: i32, is_untyped: bool, resolve: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.quoting.is_untyped, is_untyped);
        self.quoting.stage += step;
        self.nested(resolve);
        self.quoting.stage -= step;
        self.quoting.is_untyped = outer;
    }

    pub(super) fn quotation(&mut self, id: Id<Expr>) {
        let Expr { span, kind, .. } = self.module[id];
        self.quoting.open.push(Quotation::default());
        self.at_stage(
            1,
            !matches!(kind, ExprKind::QuoteExpr { typed: true, .. }),
            |this| {
                match kind {
                    ExprKind::QuoteExpr { body, typed: true } => return this.expression(body),
                    ExprKind::QuoteExpr { body, .. } => this.expression(body),
                    ExprKind::QuotePat { body } => this.patterns([body].into_iter()),
                    ExprKind::QuoteDecls { .. } => {
                        this.skip("the names in quoted declarations", span)
                    }
                    _ => {}
                }
                this.quoted_types(id, matches!(kind, ExprKind::QuoteDecls { .. }));
            },
        );
        self.resolved
            .quotations
            .extend(self.quoting.open.pop().map(|quotation| (id, quotation)));
    }

    /// Finds the names and splices in the types of a quotation. Of quoted declarations, it finds only the splices.
    fn quoted_types(&mut self, quotation: Id<Expr>, is_declarations: bool) {
        let module = self.module;
        let mut pending = module.children(quotation);
        while let Some(node) = pending.pop() {
            let splice = match node {
                Node::Type(id) => match module[id].kind {
                    TypeKind::Splice { expr } => Some((expr, SpliceSort::Type)),
                    TypeKind::Con { name, .. } if !is_declarations => {
                        self.mention(Space::Type, name);
                        None
                    }
                    _ => None,
                },
                Node::Decl(id) if let DeclKind::Splice { expr } = module[id].kind => {
                    Some((expr, SpliceSort::Declarations))
                }
                Node::Pat(id) if let PatKind::Splice { expr } = module[id].kind => {
                    Some((expr, SpliceSort::Pattern))
                }
                Node::Expr(id)
                    if matches!(
                        module[id].kind,
                        ExprKind::Splice { .. } | ExprKind::QuasiQuote { .. }
                    ) =>
                {
                    Some((id, SpliceSort::Expression))
                }
                _ => None,
            };
            match splice {
                Some((expr, sort)) if is_declarations || sort == SpliceSort::Type => {
                    self.splice(expr, sort)
                }
                Some(_) => {}
                None => pending.extend(module.children(node)),
            }
        }
    }

    /// A splice or a quasi-quotation, or an expression that stands for declarations.
    pub(super) fn splice(&mut self, id: Id<Expr>, sort: SpliceSort) {
        let is_quoted = self.quoting.stage > 0;
        if let Some(quotation) = self.quoting.open.last_mut().filter(|_| is_quoted) {
            quotation.splices.push((id, sort));
        }
        self.at_stage(-1, false, |this| match this.module[id].kind {
            ExprKind::Splice { body, .. } => this.expression(body),
            ExprKind::QuasiQuote { quoter, .. } => {
                this.variable(this.module[quoter], this.module.name(this.module[quoter]))
            }
            _ => this.expression(id),
        });
        if sort == SpliceSort::Expression && !self.quoting.is_untyped {
            if self.template(id) {
                return;
            }
            self.subsite_handlers(id);
        }
        // What it gives may use any variable.
        self.resolved.incomplete |= !is_quoted;
    }

    pub(super) fn declaration_splice(&mut self, id: Id<Expr>) {
        let has = |extension| self.module.has_extension(extension);
        let is_quasi = matches!(self.module[id].kind, ExprKind::QuasiQuote { .. });
        // Without the extension it is a stray expression, which has its own error.
        if is_quasi || has(Extension::TemplateHaskell) {
            self.splice(id, SpliceSort::Declarations);
            self.template(id);
        }
        self.resolved.incomplete = true;
    }

    /// `'name` or `''name`.
    pub(super) fn quoted_name(&mut self, of_type: bool, name: Name) {
        let text = self.module.name(name);
        match self.local(text).filter(|_| !of_type) {
            Some(id) => {
                self.resolved.variables[id.0].uses += 1;
                self.record(name, super::Meaning::Variable(id));
            }
            // It may be a type variable, which is not known here.
            None if of_type && !is_constructor(text) && !is_operator(text) => {}
            None if self.hidden.is_some() && !of_type => {}
            None => self.mention(if of_type { Space::Type } else { Space::Value }, name),
        }
    }

    pub(super) fn use_across_stages(&mut self, id: VariableId, span: Span) {
        let variable = &self.resolved.variables[id.0];
        if variable.stage > self.quoting.stage {
            let message = format!(
                "{} is used in a splice, which is run before it is defined",
                quoted(variable.name)
            );
            let error = Diagnostic::error(STAGE_RESTRICTION, span, message)
                .label(variable.span, "defined here");
            return self
                .report
                .error(error.hint("a splice can only run what is imported from another module"));
        }
        let is_lifted = variable.stage < self.quoting.stage && variable.entity.is_none();
        if let Some(quotation) = self.quoting.open.last_mut().filter(|_| is_lifted) {
            quotation.lifted.push((id, span));
        }
    }
}
