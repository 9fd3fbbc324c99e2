//! The arguments of a linear function that are sure not to be used exactly once.
//!
//! Types carry no multiplicity, so this goes by the arrows that a signature spells out, and proves
//! nothing right. The module keeps its note.

use super::Terms;
use super::call::Argument;
use crate::check::scope::{Meaning, VariableId};
use crate::check::violation::{Misuse, Restriction};
use crate::interface::{Definition, ModuleId, built_in};
use crate::source::deep;
use crate::syntax::ast::{
    Body, Clause, DeclKind, Expr, ExprKind, Guarded, Id, List, Module, Name, Node, Pat, PatKind,
    Type, TypeKind,
};
use crate::syntax::extensions::Extension;

/// How often a variable is used, on each way through some code. With no flag set, nothing is known.
#[derive(Clone, Copy, Default)]
struct Uses {
    never: bool,
    once: bool,
    more: bool,
}

impl Uses {
    const UNKNOWN: Uses = Uses {
        never: false,
        once: false,
        more: false,
    };
    const NEVER: Uses = Uses {
        never: true,
        ..Uses::UNKNOWN
    };
    const ONCE: Uses = Uses {
        once: true,
        ..Uses::UNKNOWN
    };

    fn is_used(self) -> bool {
        self.once || self.more
    }

    /// Both parts are run.
    fn then(self, other: Uses) -> Uses {
        let is_known = |it: Uses| it.never || it.is_used();
        Uses {
            never: self.never && other.never,
            once: self.never && other.once || self.once && other.never,
            more: self.is_used() && other.is_used()
                || self.more && is_known(other)
                || other.more && is_known(self),
        }
    }

    /// One of them is.
    fn or(self, other: Uses) -> Uses {
        Uses {
            never: self.never || other.never,
            once: self.once || other.once,
            more: self.more || other.more,
        }
    }

    /// As the argument of an ordinary function, which may use it any number of times.
    fn unrestricted(self) -> Uses {
        Uses {
            once: false,
            more: self.is_used(),
            ..self
        }
    }
}

/// For each arrow of a signature, whether it is linear. `None` if that is a variable.
fn arrows(module: &Module, mut ty: Id<Type>) -> Vec<Option<bool>> {
    let is_one = |id: Id<Type>| match module[id].kind {
        TypeKind::Literal { .. } => Some(true),
        _ => None,
    };
    let mut found = Vec::new();
    loop {
        ty = match module[ty].kind {
            TypeKind::Forall {
                visible: false,
                body,
                ..
            }
            | TypeKind::Qualified { body, .. } => body,
            TypeKind::Paren { inner } => inner,
            TypeKind::Function {
                multiplicity,
                lollipop,
                result,
                ..
            } => {
                found.push(multiplicity.map_or(Some(lollipop), is_one));
                result
            }
            _ => return found,
        };
    }
}

impl Terms<'_, '_> {
    pub(super) fn check_linearity(&mut self, signature: Id<Type>, clauses: List<Clause>) {
        let module = self.module;
        let arrows = arrows(module, signature);
        for clause in module.nodes(clauses) {
            let is_value = |&id: &Id<Pat>| !matches!(module[id].kind, PatKind::TypeArgument { .. });
            for (pattern, &arrow) in module.ids(clause.patterns).filter(is_value).zip(&arrows) {
                if arrow == Some(true) {
                    self.linear_pattern(pattern, clause);
                }
            }
        }
    }

    fn linear_pattern(&mut self, id: Id<Pat>, clause: &Clause) {
        let module = self.module;
        let Pat { span, kind, .. } = module[id];
        let parts: Vec<Id<Pat>> = match kind {
            PatKind::Var { name } => return self.linear_variable(name, clause),
            PatKind::Wildcard
            | PatKind::As { .. }
            | PatKind::Lazy { .. }
            | PatKind::View { .. } => {
                self.cx
                    .refuse(span, Restriction::NotLinear(Misuse::Pattern));
                return;
            }
            PatKind::Paren { inner } | PatKind::Bang { inner } | PatKind::Typed { inner, .. } => {
                vec![inner]
            }
            PatKind::Tuple { items, .. } => module.ids(items).collect(),
            PatKind::Con { name, arguments } if self.has_linear_fields(name) => {
                module.ids(arguments).collect()
            }
            _ => Vec::new(),
        };
        for part in parts {
            deep(|| self.linear_pattern(part, clause));
        }
    }

    fn has_linear_fields(&self, constructor: Name) -> bool {
        self.constructor_entity(constructor).is_some_and(|entity| {
            matches!(entity.definition, Definition::Constructor(_))
                && self.is_of_base(entity.id.module)
        })
    }

    fn is_of_base(&self, module: ModuleId) -> bool {
        let interface = self.types.world.module(module);
        module == built_in::MODULE
            || interface.is_some_and(|it| matches!(it.package(), "base" | "ghc-prim"))
    }

    fn linear_variable(&mut self, name: Name, clause: &Clause) {
        let Some(variable) = self.variable_named(name) else {
            return;
        };
        let uses = self.uses_in(variable, clause.rhs.into());
        let text = self.module.name(name);
        if uses.more {
            self.cx
                .refuse(name.span, Restriction::NotLinear(Misuse::Repeated(text)));
        } else if uses.never {
            self.cx
                .refuse(name.span, Restriction::NotLinear(Misuse::Dropped(text)));
        }
    }

