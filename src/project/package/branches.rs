//! Which fields of a component apply, once its common stanzas and conditionals are taken into account.

use super::describe::{Chosen, Describer, names_files};
use super::item::{field, words};
use super::{Item, Text, condition};
use crate::source::limits;

/// An `if` with its `elif`s and its `else`: whether each condition holds, and the body.
type Conditional<'a> = Vec<(bool, &'a [Item])>;

fn disables(items: &[Item]) -> bool {
    field(items, "buildable").is_some_and(|value| value.eq_ignore_ascii_case("false"))
}

impl<'a> Describer<'a> {
    /// Cabal puts the fields of a conditional after the plain ones, wherever it stands.
    pub(super) fn choose(&mut self, items: &'a [Item], chosen: &mut Chosen<'a>, depth: usize) {
        let mut conditionals = Vec::new();
        self.gather(items, chosen, &mut conditionals, depth);
        for branches in conditionals {
            let mut taken = branches.iter().position(|(holds, _)| *holds);
            // A component that is not built is read as it would be if it were.
            if taken.is_some_and(|position| disables(branches[position].1)) {
                (chosen.is_disabled, taken) =
                    (true, branches.iter().position(|(_, body)| !disables(body)));
            }
            for (position, (_, body)) in branches.into_iter().enumerate() {
                let before = chosen.fields.len();
                if Some(position) == taken {
                    self.choose(body, chosen, depth + 1);
                    let mut added = chosen.fields[before..].iter();
                    chosen.has_conditional_files |= added.any(|it| names_files(it));
                } else {
                    chosen.has_conditional_files |= body.iter().any(names_files);
                    chosen.untaken.push(body)
                }
            }
        }
    }

    fn gather(
        &mut self,
        items: &'a [Item],
        chosen: &mut Chosen<'a>,
        conditionals: &mut Vec<Conditional<'a>>,
        depth: usize,
    ) {
        chosen.is_disabled |= disables(items);
        let mut is_open = false;
        for item in items {
            if !self.spend(item) {
                return;
            }
            let follows_if = std::mem::take(&mut is_open);
            match (item.name.as_str(), &item.body) {
                _ if depth > limits::PACKAGE_DEPTH => {
                    self.budget = 0;
                    return self.problems.error(
                        item.span,
                        format!(
                            "imports nest deeper than the limit of {}",
                            limits::PACKAGE_DEPTH
                        ),
                    );
                }
                ("import", None) => {
                    for (name, span) in words(item) {
                        match self.commons.get(name.as_str()) {
                            Some(common) => self.gather(common, chosen, conditionals, depth + 1),
                            None => self.problems.error(
                                span,
                                format!("no `common {name}` stands above this import"),
                            ),
                        }
                    }
                }
                (_, None) => chosen.fields.push(item),
                (name @ ("elif" | "else"), _) if !follows_if => self
                    .problems
                    .error(item.span, format!("this `{name}` has no `if`")),
                (name @ ("if" | "elif" | "else"), Some(body)) => {
                    let holds = name == "else"
                        || item
                            .value
                            .first()
                            .is_some_and(|condition| self.holds(condition));
                    conditionals.extend((name == "if").then(Vec::new));
                    conditionals
                        .last_mut()
                        .into_iter()
                        .for_each(|branches| branches.push((holds, body)));
                    is_open = name != "else";
                }
                _ => self.unknown_section(item),
            }
        }
    }

    fn holds(&mut self, condition: &Text) -> bool {
        condition::holds(condition, &self.flags, self.around.ghc).unwrap_or_else(
            |(span, problem)| {
                self.problems.error(span, problem);
                false
            },
        )
    }
}
