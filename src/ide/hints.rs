//! What an editor adds to the text: colours for names, and the signatures that are not written.

use crate::check::Role;
use crate::check::Semantics;
use crate::interface::Sort;
use crate::pipeline::Occurrence;
use crate::project::Analysis;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Module};
use rustc_hash::FxHashSet;

pub(crate) struct Highlight {
    pub(crate) span: Span,
    pub(crate) colour: Colour,
    pub(crate) is_definition: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Colour {
    Variable,
    Function,
    Method,
    Field,
    Constructor,
    Type,
    Class,
}

/// One for each name whose meaning is known, in order. None overlaps another.
pub(crate) fn highlights(analysis: &Analysis) -> Vec<Highlight> {
    let mut highlights: Vec<Highlight> = Vec::new();
    for name in analysis.occurrences() {
        let is_free = highlights
            .last()
            .is_none_or(|last| last.span.end <= name.span.start);
        if is_free && let Some(colour) = colour(name) {
            highlights.push(Highlight {
                span: name.span,
                colour,
                is_definition: name.role == Role::Definition,
            });
        }
    }
    highlights
}

fn colour(name: &Occurrence) -> Option<Colour> {
    Some(match name.sort {
        Sort::Unknown => return None,
        Sort::Variable if name.is_function => Colour::Function,
        Sort::Variable => Colour::Variable,
        Sort::Method => Colour::Method,
        Sort::Field { .. } => Colour::Field,
        Sort::Constructor | Sort::PatternSynonym => Colour::Constructor,
        Sort::Data | Sort::Synonym | Sort::Family => Colour::Type,
        Sort::Class => Colour::Class,
    })
}

/// The inferred type of each top-level binding that has no signature, by the place of its name.
pub(crate) fn missing_signatures(analysis: &Analysis) -> Vec<(Span, String)> {
    let signed = signed_names(analysis.parsed().module());
    let infer = |semantics: &Semantics<'_>| {
        let unsigned = semantics
            .declared()
            .filter(|(entry, _)| entry.sort == Sort::Variable && !signed.contains(&*entry.name));
        let typed = unsigned.filter_map(|(entry, span)| {
            let ty = semantics.type_of_entity(entry.id)?;
            (!ty.is_blank()).then(|| (span, ty.to_string()))
        });
        typed.collect::<Vec<_>>()
    };
    let mut signatures = analysis.ask(infer).unwrap_or_default();
    signatures.sort();
    signatures
}

fn signed_names(module: &Module) -> FxHashSet<&str> {
    let mut signed = FxHashSet::default();
    for decl in module.nodes(module.declarations()) {
        match decl.kind {
            DeclKind::Signature { names, .. } => {
                signed.extend(module.nodes(names).map(|&name| module.name(name)))
            }
            DeclKind::Foreign {
                export: false,
                name,
                ..
            } => _ = signed.insert(module.name(name)),
            _ => {}
        }
    }
    signed
}
