//! Kinds and types. Inference walks the tree, asks the solver for constraints, and records failures. It words nothing.
//!
//! It is bidirectional: an expected type is pushed into each expression, so a failure lands on the smallest part that
//! is wrong.

mod constructors;
mod context;
mod declarations;
mod deriving;

mod layout;
mod polymorphism;
mod terms;
mod validity;
mod written;

pub(super) use context::Context;

pub(super) use validity::check_against_boot;

use super::Purpose;
use super::scope::Resolved;
use terms::Terms;

/// What is asked of inference.
#[derive(Clone, Copy)]
pub(super) struct Task {
    pub(super) purpose: Purpose,
    /// Whether a signature stands for a binding, as in an `.hs-boot` file.
    pub(super) is_outline: bool,
    /// Whether the module has to define `main`, as an action.
    pub(super) needs_main: bool,
}

/// What is left to check once the types of a module's own names are known.
pub(super) struct Bodies<'a> {
    declared: declarations::Declared<'a>,
    resolved: &'a Resolved<'a>,
    task: Task,
    /// `None` in an outline, which has no bodies.
    top_level: Option<terms::TopLevel>,
}

/// Checks the declarations and the signatures, and infers the bindings that have none.
pub(super) fn heads<'a>(
    cx: &mut Context<'a>,
    resolved: &'a Resolved<'a>,
    task: Task,
) -> Bodies<'a> {
    cx.is_thorough = task.purpose.finds_errors();
    cx.named_as_locals.clone_from(&resolved.named_as_locals);
    let declared = declarations::declare(cx, task.is_outline);
    deriving::derive(
        cx,
        &declared.data,
        task.purpose.finds_errors() && !task.is_outline,
    );
    validity::check_declarations(cx, &declared);
    let top_level = (!task.is_outline).then(|| Terms::new(cx, resolved, task).heads());
    Bodies {
        declared,
        resolved,
        task,
        top_level,
    }
}

impl<'a> Bodies<'a> {
    /// Whether a body may yet have a say in the type of something that the module offers.
    pub(super) fn may_decide_types(&self) -> bool {
        self.top_level.as_ref().is_some_and(|it| !it.is_settled)
    }

    pub(super) fn check(self, cx: &mut Context<'a>) {
        if let Some(top_level) = self.top_level {
            Terms::new(cx, self.resolved, self.task).bodies(top_level, &self.declared);
        }
        if self.task.purpose.lists_types() {
            cx.note_declared_types();
        }
    }
}