    fn uses_in(&self, variable: VariableId, node: Node) -> Uses {
        let module = self.module;
        deep(|| match node {
            Node::Expr(id) => self.uses_in_expression(variable, id),
            Node::Rhs(id) => {
                let body = match module[id].body {
                    Body::Plain { expr } => self.uses_in(variable, expr.into()),
                    Body::Guarded { alternatives } => self.uses_in_guarded(variable, alternatives),
                };
                let bindings = module[id]
                    .bindings
                    .into_iter()
                    .flat_map(|it| module.ids(it));
                bindings.fold(body, |uses, decl| {
                    uses.then(self.uses_in(variable, decl.into()))
                })
            }
            // Each clause of a local function is a way of its own.
            Node::Decl(id) if let DeclKind::Function { clauses, .. } = module[id].kind => {
                self.uses_in_clauses(variable, clauses)
            }
            _ => self.uses_in_parts(variable, node),
        })
    }

    fn uses_in_parts(&self, variable: VariableId, node: Node) -> Uses {
        let parts = self.module.children(node).into_iter();
        parts.fold(Uses::NEVER, |uses, part| {
            uses.then(self.uses_in(variable, part))
        })
    }

    fn uses_in_clauses(&self, variable: VariableId, clauses: List<Clause>) -> Uses {
        let each = self
            .module
            .ids(clauses)
            .map(|it| self.uses_in(variable, it.into()));
        each.fold(Uses::UNKNOWN, Uses::or)
    }

    fn uses_in_guarded(&self, variable: VariableId, alternatives: List<Guarded>) -> Uses {
        let module = self.module;
        let uses = |alternative: &Guarded| {
            let guards = module
                .ids(alternative.guards)
                .map(|it| self.uses_in(variable, it.into()));
            let guards = guards.fold(Uses::NEVER, Uses::then).unrestricted();
            guards.then(self.uses_in(variable, alternative.body.into()))
        };
        module
            .nodes(alternatives)
            .map(uses)
            .fold(Uses::UNKNOWN, Uses::or)
    }

    fn uses_in_expression(&self, variable: VariableId, id: Id<Expr>) -> Uses {
        let module = self.module;
        let uses = |part: Id<Expr>| self.uses_in(variable, part.into());
        match module[id].kind {
            ExprKind::Var { .. } if self.as_variable(id) == Some(variable) => Uses::ONCE,
            ExprKind::If {
                condition,
                consequent,
                alternative,
            } if !self.has(Extension::RebindableSyntax) => {
                uses(condition).then(uses(consequent).or(uses(alternative)))
            }
            ExprKind::MultiIf { alternatives } => self.uses_in_guarded(variable, alternatives),
            ExprKind::Case {
                subject,
                alternatives,
            } => uses(subject).then(self.uses_in_clauses(variable, alternatives)),
            ExprKind::LambdaCase { alternatives, .. } => {
                self.uses_in_clauses(variable, alternatives)
            }
            ExprKind::App { .. } | ExprKind::Infix { guessed: false, .. } => {
                self.uses_in_call(variable, id)
            }
            // A wildcard or a pun has no expression, and a splice may use anything.
            ExprKind::If { .. }
            | ExprKind::Record { .. }
            | ExprKind::Splice { .. }
            | ExprKind::QuasiQuote { .. }
            | ExprKind::Hole
            | ExprKind::Error => Uses::UNKNOWN,
            _ => self.uses_in_parts(variable, id.into()),
        }
    }

    fn uses_in_call(&self, variable: VariableId, id: Id<Expr>) -> Uses {
        let call = self.spine(id);
        let arrows = self.arrows_of(call.head);
        let values = call
            .arguments
            .iter()
            .filter_map(|argument| match *argument {
                Argument::Value(value) => Some(value),
                _ => None,
            });
        let mut total = self.uses_in(variable, call.head.into());
        for (position, value) in values.enumerate() {
            let uses = self.uses_in(variable, value.into());
            let is_ordinary = arrows.get(position) == Some(&Some(false));
            total = total.then(if is_ordinary {
                uses.unrestricted()
            } else {
                uses
            });
        }
        total
    }

    /// The arrows of a function that has a signature here, or that `base` has.
    fn arrows_of(&self, function: Id<Expr>) -> Vec<Option<bool>> {
        let types = self.types;
        let ExprKind::Var { name } = self.module[function].kind else {
            return Vec::new();
        };
        match self.resolved.meaning(name) {
            Meaning::Variable(id)
                if let Some((_, written)) = self.resolved.variables[id.0].signature =>
            {
                arrows(self.module, written)
            }
            Meaning::Global(entry)
                if self.is_of_base(entry.id.module)
                    && let Some(entity) = types.world.entity(entry.id).filter(|it| !it.linear) =>
            {
                let scheme = types.scheme(types.thaw(&entity.ty, &mut Vec::new()));
                vec![Some(false); types.parameters(scheme.body, usize::MAX).0.len()]
            }
            _ => Vec::new(),
        }
    }
}
