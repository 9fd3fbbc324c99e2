//! Changes that mend nothing, and that the user may want all the same.

use super::references::occurrences;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Edit, Fix};
use crate::project::Analysis;
use crate::source::Span;
use crate::syntax::ast::{Clause, Pat, PatKind};
use crate::syntax::edit::{line_ending, line_start};

/// Puts one clause for each constructor in the place of the clause that binds the variable at `offset`.
pub(crate) fn split_case(analysis: &Analysis, offset: u32) -> Option<Fix> {
    let (module, text, variable) = (
        analysis.parsed().module(),
        analysis.text(),
        analysis.occurrence_at(offset)?,
    );
    let (_, cases) = analysis
        .checked
        .as_ref()?
        .details
        .cases
        .iter()
        .find(|(span, _)| *span == variable.span)?;
    module
        .arenas
        .of::<Pat>()
        .iter()
        .find(|it| it.span == variable.span && matches!(it.kind, PatKind::Var { .. }))?;
    let clause = module
        .arenas
        .of::<Clause>()
        .iter()
        .find(|it| {
            module
                .nodes(it.patterns)
                .any(|pattern| pattern.span.contains(variable.span))
        })?
        .span;
    let before = &text[line_start(text, clause.start as usize)..clause.start as usize];
    let margin: String = before
        .char_indices()
        .map(|(at, c)| {
            if c == '\t' || c == '>' && at == 0 {
                c
            } else {
                ' '
            }
        })
        .collect();
    let name = if occurrences(analysis, variable.symbol.as_ref()?).count() > 1 {
        format!("{}@", variable.name)
    } else {
        String::new()
    };
    let (own, place) = (
        &text[clause.range()],
        Span::new(
            variable.span.start - clause.start,
            variable.span.end - clause.start,
        ),
    );
    let tokens = crate::syntax::tokens(own, &crate::syntax::options::Options::default());
    let copy = |case: &String| {
        let mut edits = vec![Edit::new(place, format!("{name}{case}"))];
        // Its first line is read as if it started in the first column, so only a clause that does can be realigned.
        edits.extend(if before.is_empty() {
            super::layout::realigned(own, &tokens, &edits)
        } else {
            Vec::new()
        });
        edits.sort_by_key(|edit| edit.span);
        Fix::new("", edits).apply(own)
    };
    let clauses = cases
        .iter()
        .map(copy)
        .collect::<Vec<String>>()
        .join(&format!("{}{margin}", line_ending(text)));
    let fix = Fix::new(
        format!("split {} into its cases", quoted(&variable.name)),
        [Edit::new(clause, clauses)],
    );
    let options = crate::syntax::options::Options::default()
        .all_extensions(true)
        .literate(analysis.parsed().settings.literate);
    let errors = |text: &str| {
        crate::syntax::parse_program_with(text, &options)
            .diagnostics()
            .len()
    };
    (errors(&fix.apply(text)) <= errors(text)).then_some(fix)
}
