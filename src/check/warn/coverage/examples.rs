//! The cases that are missing, written as patterns.

use super::values::{State, Tag, Value};
use super::{Checker, Owner, Warner, warning};
use crate::check::scope::Lookup;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{Entity, Space, built_in};
use crate::source::{Span, deep};
use crate::syntax::ast::{Clause, List, is_operator};
use crate::syntax::edit::lines_after;

/// How many missing cases are worked out, and how many of them a message lists.
const FOUND: usize = 100;
const LISTED: usize = 4;

/// A pattern for each subject of a match, with any parentheses that it needs to be an argument.
type Example = Vec<String>;

impl<'a> Checker<'_, '_, 'a> {
    /// Some cases that really may occur.
    pub(super) fn examples(&mut self, subjects: &[Value], uncovered: &[State]) -> Vec<Example> {
        let mut found: Vec<Example> = Vec::new();
        for &state in uncovered {
            let mut seen = rustc_hash::FxHashSet::default();
            let open: Vec<Value> = self
                .values
                .facts(state)
                .filter(|fact| !fact.holds && seen.insert(fact.value))
                .map(|fact| fact.value)
                .collect();
            if found.len() >= FOUND || self.fuel == 0 {
                break;
            } else if self.equalities(state).is_some()
                && open.into_iter().all(|value| {
                    self.remaining(state, value)
                        .is_none_or(|left| !left.is_empty())
                })
            {
                found.extend(
                    self.rows(state, subjects)
                        .into_iter()
                        .filter(|row| !found.contains(row))
                        .collect::<Vec<Example>>(),
                );
            }
        }
        found
    }

    fn rows(&mut self, state: State, values: &[Value]) -> Vec<Example> {
        values
            .iter()
            .fold(vec![Vec::new()], |rows: Vec<Example>, &value| {
                let own = deep(|| self.shapes(state, value));
                rows.iter()
                    .flat_map(|row| {
                        own.iter()
                            .map(|last| [&row[..], std::slice::from_ref(last)].concat())
                    })
                    .take(FOUND)
                    .collect()
            })
    }

    fn shapes(&mut self, state: State, value: Value) -> Vec<String> {
        self.fuel = self.fuel.saturating_sub(8);
        let known = self
            .values
            .about(state, value)
            .find(|fact| fact.holds && self.fuel > 0)
            .map(|fact| fact.head);
        let arity = |entity: &Entity| entity.arguments().map_or(0, <[_]>::len);
        match known {
            Some(head @ Tag::Constructor(entity)) => {
                let fields: Vec<Value> = (0..arity(entity))
                    .map(|position| self.values.field(value, head, position))
                    .collect();
                self.rows(state, &fields)
                    .iter()
                    .map(|fields| self.written(entity, fields))
                    .collect()
            }
            Some(Tag::Literal(text)) => {
                vec![if text.starts_with('-') {
                    format!("({text})")
                } else {
                    text.to_owned()
                }]
            }
            Some(Tag::Letter(letter)) => vec![if letter == "'" {
                "'\\''".to_owned()
            } else {
                format!("'{letter}'")
            }],
            None => match self.remaining(state, value) {
                Some(left) => left
                    .into_iter()
                    .map(|entity| self.written(entity, &vec!["_".to_owned(); arity(entity)]))
                    .collect(),
                None => vec!["_".to_owned()],
            },
        }
    }

