//! The module and the place that a refactoring is asked for, and the way to try one.

use super::code::{Replacement, Rewritten};
use super::trial::{Leeway, Trial, errors};
use super::{NO_LAYOUT, Refusal, importers};
use crate::check::Semantics;
use crate::check::model::{Reference, Written};
use crate::diagnostic::Edit;
use crate::evidence::Evidence;
use crate::ide::OpenModule;
use crate::interface::Space;
use crate::pipeline::any_release;
use crate::project::Analysis;
use crate::source::Span;
use crate::syntax::ast::{Decl, Id, Module, Node, TypeKind};
use crate::syntax::text::SourceText;

pub(super) struct Scene<'s, 'a> {
    pub(super) open: OpenModule<'s>,
    pub(super) source: SourceText<'s>,
    pub(super) module: &'a Module,
    pub(super) semantics: &'s Semantics<'a>,
    pub(super) evidence: Evidence<'s, 'a>,
    pub(super) selection: Span,
}

impl Scene<'_, '_> {
    /// There is no answer if the module could not be checked at all.
    pub(super) fn open<T>(
        open: OpenModule<'_>,
        selection: Span,
        work: impl for<'s, 'a> FnOnce(&Scene<'s, 'a>) -> T,
    ) -> Option<T> {
        let source = open.analysis.source();
        open.analysis.ask(|semantics| {
            work(&Scene {
                open,
                source,
                module: semantics.module(),
                semantics,
                evidence: Evidence::new(semantics, source, any_release),
                selection,
            })
        })
    }
}

impl<'s, 'a> Scene<'s, 'a> {
    /// The name that the selection is on. Of a pun, it is the variable.
    pub(super) fn reference(&self) -> Option<&'s Reference<'a>> {
        let mut references = self.semantics.references().iter();
        references.rfind(|it| it.name.span.contains(self.selection))
    }

    /// `stem`, or that with a number, so that nothing in the module can be hidden by it or hide it.
    pub(super) fn fresh_name(&self, stem: &str) -> String {
        let is_taken = |name: &str| {
            let mut namesakes = self.semantics.entries_named(Space::Value, name);
            namesakes.next().is_some()
                || self.source.has_name(name)
                || self.source.unread().mentions(name)
        };
        let mut name = stem.to_owned();
        let mut number = 1;
        while is_taken(&name) {
            number += 1;
            name = format!("{stem}{number}");
        }
        name
    }

    /// Whether code may move in or out of the top-level declaration around `span`.
    pub(super) fn can_move_code(&self, span: Span) -> Result<(), Refusal> {
        let declaration = self.module.declaration_at(span.start);
        let whole = declaration.map_or(span, |id| self.module[id].span);
        if errors(self.open.analysis).any(|error| whole.contains(error.span)) {
            return Err("its declaration has an error".into());
        }
        Ok(self.evidence.can_move_code(span)?)
    }

    /// Whether the type variables in some code mean the same in the top-level declaration `target`, which no trial
    /// could tell. They do if that is the code's own, and nothing inside it binds any.
    pub(super) fn can_move_types(
        &self,
        code: Node,
        target: Option<Id<Decl>>,
    ) -> Result<(), Refusal> {
        let module = self.module;
        let is_variable = |node: Node| matches!(node, Node::Type(id) if matches!(module[id].kind, TypeKind::Var { .. }));
        let may_bind = |node: Node| match node {
            Node::Pat(_) => module
                .children(node)
                .iter()
                .any(|it| matches!(it, Node::Type(_))),
            _ => matches!(node, Node::Binder(_)),
        };
        let own = module.declaration_at(module.span(code).start);
        let is_settled =
            || own == target && own.is_some_and(|it| !module.subtree(it).any(may_bind));
        match !module.subtree(code).any(is_variable) || is_settled() {
            true => Ok(()),
            false => Err("a type variable in it may mean another there".into()),
        }
    }

    /// The imports that a signature needs.
    pub(super) fn imports_for(&self, ty: &Written<'_>) -> Result<Vec<Replacement>, Refusal> {
        let edits = crate::ide::hints::imports_for(self.source, ty);
        let edits = edits.ok_or("there is no place for an import that it needs")?;
        Ok(edits.into_iter().map(Replacement::from).collect())
    }

    /// Checks a copy of the module with these replacements.
    pub(super) fn check(
        &self,
        replacements: Vec<Replacement>,
    ) -> Result<(Rewritten, Analysis), Refusal> {
        let OpenModule {
            workspace, path, ..
        } = self.open;
        if workspace.is_cancelled() {
            return Err("it was cancelled".into());
        }
        let new = Rewritten::new(self.source, self.source.whole(), replacements);
        let new = new.ok_or(NO_LAYOUT)?;
        let after = workspace.analyse_text(path, new.code.text.clone());
        Ok((new, after))
    }

    /// The edits for these replacements, if the module is the same program with them.
    pub(super) fn try_out(
        &self,
        replacements: Vec<Replacement>,
        leeway: Leeway<'_>,
    ) -> Result<Vec<Edit>, Refusal> {
        let (new, after) = self.check(replacements)?;
        self.judge(new, &after, leeway)
    }

    pub(super) fn try_edits(
        &self,
        edits: Vec<Edit>,
        leeway: Leeway<'_>,
    ) -> Result<Vec<Edit>, Refusal> {
        self.try_out(edits.into_iter().map(Replacement::from).collect(), leeway)
    }

    pub(super) fn judge(
        &self,
        new: Rewritten,
        after: &Analysis,
        leeway: Leeway<'_>,
    ) -> Result<Vec<Edit>, Refusal> {
        let trial = Trial {
            before: self.open.analysis,
            after,
            code: &new.code,
            leeway,
        };
        trial.judge()?;
        if let Some(name) = leeway.new_name
            && after.exports().iter().any(|it| *it.name == *name)
        {
            importers::expect_unharmed(self.open, after.text(), name)?;
        }
        Ok(new.edits)
    }
}

/// The first attempt that works, or else why the first did not. Those after it are not made.
pub(super) fn first_that_works<T>(
    attempts: impl IntoIterator<Item = Result<T, Refusal>>,
) -> Result<T, Refusal> {
    let mut first_refusal = None;
    for attempt in attempts {
        match attempt {
            Ok(result) => return Ok(result),
            Err(why) => _ = first_refusal.get_or_insert(why),
        }
    }
    Err(first_refusal.unwrap_or("there is no place for it".into()))
}
