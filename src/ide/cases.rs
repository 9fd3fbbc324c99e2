//! Splits a clause into one for each constructor that a variable of its patterns may have.

use super::OpenModule;
use crate::check::Semantics;
use crate::check::model::{Lookup, Meaning};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Edit, Fix};
use crate::interface::{EntityId, Space, built_in};
use crate::source::Span;
use crate::syntax::ast::{Module, Name, Node, PatKind, is_operator};
use crate::syntax::parse_program_with;
use crate::syntax::text::SourceText;

/// Nobody wants a clause for each constructor of a larger type.
const MOST_CONSTRUCTORS: usize = 40;

/// Puts one clause for each constructor in the place of the clause that binds the variable at `offset`.
pub(crate) fn split_case(open: OpenModule<'_>, offset: u32) -> Option<Fix> {
    let source = open.analysis.source();
    let (variable, clause) = variable_at(source.module(), offset)?;
    if !source.is_plain(clause) {
        return None;
    }
    let patterns = open
        .analysis
        .ask(|semantics| patterns(semantics, variable))??;
    let edits = [Edit::new(
        clause,
        copies(source, clause, variable.span, patterns)?,
    )];

    // Between braces, a new line does not start a new clause.
    let edited = parse_program_with(&source.edited(&edits), &open.workspace.options(open.path));
    let is_sound = edited.diagnostics().len() <= source.parsed().diagnostics().len();
    let message = format!(
        "split {} into its cases",
        quoted(source.module().name(variable))
    );
    is_sound.then(|| Fix::new(message, edits))
}

/// The variable at an offset, and the clause among whose patterns it is.
fn variable_at(module: &Module, offset: u32) -> Option<(Name, Span)> {
    let path = module.path_to(Span::at(offset));
    let Node::Pat(innermost) = *path.last()? else {
        return None;
    };
    let PatKind::Var { name } = module[innermost].kind else {
        return None;
    };
    let owner = path
        .iter()
        .rfind(|node| !matches!(node, Node::Pat(_) | Node::FieldPat(_)))?;
    matches!(owner, Node::Clause(_)).then(|| (name, module.span(*owner)))
}

/// What stands for the variable in each case. There is no answer unless every constructor is in scope.
fn patterns(semantics: &Semantics<'_>, variable: Name) -> Option<Vec<String>> {
    let Meaning::Variable(id) = semantics.meaning(variable) else {
        return None;
    };
    let constructors = &semantics
        .type_of_variable(id)?
        .head()?
        .as_data()?
        .constructors;
    if !(1..=MOST_CONSTRUCTORS).contains(&constructors.len()) {
        return None;
    }
    let variable = semantics.variable(id);
    let with_name = |pattern: String| match variable.uses {
        0 => pattern,
        _ => format!("{}@{pattern}", variable.name),
    };
    constructors
        .iter()
        .map(|&id| pattern(semantics, id).map(with_name))
        .collect()
}

fn pattern(semantics: &Semantics<'_>, id: EntityId) -> Option<String> {
    let constructor = semantics.entity(id)?;
    let name = &*constructor.name;
    let is_in_scope =
        matches!(semantics.lookup(Space::Value, name), Lookup::Found(it) if it.id == id);
    if !is_in_scope && id.module != built_in::MODULE {
        return None;
    }
    let fields = vec!["_"; constructor.arguments()?.len()];
    Some(match fields.len() {
        0 => super::in_prefix_form(name),
        _ if built_in::shape(id).is_some() => format!("({})", fields.join(", ")),
        2 if is_operator(name) => format!("(_ {name} _)"),
        _ => format!("({} {})", super::in_prefix_form(name), fields.join(" ")),
    })
}

/// A clause once for each pattern, with that in the place of the variable.
fn copies(
    source: SourceText<'_>,
    clause: Span,
    variable: Span,
    patterns: Vec<String>,
) -> Option<String> {
    let mut copies = Vec::new();
    for pattern in patterns {
        let edits = source.realigned([Edit::new(variable, pattern)])?;
        copies.push(source.edited_snippet(clause, &edits));
    }
    let lines = source.lines();
    Some(copies.join(&format!(
        "{}{}",
        lines.ending(),
        lines.margin_under(clause.start)
    )))
}
