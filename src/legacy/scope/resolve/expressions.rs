//! The scopes that clauses, statements and expressions open.

use super::Resolver;
use crate::source::deep;
use crate::syntax::ast::*;

impl Resolver<'_, '_> {
    pub(super) fn clauses(&mut self, clauses: List<Clause>) {
        for clause in self.module.nodes(clauses) {
            self.nested(|this| {
                this.enter_clause(clause);
                this.patterns(this.module.ids(clause.patterns));
                this.rhs(clause.rhs);
            });
        }
    }

    pub(super) fn rhs(&mut self, id: Id<Rhs>) {
        let rhs = self.module[id];
        self.nested(|this| {
            rhs.bindings.into_iter().for_each(|bindings| this.local_group(bindings));
            match rhs.body {
                Body::Plain { expr } => this.expression(expr),
                Body::Guarded { alternatives } => this.guarded(alternatives),
            }
        });
    }

    fn guarded(&mut self, alternatives: List<Guarded>) {
        for alternative in self.module.nodes(alternatives) {
            self.nested(|this| {
                this.statements(alternative.guards);
                this.expression(alternative.body);
            });
        }
    }

    fn statements(&mut self, statements: List<Stmt>) {
        for statement in self.module.nodes(statements) {
            match statement.kind {
                StmtKind::Expr { expr } => self.expression(expr),
                StmtKind::Bind { pattern, expr } => {
                    self.expression(expr);
                    self.patterns([pattern].into_iter());
                }
                StmtKind::Let { bindings } => self.local_group(bindings),
                StmtKind::Rec { .. } => self.hide_outer("recursive `do` blocks", statement.span),
                StmtKind::Transform { .. } | StmtKind::Group { .. } => {
                    self.hide_outer("`then` in comprehensions", statement.span)
                }
                StmtKind::Parallel { branches } => {
                    let (first, mut bound, mut hides) = (self.locals.len(), Vec::new(), false);
                    for branch in self.module.nodes(branches) {
                        self.nested(|this| {
                            deep(|| this.statements(branch.statements));
                            bound.extend(this.locals.since(first));
                            hides |= this.is_hidden_from(first);
                        });
                    }
                    bound.into_iter().for_each(|(name, id)| self.locals.push(name, id));
                    self.hidden = if hides { Some(self.locals.len()) } else { self.hidden };
                }
            }
        }
    }

    pub(super) fn expression(&mut self, id: Id<Expr>) {
        deep(|| self.expression_here(id));
    }

    fn expression_here(&mut self, id: Id<Expr>) {
        use ExprKind::*;
        let module = self.module;
        let Expr { span, kind } = module[id];
        let mut all = |parts: &[Id<Expr>]| parts.iter().for_each(|&part| self.expression(part));
        match kind {
            Hole | ImplicitParameter { .. } | Label { .. } | Literal { .. } | Missing | Projection { .. } => {}
            App { function: one, argument: other }
            | LeftSection { operand: one, operator: other }
            | RightSection { operator: one, operand: other } => all(&[one, other]),
            Infix { left, operator, right, .. } => all(&[left, operator, right]),
            If { condition, consequent, alternative } => all(&[condition, consequent, alternative]),
            TypeApp { function: inner, .. }
            | Negate { operand: inner, .. }
            | Paren { inner }
            | Sum { value: inner, .. }
            | GetField { record: inner, .. }
            | Typed { expr: inner, .. }
            | Scc { body: inner, .. }
            | Static { body: inner } => all(&[inner]),
            Tuple { items, .. } | List { items } => module.ids(items).for_each(|item| self.expression(item)),
            Range { from, then, to } => {
                [Some(from), then, to].into_iter().flatten().for_each(|part| self.expression(part))
            }
            Var { name } => self.variable(name, module.name(name)),
            Con { name } => _ = self.constructor(name),
            Comprehension { body, statements } => self.nested(|this| {
                this.statements(statements);
                this.expression(body);
            }),
            Lambda { patterns, body } => self.nested(|this| {
                this.patterns(module.ids(patterns));
                this.expression(body);
            }),
            Let { bindings, body } => self.nested(|this| {
                this.local_group(bindings);
                this.expression(body);
            }),
            LambdaCase { alternatives, .. } => self.clauses(alternatives),
            MultiIf { alternatives } => self.guarded(alternatives),
            Case { subject, alternatives } => {
                self.expression(subject);
                self.clauses(alternatives);
            }
            Do { recursive: true, .. } => self.skip("recursive `do` blocks", span),
            Do { statements, .. } => self.nested(|this| this.statements(statements)),
            Record { base, fields, wildcard } => self.record_expression(id, base, fields, wildcard),
            QuoteExpr { .. }
            | QuotePat { .. }
            | QuoteType { .. }
            | QuoteDecls { .. }
            | QuoteName { .. }
            | Splice { .. }
            | QuasiQuote { .. } => {
                self.skip("Template Haskell", span);
            }
            Proc { .. } | ArrowApp { .. } | ArrowForm { .. } => self.skip("arrow notation", span),
            EmbeddedType { .. } | FunctionType { .. } | QualifiedType { .. } | ForallType { .. } => {
                self.skip("types as arguments", span)
            }
            Error => self.resolved.incomplete = true,
        }
    }

    fn record_expression(&mut self, id: Id<Expr>, base: Id<Expr>, fields: List<FieldBinding>, wildcard: bool) {
        let module = self.module;
        self.expression(base);
        let mut given = Vec::new();
        for field in module.nodes(fields) {
            let Some(&name) = module.nodes(field.path).last() else { continue };
            given.push(name);
            match field.value {
                Some(value) => self.expression(value),
                None => self.variable(name, module.split_name(name).1),
            }
        }
        let (true, ExprKind::Con { name }) = (wildcard, module[base].kind) else { return };
        let omitted = self.omitted_fields(self.resolved.meaning(name), &given).unwrap_or_default();
        let used: Vec<_> =
            omitted.into_iter().filter_map(|(position, name)| Some((position, self.local(name)?))).collect();
        used.iter().for_each(|&(_, variable)| self.depend_on(variable));
        self.resolved.wildcards.insert(id.into(), used);
    }
}
