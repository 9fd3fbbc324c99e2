//! The names in templates, and those that a splice in an expression uses with no text for them.

use super::{Meaning, Resolver};
use crate::check::scope::Lookup;
use crate::check::scope::generated::missing_use;
use crate::check::splices::{self, Callee, Declaration, call_of};
use crate::interface::Space;
use crate::known::Splicer;
use crate::source::{Span, deep};
use crate::syntax::ast::{Branching, Expr, ExprKind, Id, Part};

/// The functions that `mkYesodSubDispatch` calls, each with what its name means.
pub(in crate::check) type Handlers<'a> = Vec<(Declaration, Meaning<'a>)>;

impl<'a> Resolver<'_, 'a> {
    /// Resolves the Haskell in the template of a splice, and says whether it has one.
    pub(super) fn template(&mut self, splice: Id<Expr>) -> bool {
        let Some(template) = self.module.template(splice) else {
            return false;
        };
        let outer = std::mem::replace(&mut self.is_in_template, true);
        for (_, parts) in &template.sections {
            self.parts(parts);
        }
        self.is_in_template = outer;
        true
    }

    fn parts(&mut self, parts: &[Part]) {
        for part in parts {
            deep(|| self.part(part));
        }
    }

    fn part(&mut self, part: &Part) {
        match part {
            Part::Text => {}
            Part::Hole(_, expr) => self.expression(*expr),
            Part::Message(branch) => self.branching(branch),
            Part::Each(subject, branch) => {
                self.expression(*subject);
                self.branching(branch);
            }
            Part::Match(subject, branches) => {
                self.expression(*subject);
                branches.iter().for_each(|branch| self.branching(branch));
            }
            Part::Maybe(subject, branch, otherwise) => {
                self.expression(*subject);
                self.branching(branch);
                self.parts(otherwise);
            }
            Part::If(branches, otherwise) => {
                for (condition, body) in branches {
                    self.expression(*condition);
                    self.parts(body);
                }
                self.parts(otherwise);
            }
        }
    }

    fn branching(&mut self, branch: &Branching) {
        self.nested(|this| {
            this.patterns([branch.pattern].into_iter());
            this.parts(&branch.body);
        });
    }

    /// Finds the handlers of `$(mkYesodSubDispatch resourcesChat)`, if a splice is that.
    pub(super) fn subsite_handlers(&mut self, splice: Id<Expr>) -> Option<()> {
        let module = self.module;
        let callee = |name| match self.resolved.meaning(name) {
            Meaning::Global(entry) => Callee::of(self.scope.home.world, entry),
            _ => None,
        };
        let (function, arguments) = call_of(module, splice)?;
        let (Splicer::MkYesodSubDispatch, &[table]) =
            (callee(function)?.splicer()?, &arguments[..])
        else {
            return None;
        };
        let ExprKind::Var { name } = module[table].kind else {
            return None;
        };
        let home = callee(name)?.id.module;
        let mut handlers = Vec::new();
        for used in splices::subsite_uses(module, table, home)? {
            if let Declaration::Use { name, span, .. } = &used {
                let meaning = self.handler(name, *span)?;
                handlers.push((used, meaning));
            }
        }
        self.resolved.handlers.insert(splice, handlers);
        Some(())
    }

    /// `None` if it is not known what the name means.
    fn handler(&mut self, name: &str, span: Span) -> Option<Meaning<'a>> {
        let meaning = match (self.local(name), self.scope.search(Space::Value, name)) {
            (Some(id), _) => Meaning::Variable(id),
            _ if self.hidden.is_some() => return None,
            (_, Lookup::Found(entry)) => self.meaning_of(entry),
            (_, Lookup::Missing) => {
                self.report.error(missing_use(name, span));
                Meaning::Unknown
            }
            _ => return None,
        };
        if let Meaning::Variable(id) = meaning {
            self.depend_on(id);
        }
        Some(meaning)
    }
}
