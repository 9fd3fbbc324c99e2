//! The scopes that clauses and expressions open.

use super::statements::Block;
use super::{Resolver, SpliceSort};
use crate::source::{Span, deep};
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;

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
            if let Some(bindings) = rhs.bindings {
                this.local_group(bindings);
            }
            match rhs.body {
                Body::Plain { expr } => this.expression(expr),
                Body::Guarded { alternatives } => this.guarded(alternatives),
            }
        });
    }

    fn guarded(&mut self, alternatives: List<Guarded>) {
        for alternative in self.module.nodes(alternatives) {
            self.nested(|this| {
                this.statements(alternative.guards, Block::Plain);
                this.expression(alternative.body);
            });
        }
    }

    pub(super) fn expression(&mut self, id: Id<Expr>) {
        deep(|| self.expression_here(id));
    }

    fn expression_here(&mut self, id: Id<Expr>) {
        use ExprKind::*;
        let module = self.module;
        let Expr { span, kind } = module[id];
        self.rebind_expression(span, kind);
        if let Typed { ty, .. } = kind {
            self.note_named_as_locals(ty);
        }
        let mut all = |parts: &[Id<Expr>]| parts.iter().for_each(|&part| self.expression(part));
        match kind {
            Hole => self.hole(span),
            ImplicitParameter { .. }
            | Label { .. }
            | Literal { .. }
            | Missing
            | Projection { .. } => {}
            App {
                function: one,
                argument: other,
            }
            | LeftSection {
                operand: one,
                operator: other,
            }
            | RightSection {
                operator: one,
                operand: other,
            } => all(&[one, other]),
            Infix {
                left,
                operator,
                right,
                ..
            } => all(&[left, operator, right]),
            If {
                condition,
                consequent,
                alternative,
            } => all(&[condition, consequent, alternative]),
            TypeApp {
                function: inner, ..
            }
            | Negate { operand: inner, .. }
            | Paren { inner }
            | Sum { value: inner, .. }
            | GetField { record: inner, .. }
            | Typed { expr: inner, .. }
            | Scc { body: inner, .. }
            | Static { body: inner } => all(&[inner]),
            Tuple { items, .. } | List { items } => {
                module.ids(items).for_each(|item| self.expression(item))
            }
            Range { from, then, to } => [Some(from), then, to]
                .into_iter()
                .flatten()
                .for_each(|part| self.expression(part)),
            Var { name } => self.variable(name, module.name(name)),
            Con { name } => _ = self.constructor(name),
            Comprehension { body, statements } => self.nested(|this| {
                let is_monadic = module.has_extension(Extension::MonadComprehensions);
                this.statements(
                    statements,
                    if is_monadic {
                        Block::Comprehension
                    } else {
                        Block::Plain
                    },
                );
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
            Case {
                subject,
                alternatives,
            } => {
                self.expression(subject);
                self.clauses(alternatives);
            }
            Do {
                qualifier,
                recursive,
                statements,
            } => self.nested(|this| {
                let qualifier = qualifier.map(|qualifier| module.name(module[qualifier]));
                let block = Block::Do(qualifier);
                if module.has_extension(Extension::ApplicativeDo) {
                    this.rebind(span, qualifier, &["fmap", "<*>", "join", "return", "pure"]);
                }
                if recursive {
                    this.recursive(statements, block, span)
                } else {
                    this.statements(statements, block)
                }
            }),
            Record {
                base,
                fields,
                wildcard,
            } => self.record_expression(id, base, fields, wildcard),
            QuoteExpr { .. } | QuotePat { .. } | QuoteType { .. } | QuoteDecls { .. } => {
                self.quotation(id)
            }
            QuoteName { of_type, name } => self.quoted_name(of_type, name),
            Splice { .. } | QuasiQuote { .. } => self.splice(id, SpliceSort::Expression),
            Proc { pattern, command } => {
                let outer = self.outside_proc.replace(self.locals.len());
                self.nested(|this| {
                    this.patterns([pattern].into_iter());
                    this.expression(command);
                });
                self.outside_proc = outer;
            }
            ArrowApp {
                left,
                right,
                higher_order: true,
                ..
            } => all(&[left, right]),
            ArrowApp {
                left,
                right,
                reversed,
                ..
            } => {
                let (arrow, input) = if reversed {
                    (right, left)
                } else {
                    (left, right)
                };
                self.outside_proc(arrow);
                self.expression(input);
            }
            ArrowForm { operator, commands } => {
                self.outside_proc(operator);
                for command in module.ids(commands) {
                    self.expression(command);
                }
            }
            // Their names are found when they are read as types.
            EmbeddedType { .. }
            | FunctionType { .. }
            | QualifiedType { .. }
            | ForallType { .. } => {}
            Error => self.resolved.incomplete = true,
        }
    }

    /// Resolves an arrow, which cannot see the variables that its `proc` binds.
    fn outside_proc(&mut self, arrow: Id<Expr>) {
        let first = self
            .outside_proc
            .unwrap_or(usize::MAX)
            .min(self.locals.len());
        let inner: Vec<_> = self.locals.since(first).collect();
        self.locals.truncate(first);
        self.expression(arrow);
        for (name, id) in inner {
            self.locals.push(name, id);
        }
    }

    pub(super) fn literal(&mut self, literal: Literal, span: Span) {
        match literal.kind {
            _ if literal.unboxed => {}
            LiteralKind::Integer => self.rebind(span, None, &["fromInteger"]),
            LiteralKind::Float => self.rebind(span, None, &["fromRational"]),
            LiteralKind::String if self.module.has_extension(Extension::OverloadedStrings) => {
                self.rebind(span, None, &["fromString"]);
            }
            LiteralKind::String | LiteralKind::Char => {}
        }
    }

    fn rebind_expression(&mut self, span: Span, kind: ExprKind) {
        let has = |extension: Extension| self.module.has_extension(extension);
        let names: &[&'static str] = match kind {
            _ if !has(Extension::RebindableSyntax) => return,
            ExprKind::Literal { literal } => return self.literal(literal, span),
            ExprKind::List { .. } if has(Extension::OverloadedLists) => &["fromListN"],
            ExprKind::Con { name }
                if has(Extension::OverloadedLists) && self.module.name(name) == "[]" =>
            {
                &["fromListN"]
            }
            ExprKind::Record { base, .. }
                if has(Extension::OverloadedRecordUpdate)
                    && !matches!(self.module[base].kind, ExprKind::Con { .. }) =>
            {
                &["getField", "setField"]
            }
            ExprKind::Proc { .. } => &["arr", ">>>", "first", "app", "|||", "loop"],
            ExprKind::Negate { .. } => &["negate"],
            ExprKind::If { .. } => &["ifThenElse"],
            ExprKind::Label { .. } => &["fromLabel"],
            ExprKind::GetField { .. } | ExprKind::Projection { .. } => &["getField"],
            ExprKind::Comprehension { .. } if has(Extension::MonadComprehensions) => &["return"],
            ExprKind::Range {
                then: None,
                to: None,
                ..
            } => &["enumFrom"],
            ExprKind::Range { then: None, .. } => &["enumFromTo"],
            ExprKind::Range { to: None, .. } => &["enumFromThen"],
            ExprKind::Range { .. } => &["enumFromThenTo"],
            _ => return,
        };
        let is_overloaded_range =
            matches!(kind, ExprKind::Range { .. }) && has(Extension::OverloadedLists);
        self.rebind(span, None, names);
        if is_overloaded_range {
            self.rebind(span, None, &["fromList"]);
        }
    }

    fn record_expression(
        &mut self,
        id: Id<Expr>,
        base: Id<Expr>,
        fields: List<FieldBinding>,
        wildcard: bool,
    ) {
        let module = self.module;
        self.expression(base);
        let mut given = Vec::new();
        for field in module.nodes(fields) {
            let Some(&name) = module.nodes(field.path).last() else {
                continue;
            };
            given.push(name);
            // The field of a pattern synonym has to be checked before an update by it.
            if module.has_extension(Extension::PatternSynonyms)
                && !matches!(module[base].kind, ExprKind::Con { .. })
            {
                for &field in &*self.scope.fields(module.name(name)).0 {
                    self.meaning_of(field);
                }
            }
            match field.value {
                Some(value) => self.expression(value),
                None => self.variable(name, module.split_name(name).1),
            }
        }
        let (true, ExprKind::Con { name }) = (wildcard, module[base].kind) else {
            return;
        };
        let omitted = self.omitted_fields(self.resolved.meaning(name), &given, module[id].span);
        if omitted.is_none() || self.hidden.is_some() || self.scope.own.names.open {
            self.resolved.unsure_wildcards.insert(id);
        }
        let omitted = omitted.unwrap_or_default();
        // Each is taken from a variable that is not imported, and is not the field's own selector.
        let mut variable = |name: &str| {
            self.local(name)
                .or_else(|| self.resolved.top_level.get(name).copied())
        };
        let used: Vec<_> = omitted
            .into_iter()
            .filter_map(|(position, name)| Some((position, variable(name)?)))
            .collect();
        for &(_, variable) in used.iter() {
            self.depend_on(variable);
        }
        self.resolved.wildcards.insert(id.into(), used);
    }
}
