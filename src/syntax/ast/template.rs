//! The Haskell in a template, such as the `name` of `[hamlet|<p>#{name}|]`.
//!
//! Its nodes are in the module's arenas, but no walk from the roots reaches them: what a quoter
//! makes of its text is only known once the imports are.

use super::{Expr, Id, Module, Node, Pat};
use crate::source::Span;

/// How the text of a template is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Hamlet,
    Lucius,
    /// What could stand between the braces of a Lucius rule.
    LuciusMixin,
    Cassius,
    /// Any text with `#{value}`, `@{url}` and `^{template}`, as in Julius.
    Shakespeare,
    /// The same with `~{value}`, `*{url}` and `&{template}`.
    Codegen,
    /// Any text with `#{expression}`, which is full Haskell.
    Interpolated,
    /// Any text with `$name` and `${name}`.
    Dollars,
    /// JSON with `#{expression}` for a value and `$name` for a key.
    Json,
    /// Yesod's messages in one language.
    Messages,
    /// Text with no Haskell in it.
    Plain,
}

/// All that one splice or quasi-quotation reads.
#[derive(Clone, Debug)]
pub(crate) struct Template {
    pub(crate) splice: Id<Expr>,
    /// One for each text. Yesod's `widgetFile` reads up to four files.
    pub(crate) sections: Vec<(Language, Vec<Part>)>,
}

#[derive(Clone, Debug)]
pub(crate) enum Part {
    /// Anything that is copied to the output.
    Text,
    Hole(Hole, Id<Expr>),
    /// One message, whose pattern is its constructor with its variables.
    Message(Branching),
    /// `$forall pattern <- subject`
    Each(Id<Expr>, Branching),
    /// `$with pattern <- subject`, or `$case subject` and each `$of pattern`.
    Match(Id<Expr>, Vec<Branching>),
    /// `$maybe pattern <- subject`, and what stands under its `$nothing`.
    Maybe(Id<Expr>, Branching, Vec<Part>),
    /// Each `$if` or `$elseif`, and what stands under the `$else`.
    If(Vec<(Id<Expr>, Vec<Part>)>, Vec<Part>),
}

/// A pattern, and the parts in which its variables are bound.
#[derive(Clone, Debug)]
pub(crate) struct Branching {
    pub(crate) pattern: Id<Pat>,
    pub(crate) body: Vec<Part>,
}

/// What an interpolated expression is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hole {
    /// `#{…}`
    Value,
    /// `@{…}`
    Url,
    /// `@?{…}`
    UrlWithQuery,
    /// `^{…}`
    Embedded,
    /// `_{…}`
    Message,
    /// `*{…}` in a tag.
    Attributes,
    /// `$name` before the colon of a JSON member.
    Key,
}

impl Part {
    /// The parts directly inside this one.
    fn inner(&self) -> Vec<&Part> {
        match self {
            Part::Text | Part::Hole(..) => Vec::new(),
            Part::Message(branch) | Part::Each(_, branch) => branch.body.iter().collect(),
            Part::Match(_, branches) => branches.iter().flat_map(|it| &it.body).collect(),
            Part::Maybe(_, branch, otherwise) => branch.body.iter().chain(otherwise).collect(),
            Part::If(branches, otherwise) => {
                let bodies = branches.iter().flat_map(|(_, body)| body);
                bodies.chain(otherwise).collect()
            }
        }
    }

    /// The expressions and patterns that this part itself holds.
    fn nodes(&self) -> Vec<Node> {
        match self {
            Part::Text => Vec::new(),
            Part::Hole(_, expr) => vec![(*expr).into()],
            Part::Message(branch) => vec![branch.pattern.into()],
            Part::Each(subject, branch) | Part::Maybe(subject, branch, _) => {
                vec![branch.pattern.into(), (*subject).into()]
            }
            Part::Match(subject, branches) => {
                let patterns = branches.iter().map(|it| it.pattern.into());
                [(*subject).into()].into_iter().chain(patterns).collect()
            }
            Part::If(branches, _) => branches.iter().map(|&(it, _)| it.into()).collect(),
        }
    }

    /// Some parts and all inside them, outer ones first.
    pub(crate) fn flatten(parts: &[Part]) -> impl Iterator<Item = &Part> {
        let mut pending: Vec<&Part> = parts.iter().rev().collect();
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            pending.extend(part.inner().into_iter().rev());
            Some(part)
        })
    }
}

impl Template {
    /// Each whole expression and pattern in it.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node> {
        let sections = self.sections.iter();
        sections.flat_map(|(_, parts)| Part::flatten(parts).flat_map(Part::nodes))
    }
}

impl Module {
    /// The template of a splice or a quasi-quotation, if it was read.
    pub(crate) fn template(&self, splice: Id<Expr>) -> Option<&Template> {
        let position = (self.templates)
            .binary_search_by_key(&splice.index(), |it| it.splice.index())
            .ok()?;
        Some(&self.templates[position])
    }

    /// Whether a place is inside the text of a template that was read.
    pub(crate) fn is_in_template(&self, span: Span) -> bool {
        let holds = |template: &Template| {
            let whole = self[template.splice].span;
            let is_quoted = matches!(
                self[template.splice].kind,
                super::ExprKind::QuasiQuote { .. }
            );
            is_quoted && whole.start < span.start && span.end < whole.end
        };
        span.is_attached() || self.templates.iter().any(holds)
    }
}
