//! The operands on the left side of an operator's definition, which have to bind more tightly than it.
//!
//! ```haskell
//! x:xs +++ ys = …   -- with no fixity for `+++`, this would be `x : (xs +++ ys)`
//! ```

use super::Resolver;
use crate::check::scope::Lookup;
use crate::diagnostic::codes::syntax::FIXITY_CONFLICT;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::interface::{Sort, Space};
use crate::syntax::ast::{Clause, Decl, DeclKind, List, Name, Namespace, Pat, PatKind};
use crate::syntax::fixity::{Associativity, Fixity};

const CONS: Fixity = Fixity::new(Associativity::Right, 5);

impl Resolver<'_, '_> {
    /// Checks a function of a group of bindings, which holds its fixity if it has one.
    pub(super) fn infix_function(&mut self, name: Name, clauses: List<Clause>, group: List<Decl>) {
        if !self.has_loose_operand(clauses) {
            return;
        }
        let module = self.module;
        let is_it = |other: &Name| module.name(*other) == module.name(name);
        let declared = module.nodes(group).find_map(|decl| match decl.kind {
            DeclKind::Fixity {
                fixity,
                namespace,
                names,
            } if namespace != Some(Namespace::Type) && module.nodes(names).any(is_it) => {
                Some(fixity)
            }
            _ => None,
        });
        self.check_operands(name, declared.unwrap_or(Fixity::DEFAULT), clauses);
    }

    /// Checks a method, if its name alone tells its fixity.
    pub(super) fn infix_method(&mut self, name: Name, clauses: List<Clause>) {
        if !self.has_loose_operand(clauses) {
            return;
        }
        let text = self.module.split_name(name).1;
        let Lookup::Found(entry) = self.scope.lookup(Space::Value, text) else {
            return;
        };
        let mut namesakes = self.scope.anywhere(Space::Value, text);
        if entry.sort == Sort::Method && namesakes.all(|it| it.fixity == entry.fixity) {
            self.check_operands(name, entry.fixity, clauses);
        }
    }

    fn has_loose_operand(&self, clauses: List<Clause>) -> bool {
        let module = self.module;
        let infix = module.nodes(clauses).filter(|clause| clause.infix);
        let mut operands = infix.flat_map(|clause| module.nodes(clause.patterns).take(2));
        operands.any(|pattern| matches!(pattern.kind, PatKind::Infix { .. }))
    }

    fn check_operands(&mut self, name: Name, outer: Fixity, clauses: List<Clause>) {
        let module = self.module;
        for clause in module.nodes(clauses).filter(|clause| clause.infix) {
            let sides = [Associativity::Left, Associativity::Right];
            for (operand, side) in module.nodes(clause.patterns).zip(sides) {
                let Some((constructor, inner)) = self.loose_constructor(operand) else {
                    continue;
                };
                let leans_that_way = inner.associativity == side && outer.associativity == side;
                if inner.precedence > outer.precedence
                    || inner.precedence == outer.precedence && leans_that_way
                {
                    continue;
                }
                let message = format!(
                    "this pattern needs parentheses, since {} does not bind more tightly than {}",
                    quoted(module.name(constructor)),
                    quoted(module.name(name))
                );
                let error = Diagnostic::error(FIXITY_CONFLICT, operand.span, message)
                    .label(constructor.span, inner.to_string())
                    .label(clause.name.unwrap_or(name).span, outer.to_string())
                    .fix("put it in parentheses", Edit::parentheses(operand.span));
                self.report.error(error);
            }
        }
    }

    fn loose_constructor(&self, operand: &Pat) -> Option<(Name, Fixity)> {
        let PatKind::Infix {
            operator,
            guessed: false,
            ..
        } = operand.kind
        else {
            return None;
        };
        let name = self.module[operator];
        match self.module.name(name) {
            ":" => Some((name, CONS)),
            text => match self.scope.lookup(Space::Value, text) {
                Lookup::Found(entry) if entry.sort != Sort::Unknown => Some((name, entry.fixity)),
                _ => None,
            },
        }
    }
}
