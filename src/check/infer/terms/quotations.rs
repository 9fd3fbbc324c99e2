//! The types of quotations and splices. No splice is run.

use super::Terms;
use crate::check::report::Gap;
use crate::check::scope::{Meaning, SpliceSort};
use crate::check::splices::{call_of, quoted_expression};
use crate::check::types::{Construct, Reason, Site, Ty};

use crate::known::{Known, Splicer};
use crate::syntax::ast::{Expr, ExprKind, Id};
use crate::syntax::extensions::Extension;

impl Terms<'_, '_> {
    /// The tree that a splice or quotation of a sort gives.
    fn tree(&self, sort: SpliceSort) -> Ty {
        let known = |known: Known| self.cx.known(known, &[]);
        match sort {
            SpliceSort::Expression => known(Known::Exp),
            SpliceSort::Pattern => known(Known::Pat),
            SpliceSort::Type => known(Known::QuotedType),
            SpliceSort::Declarations => self.types.list(known(Known::Dec)),
        }
    }

    pub(super) fn quotation(&mut self, id: Id<Expr>, expected: Ty) {
        let types = self.types;
        let Expr { span, kind, .. } = self.module[id];
        let monad = types.fresh(types.function(Ty::STAR, Ty::STAR));
        self.want(Known::Quote, &[monad], span, Construct::Quotation);
        let outer = self.quoted.replace(monad);
        let found = self.resolved.quotations.get(&id);
        let sort = match kind {
            ExprKind::QuoteExpr { typed: true, body } => {
                let ty = types.fresh_open();
                self.fit_built(span, expected, self.cx.known(Known::Code, &[monad, ty]));
                self.check(body, ty);
                None
            }
            ExprKind::QuoteExpr { .. } => Some(SpliceSort::Expression),
            ExprKind::QuotePat { .. } => Some(SpliceSort::Pattern),
            ExprKind::QuoteType { .. } => Some(SpliceSort::Type),
            _ => Some(SpliceSort::Declarations),
        };
        if let Some(sort) = sort {
            self.fit_built(span, expected, types.app(monad, self.tree(sort)));
            found
                .iter()
                .flat_map(|it| &it.splices)
                .for_each(|&(splice, sort)| self.splice_body(splice, sort));
        }
        for &(variable, span) in found.iter().flat_map(|it| &it.lifted) {
            let ty = self.cx.instantiate(self.type_of_variable(variable), span);
            self.want(Known::Lift, &[ty], span, Construct::Lifting);
        }
        self.quoted = outer;
    }

    /// The type of what a well-known splice or quasi-quotation gives.
    fn modelled(&mut self, id: Id<Expr>, expected: Ty) -> Option<Ty> {
        let types = self.types;
        let span = self.module[id].span;
        let string = types.known(Known::String, &[]);
        let is_overloaded = self.has(Extension::OverloadedStrings);
        match self.splicer(id)? {
            (Splicer::RawString, 0) if !is_overloaded => Some(string),
            (Splicer::RawString, 0) => {
                let ty = self.monotype(expected, span);
                self.cx.want(Known::IsString, &[ty], span, Reason::Literal);
                Some(ty)
            }
            _ => None,
        }
    }

    /// The library's function that a splice calls, and with how many arguments.
    fn splicer(&self, id: Id<Expr>) -> Option<(Splicer, usize)> {
        let (function, arguments) = match self.module[id].kind {
            ExprKind::QuasiQuote { quoter, .. } => (self.module[quoter], Vec::new()),
            _ => call_of(self.module, id)?,
        };
        let Meaning::Global(entry) = self.resolved.meaning(function) else {
            return None;
        };
        let package = self.types.world.module(entry.id.module)?.package();
        Some((Splicer::named(package, &entry.name)?, arguments.len()))
    }

    /// Checks the code that an untyped splice would run.
    pub(super) fn splice_body(&mut self, id: Id<Expr>, sort: SpliceSort) {
        let outer = self.quoted.take();
        let expected = self.types.app(
            outer.unwrap_or_else(|| self.cx.known(Known::Q, &[])),
            self.tree(sort),
        );
        match self.module[id].kind {
            ExprKind::QuasiQuote { quoter, .. } => {
                let name = self.module[quoter];
                let expected = self.cx.known(Known::QuasiQuoter, &[]);
                let found = self.name_type(name);
                self.cx
                    .subsume_use(Site::Expression, name.span, expected, found);
            }
            ExprKind::Splice { body, .. } => self.check(body, expected),
            _ => self.check(id, expected),
        }
        self.quoted = outer;
    }

    pub(super) fn expression_splice(&mut self, id: Id<Expr>, expected: Ty) {
        let types = self.types;
        let span = self.module[id].span;
        if let ExprKind::Splice { typed: true, body } = self.module[id].kind {
            let outer = self.quoted.take();
            let ty = self.monotype(expected, span);
            let monad = outer.unwrap_or_else(|| self.cx.known(Known::Q, &[]));
            self.check(body, self.cx.known(Known::Code, &[monad, ty]));
            self.quoted = outer;
            return;
        }
        if let Some(body) = quoted_expression(self.module, id) {
            return self.check(body, expected);
        }
        self.splice_body(id, SpliceSort::Expression);
        // A model has read it, as an argument of a declaration splice.
        if self.cx.scope.own.expansion(span).is_some() {
            return;
        }
        if self.template(id, expected) || self.subsite_dispatch(id, expected) {
            return;
        }
        if let Some(found) = self
            .type_of_spliced(id)
            .or_else(|| self.modelled(id, expected))
        {
            self.fit_built(span, expected, found);
            return;
        }
        types.give_up(
            expected,
            types.excuse(Gap::Splice(self.cx.scope.home.name.to_owned()), span),
        );
    }
}
