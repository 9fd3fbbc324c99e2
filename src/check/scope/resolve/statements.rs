//! The scopes of statements: in guards, comprehensions and `do` blocks, recursive or not.

use super::{Meaning, Resolver, VariableId};
use crate::check::scope::Lookup;
use crate::check::scope::duplicate;
use crate::interface::Space;
use crate::source::{Span, deep};
use crate::syntax::ast::*;
use rustc_hash::FxHashMap;

/// What statements are part of, as far as that decides which functions they stand for.
#[derive(Clone, Copy)]
pub(super) enum Block<'a> {
    /// Guards, or a list comprehension.
    Plain,
    /// A monad comprehension.
    Comprehension,
    /// A `do` block, with its qualifier.
    Do(Option<&'a str>),
}

impl<'a> Resolver<'_, 'a> {
    pub(super) fn statements(&mut self, statements: List<Stmt>, block: Block<'a>) {
        let module = self.module;
        let first = self.locals.len();
        for (position, id) in module.ids(statements).enumerate() {
            let Stmt { span, kind, .. } = module[id];
            match (kind, block) {
                (StmtKind::Bind { .. }, Block::Comprehension) => {
                    self.rebind(span, None, &[">>=", "fail"])
                }
                (StmtKind::Bind { .. }, Block::Do(qualifier)) => {
                    self.rebind(span, qualifier, &[">>=", "fail"])
                }
                (StmtKind::Expr { .. }, Block::Comprehension) => {
                    self.rebind(span, None, &[">>", "guard"])
                }
                (StmtKind::Expr { .. }, Block::Do(qualifier))
                    if position + 1 < statements.len() =>
                {
                    self.rebind(span, qualifier, &[">>"]);
                }
                _ => {}
            }
            match kind {
                StmtKind::Expr { expr } => self.expression(expr),
                StmtKind::Bind { pattern, expr } => {
                    self.expression(expr);
                    self.patterns([pattern].into_iter());
                }
                StmtKind::Let { bindings } => self.local_group(bindings),
                StmtKind::Rec { statements } => deep(|| self.recursive(statements, block, span)),
                StmtKind::Transform { using, key } | StmtKind::Group { key, using } => {
                    self.transform(id, using, key, first)
                }
                StmtKind::Parallel { branches } => self.parallel(branches, block),
            }
        }
    }

    fn parallel(&mut self, branches: List<Branch>, block: Block<'a>) {
        let first = self.locals.len();
        let mut bound = Vec::new();
        let mut hides = false;
        for branch in self.module.nodes(branches) {
            self.nested(|this| {
                deep(|| this.statements(branch.statements, block));
                bound.extend(this.locals.since(first));
                hides |= this.is_hidden_from(first);
            });
        }
        let mut seen: FxHashMap<&str, Span> = FxHashMap::default();
        for (name, id) in bound {
            let span = self.resolved.variables[id.0].span;
            let first = *seen.entry(name).or_insert(span);
            let has_both = |it: &Branch| it.span.contains(first) && it.span.contains(span);
            if !self.module.nodes(branches).any(has_both) {
                self.report.error(duplicate(name, first, span));
            }
            self.locals.push(name, id);
        }
        self.hidden = if hides {
            Some(self.locals.len())
        } else {
            self.hidden
        };
    }

    /// The function after `then` cannot see the variables that it acts on, which are the locals from `first` on.
    fn transform(&mut self, id: Id<Stmt>, using: Id<Expr>, key: Option<Id<Expr>>, first: usize) {
        if let Some(key) = key {
            self.expression(key);
        }
        let bound: Vec<(&'a str, VariableId)> = self.locals.since(first).collect();
        self.locals.truncate(first);
        self.expression(using);
        for &(name, variable) in bound.iter() {
            self.locals.push(name, variable);
        }
        self.resolved.transformed.insert(
            id,
            bound.into_iter().map(|(_, variable)| variable).collect(),
        );
    }

    /// Each name that the statements bind has a stand-in, for the uses that come before its binder.
    pub(super) fn recursive(&mut self, statements: List<Stmt>, block: Block<'a>, span: Span) {
        if let Block::Do(qualifier) = block {
            self.rebind(span, qualifier, &["mfix", "return", ">>="]);
            // A `rec` block goes on after its last statement.
            let last = self.module.nodes(statements).next_back();
            if let Some(last) = last.filter(|it| matches!(it.kind, StmtKind::Expr { .. })) {
                self.rebind(last.span, qualifier, &[">>"]);
            }
        }
        let mut stand_ins = Vec::new();
        let mut binders = self.binders(statements);
        binders.sort_by_key(|&(_, span)| span);
        self.check_distinct_statements(statements, &binders);
        for (name, span) in binders {
            let id = self.new_variable(name, span);
            self.locals.push(name, id);
            stand_ins.push(id);
        }
        self.statements(statements, block);
        stand_ins.retain(|id| self.resolved.variables[id.0].uses > 0);
        let tied = |stand_in: VariableId| {
            Some((
                stand_in,
                self.locals.get(self.resolved.variables[stand_in.0].name)?.1,
            ))
        };
        let knot: Vec<(VariableId, VariableId)> = stand_ins.into_iter().filter_map(tied).collect();
        for &(stand_in, bound) in &knot {
            self.resolved.variables[bound.0].uses += self.resolved.variables[stand_in.0].uses;
        }
        self.resolved.knots.insert(statements, knot);
    }

    /// No statement of a recursive block may shadow another. One that binds a name twice has its own error.
    fn check_distinct_statements(&mut self, statements: List<Stmt>, binders: &[(&'a str, Span)]) {
        let mut seen: FxHashMap<&str, Span> = FxHashMap::default();
        for &(name, span) in binders {
            let first = *seen.entry(name).or_insert(span);
            let has_both = |it: &Stmt| it.span.contains(first) && it.span.contains(span);
            if first != span && !self.module.nodes(statements).any(has_both) {
                self.report.error(duplicate(name, first, span));
            }
        }
    }

    /// The names that statements bind.
    fn binders(&self, statements: List<Stmt>) -> Vec<(&'a str, Span)> {
        let module = self.module;
        let mut found = Vec::new();
        let mut pending: Vec<Node> = module.ids(statements).map(Node::from).collect();
        while let Some(node) = pending.pop() {
            let mut add = |name: Name| found.push((module.split_name(name).1, name.span));
            match node {
                Node::Stmt(_) => pending.extend(module.children(node)),
                Node::Decl(id) => match module[id].kind {
                    DeclKind::Function { name, .. } => add(name),
                    DeclKind::PatternBinding { pattern, .. } => pending.push(pattern.into()),
                    _ => {}
                },
                Node::FieldPat(id) => match module[id].pattern {
                    Some(inner) => pending.push(inner.into()),
                    None => add(module[id].name),
                },
                Node::Pat(id) => {
                    match module[id].kind {
                        PatKind::Var { name } | PatKind::As { name, .. } => add(name),
                        PatKind::Record {
                            name,
                            fields,
                            wildcard: true,
                        } => {
                            let given: Vec<Name> =
                                module.nodes(fields).map(|field| field.name).collect();
                            let omitted = self
                                .omitted_fields(self.peek(name), &given, name.span)
                                .into_iter()
                                .flatten();
                            found.extend(omitted.map(|(_, field)| (field, module[id].span)));
                        }
                        _ => {}
                    }
                    pending.extend(module.children(node));
                }
                _ => {}
            }
        }
        found
    }

    /// What a constructor means, with no word on it if it means nothing.
    fn peek(&self, name: Name) -> Meaning<'a> {
        match self.scope.lookup(Space::Value, self.module.name(name)) {
            Lookup::Found(entry) => Meaning::Global(entry),
            _ => Meaning::Unknown,
        }
    }
}