    fn written(&self, entity: &Entity, fields: &[String]) -> String {
        let (scope, own) = (self.warner.scope, &*entity.name);
        let spellings = [own.to_owned()].into_iter().chain(
            scope
                .sources
                .iter()
                .map(|source| format!("{}.{own}", source.alias)),
        );
        let is_it = |name: &String| matches!(scope.search(Space::Value, name), Lookup::Found(entry) if entry.id == entity.id);
        let name = spellings
            .filter(|_| entity.id.module != built_in::MODULE)
            .find(is_it)
            .unwrap_or_else(|| own.to_owned());
        match fields {
            [] => name,
            [first, rest] if entity.id == built_in::CONS => match rest.strip_prefix('[') {
                Some("]") => format!("[{first}]"),
                Some(others) => format!("[{first}, {others}"),
                None => format!(
                    "({first} : {})",
                    rest.strip_prefix('(')
                        .and_then(|it| it.strip_suffix(')'))
                        .unwrap_or(rest)
                ),
            },
            _ if built_in::shape(entity.id).is_some() => {
                let mark = if own.contains('#') { "#" } else { "" };
                format!(
                    "({mark}{}{mark})",
                    fields
                        .iter()
                        .map(|field| bare(field))
                        .collect::<Vec<&str>>()
                        .join(", ")
                )
            }
            [left, right] if is_operator(own) => format!("({left} {name} {right})"),
            _ => format!("({name} {})", fields.join(" ")),
        }
    }
}

/// A pattern without the parentheses that only an argument needs.
pub(super) fn bare(pattern: &str) -> &str {
    let mut depth = 0;
    let is_tuple = pattern.chars().any(|c| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth == 1 && c == ','
    });
    pattern
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .filter(|inner| !is_tuple && !inner.is_empty())
        .unwrap_or(pattern)
}

pub(super) fn report(
    warner: &Warner<'_, '_>,
    kind: Warning,
    owner: Owner<'_>,
    span: Span,
    clauses: Option<List<Clause>>,
    examples: &[Example],
) -> Diagnostic {
    let module = warner.module;
    let row = |example: &Example| match (owner, &example[..]) {
        (Owner::Function(name), _) if is_operator(name) => {
            format!("({name}) {}", example.join(" "))
        }
        (Owner::Function(name), _) => format!("{name} {}", example.join(" ")),
        (_, [only]) => bare(only).to_owned(),
        _ => example.join(" "),
    };
    let subject = match owner {
        Owner::Function(name) => quoted(name),
        Owner::Case => "this `case`".to_owned(),
        Owner::Lambda => "this lambda".to_owned(),
        Owner::Binding => "this pattern".to_owned(),
        Owner::Guards => "this".to_owned(),
    };
    let cases: Vec<String> = examples
        .iter()
        .take(LISTED)
        .map(|example| quoted(&row(example)))
        .collect();
    let message = match examples {
        [only] if only.iter().all(|pattern| pattern == "_") => {
            format!("{subject} has no case for the values that fail all its patterns and guards")
        }
        _ => format!(
            "{subject} has no case for {}{}",
            cases.join(", "),
            if examples.len() > LISTED {
                " and others"
            } else {
                ""
            }
        ),
    };
    let first_line = warner
        .text(span)
        .lines()
        .next()
        .unwrap_or_default()
        .trim_end();
    let found = warning(
        kind,
        Span::new(span.start, span.start + first_line.len() as u32),
        message,
    );
    // A constructor that is not in scope cannot be matched.
    let is_known = |word: &str| {
        !word.starts_with(char::is_uppercase)
            || matches!(warner.scope.search(Space::Value, word), Lookup::Found(_))
    };
    let is_writable = examples.len() < FOUND
        && examples
            .iter()
            .flatten()
            .all(|it| !it.is_empty() && it.split([' ', '(', ')', '[', ']', ',']).all(is_known));
    let fix = clauses
        .zip(warner.placeholder())
        .filter(|_| is_writable && !examples[0].is_empty() && !warner.text(span).ends_with('}'))
        .and_then(|(clauses, stub)| {
            let (first, last) = (
                module.nodes(clauses).next()?.span,
                module.nodes(clauses).last()?.span,
            );
            let sign = if matches!(owner, Owner::Function(_)) {
                "="
            } else {
                "->"
            };
            lines_after(
                warner.text,
                first,
                last,
                &Vec::from_iter(
                    examples
                        .iter()
                        .map(|example| format!("{} {sign} {stub}", row(example))),
                ),
            )
        });
    fix.into_iter().fold(found, |found, edit| {
        found.fix("add the missing cases", [edit])
    })
}
