//! The trees that a text with conditionals has, one for each choice of branches.

use super::tree;
use crate::format::regions::Choice;
use crate::format::style::Style;
use crate::syntax::extensions::Extensions;
use crate::syntax::written::Written;

pub(in crate::format) struct Branches<'a> {
    extensions: Extensions,
    style: &'a Style,
    /// Those that parse. Without CPP there is no choice, and the text is taken whole.
    trees: Vec<(Option<Choice>, u128)>,
}

impl<'a> Branches<'a> {
    /// A choice that does not parse is taken for one that no build makes.
    pub(in crate::format) fn new(
        text: &str,
        choices: Option<Vec<Choice>>,
        extensions: Extensions,
        style: &'a Style,
    ) -> Branches<'a> {
        let mut branches = Branches {
            extensions,
            style,
            trees: Vec::new(),
        };
        let choices: Vec<Option<Choice>> = match choices {
            Some(choices) => choices.into_iter().map(Some).collect(),
            None => vec![None],
        };
        for choice in choices {
            if let Some(tree) = branches.tree(text, choice.as_ref()) {
                branches.trees.push((choice, tree));
            }
        }
        branches
    }

    fn tree(&self, text: &str, choice: Option<&Choice>) -> Option<u128> {
        let written = match choice {
            Some(choice) => Written::parse(&choice.text(text), self.extensions)?,
            None => Written::parse(text, self.extensions)?,
        };
        Some(tree::digest(&written.module, self.style))
    }

    pub(in crate::format) fn is_empty(&self) -> bool {
        self.trees.is_empty()
    }

    /// Whether each line of the text is in one of the trees. A branch that only parses once its
    /// macros are expanded is in none, and nothing is known of what it needs of the lines around it.
    pub(in crate::format) fn cover(&self, text: &str) -> bool {
        let mut is_covered: Vec<bool> = text.lines().map(|it| it.trim().is_empty()).collect();
        for (choice, _) in &self.trees {
            let Some(choice) = choice else { return true };
            for (is_covered, (_, is_taken)) in is_covered.iter_mut().zip(choice.lines(text)) {
                *is_covered |= is_taken;
            }
        }
        !is_covered.contains(&false)
    }

    /// Whether a text with the same directives has the same trees.
    pub(in crate::format) fn are_kept_in(&self, text: &str) -> bool {
        let mut trees = self.trees.iter();
        trees.all(|(choice, tree)| self.tree(text, choice.as_ref()) == Some(*tree))
    }
}
