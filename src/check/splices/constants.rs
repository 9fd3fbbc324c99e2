//! Finds the top-level values of a module that a splice elsewhere may take as its settings.

use super::call::without_parentheses;
use super::callee::{Callee, FindCallee};
use super::persistent::read_settings;
use crate::interface::{Constant, Space};
use crate::known::Input;
use crate::known::yesod::is_default;
use crate::syntax::ast::{Body, DeclKind, Expr, ExprKind, Id, Module};
use rustc_hash::FxHashMap;

/// How many definitions and branches are followed to find what a value is.
const DEEPEST: usize = 8;

/// Reads expressions whose variables are imported, or are constants of the same module.
pub(in crate::check) struct Constants<'s, 'a> {
    pub(super) module: &'a Module,
    pub(super) callee: FindCallee<'s, 'a>,
    own: FxHashMap<&'a str, Id<Expr>>,
}

impl<'s, 'a> Constants<'s, 'a> {
    /// For the inside of a splice, which can use nothing that its own module defines.
    pub(super) fn imported(module: &'a Module, callee: FindCallee<'s, 'a>) -> Constants<'s, 'a> {
        Constants {
            module,
            callee,
            own: FxHashMap::default(),
        }
    }

    /// An expression without its parentheses, or the right side of the constant that it names.
    pub(super) fn unfolded(&self, mut id: Id<Expr>) -> Id<Expr> {
        for _ in 0..DEEPEST {
            id = without_parentheses(self.module, id);
            match self.module[id].kind {
                ExprKind::Var { name } if let Some(&own) = self.own.get(self.module.name(name)) => {
                    id = own
                }
                _ => break,
            }
        }
        id
    }

    /// The imported variable or constructor that an expression is.
    pub(super) fn named(&self, id: Id<Expr>) -> Option<Callee<'a>> {
        match self.module[self.unfolded(id)].kind {
            ExprKind::Var { name } | ExprKind::Con { name } => (self.callee)(Space::Value, name),
            _ => None,
        }
    }

    /// Whether some `WidgetFileSettings` surely have the usual four languages.
    pub(super) fn has_usual_languages(&self, settings: Id<Expr>) -> bool {
        let module = self.module;
        let mut base = self.unfolded(settings);
        if let ExprKind::Record {
            base: inner,
            fields,
            ..
        } = module[base].kind
        {
            let mut names = module.nodes(fields).flat_map(|it| module.nodes(it.path));
            if !names.all(|&name| module.split_name(name).1 == "wfsHamletSettings") {
                return false;
            }
            base = inner;
        }
        self.named(base)
            .is_some_and(|it| is_default(it.package, it.name))
    }

    /// How many more arguments an expression needs to make the widget of some template files.
    fn widget_arity(&self, id: Id<Expr>, depth: usize) -> Option<usize> {
        let arity = |id: Id<Expr>| self.widget_arity(id, depth.checked_sub(1)?);
        match self.module[self.unfolded(id)].kind {
            // The usual choice is whether to read the files again at run time.
            ExprKind::If {
                consequent,
                alternative,
                ..
            } => arity(consequent).filter(|&it| Some(it) == arity(alternative)),
            ExprKind::App { function, argument } => {
                (arity(function)? == 2 && self.has_usual_languages(argument)).then_some(1)
            }
            _ => match self.named(id)?.templater()?.input {
                Input::WidgetFiles(arity) => Some(arity),
                _ => None,
            },
        }
    }
}

/// Each constant of a module that a model knows a use for, by its name.
pub(in crate::check) fn known_constants<'a>(
    module: &'a Module,
    callee: FindCallee<'_, 'a>,
) -> Vec<(&'a str, Constant)> {
    let own = module
        .nodes(module.declarations())
        .filter_map(|decl| plain_binding(module, decl.kind));
    let constants = Constants {
        module,
        callee,
        own: own.collect(),
    };
    let constant = |(&name, &body): (&&'a str, &Id<Expr>)| {
        if constants.widget_arity(body, DEEPEST) == Some(1) {
            return Some((name, Constant::WidgetFile));
        }
        let settings = read_settings(&constants, body)?;
        Some((name, Constant::PersistSettings(settings)))
    };
    constants.own.iter().filter_map(constant).collect()
}

/// `name = body`, with no parameter, guard or `where`.
fn plain_binding(module: &Module, kind: DeclKind) -> Option<(&str, Id<Expr>)> {
    let DeclKind::Function { name, clauses } = kind else {
        return None;
    };
    let clause = module.nodes(clauses).next()?;
    let rhs = module[clause.rhs];
    let Body::Plain { expr } = rhs.body else {
        return None;
    };
    (clause.patterns.is_empty() && rhs.bindings.is_none()).then_some((module.name(name), expr))
}
