//! The declarations that only have to be well typed: rules and other pragmas, foreign exports, and splices.

use super::{Slot, Terms};
use crate::check::infer::written::{Binding, Expect, Reader, free_variables};
use crate::check::scope::{Meaning, SpliceSort};

use crate::check::infer::validity::check_foreign;
use crate::check::types::{Cause, Reason, Site};
use crate::check::violation::Validity;
use crate::known::Known;
use crate::syntax::ast::Node;
use crate::syntax::ast::{DeclKind, Expr, ExprKind, Id, Pragma, Rule, RuleForalls};
use crate::syntax::extensions::Extension;

impl Terms<'_, '_> {
    pub(super) fn other_declarations(&mut self) {
        let module = self.module;
        for decl in module.nodes(module.declarations()) {
            let check = |this: &mut Self, check: &dyn Fn(&mut Self)| {
                this.definition(decl.span, &|this| {
                    this.cx.solver.enter();
                    check(this);
                });
            };
            match decl.kind {
                DeclKind::Foreign {
                    export: true,
                    name,
                    ty,
                    ..
                } => check(self, &|this| {
                    let (expected, found) = (
                        Reader::new(this.cx, Cause::Signature).value_signature(ty),
                        this.name_type(name),
                    );
                    this.cx
                        .subsume(Site::Expression, name.span, Reason::Use, expected, found);
                    check_foreign(this.cx, decl, expected);
                }),
                DeclKind::Splice { expr } if self.is_run(expr) => check(self, &|this| {
                    this.splice_body(expr, SpliceSort::Declarations)
                }),
                DeclKind::Pragma {
                    pragma: Pragma::Rules { rules },
                } => {
                    module
                        .nodes(rules)
                        .for_each(|rule| check(self, &|this| this.rule(rule)));
                }
                DeclKind::Pragma {
                    pragma:
                        Pragma::Specialise {
                            foralls,
                            expr,
                            types,
                            ..
                        },
                } if self.is_own_binding(expr) => check(self, &|this| {
                    this.rule_binders(foralls);
                    for written in module.ids(types) {
                        let expected =
                            Reader::new(this.cx, Cause::Signature).value_signature(written);
                        this.nested(|this| this.check(expr, expected));
                    }
                }),
                DeclKind::Pragma {
                    pragma: Pragma::Annotation { expr, .. },
                } => check(self, &|this| {
                    let ty = this.infer(expr);
                    this.cx
                        .want(Known::Data, &[ty], module[expr].span, Reason::Use);
                }),
                _ => {}
            }
        }
    }

    /// GHC passes over a SPECIALISE pragma for a method, and without `-O` over one for an imported name.
    fn is_own_binding(&self, id: Id<Expr>) -> bool {
        matches!(self.module[id].kind, ExprKind::Var { name } if matches!(self.resolved.meaning(name), Meaning::Variable(_)))
    }

    /// Without the extension, an expression at the top level has an error of its own.
    fn is_run(&self, splice: Id<Expr>) -> bool {
        self.has(Extension::TemplateHaskell)
            || matches!(self.module[splice].kind, ExprKind::QuasiQuote { .. })
    }

    fn rule_binders(&mut self, foralls: RuleForalls) {
        let mut reader = Reader::new(self.cx, Cause::Signature).with_wildcards();
        foralls
            .types
            .into_iter()
            .for_each(|binders| _ = reader.binders(binders, Binding::Skolem));
        for binder in self.module.nodes(foralls.terms) {
            let ty = binder.ty.map_or_else(
                || self.types.fresh_open(),
                |written| {
                    reader.implicit(&free_variables(self.module, [written]), Binding::Skolem);
                    reader.read(written, Expect::Open).0
                },
            );
            if let Meaning::Variable(id) = self.resolved.meaning(binder.name) {
                self.variables[id.0] = Slot {
                    ty: Some(ty),
                    is_closed: false,
                };
            }
        }
    }

    /// Whatever the left side of a rule needs is given to its right side.
    fn rule(&mut self, rule: &Rule) {
        let (types, mark) = (self.types, self.cx.solver.mark());
        self.rule_binders(rule.foralls);
        let module = self.module;
        for name in module.nodes(rule.foralls.terms).map(|binder| binder.name) {
            let is_use = |node: Node| matches!(node, Node::Expr(id) if matches!(module[id].kind, ExprKind::Var { name: own } if module.name(own) == module.name(name)));
            if !module.subtree(rule.left).any(is_use) {
                self.cx
                    .refuse(name.span, Validity::UnusedByRule(module.name(name)));
            }
        }
        let ty = self.infer(rule.left);
        let left = self.cx.solver.take(mark);
        self.check(rule.right, ty);
        let right = self.cx.solver.take(mark);
        // The equalities of both sides say what the variables are.
        self.cx
            .solver
            .simplify([left.clone(), right.clone()].concat());
        let givens: Vec<_> = left
            .iter()
            .map(|wanted| self.cx.solver.as_constraint(wanted.goal))
            .collect();
        let open: Vec<_> = givens
            .iter()
            .copied()
            .chain([ty])
            .flat_map(|it| types.metas(it))
            .filter(|&it| types.meta_level(it) > 0)
            .collect();
        self.cx.solver.quantify_over(&open, types.level(), true);
        self.cx.solver.assume(&givens);
        self.cx.solver.put_back(right);
    }
}
