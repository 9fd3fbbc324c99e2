//! The syntax of `.cabal` files: fields and sections, by indentation or with braces.

use super::{Item, Problems, Text};
use crate::diagnostic::words::quoted;
use crate::source::{Span, limits};

pub(super) fn items(text: &str, problems: &mut Problems) -> Vec<Item> {
    let mut reader = Reader {
        text,
        at: 0,
        indent: Some(0),
        problems,
    };
    reader.take_while(|c| c == '\u{feff}');
    let mut items = reader.block(0, 0);
    while !reader.rest().is_empty() {
        reader.problems.error(
            Span::of(reader.at..reader.at + 1),
            "this `}` closes nothing",
        );
        reader.step();
        items.append(&mut reader.block(0, 0));
    }
    items
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    /// The column, while only white space precedes it on its line.
    indent: Option<usize>,
    problems: &'a mut Problems,
}

fn is_space(character: char) -> bool {
    character != '\n' && character.is_whitespace()
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take_while(&mut self, holds: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.len() - rest.trim_start_matches(holds).len()];
        self.at += taken.len();
        taken
    }

    /// Passes one ASCII character.
    fn step(&mut self) {
        (self.at, self.indent) = (self.at + 1, None);
    }

    /// Skips white space and comments.
    fn skip_blank(&mut self) {
        loop {
            let spaces = self.take_while(is_space).chars().count();
            self.indent = self.indent.map(|indent| indent + spaces);
            if self.rest().starts_with("--") {
                self.take_while(|c| c != '\n');
            }
            if !self.rest().starts_with('\n') {
                return;
            }
            (self.at, self.indent) = (self.at + 1, Some(0));
        }
    }

    /// Reads up to the end of the line, or to the first of `stops`.
    fn line(&mut self, stops: &[char]) -> Text {
        self.take_while(is_space);
        let start = self.at;
        let text = self
            .take_while(|c| c != '\n' && !stops.contains(&c))
            .trim_end();
        self.indent = None;
        // An empty value stands before the whole of a CRLF.
        let start = start - usize::from(text.is_empty() && self.text[..start].ends_with('\r'));
        Text {
            text: text.to_owned(),
            span: Span::of(start..start + text.len()),
        }
    }

    /// Reads items up to a `}`, or to a line indented less than `least`.
    fn block(&mut self, least: usize, depth: usize) -> Vec<Item> {
        let mut items = Vec::new();
        if depth > limits::PACKAGE_DEPTH {
            let message = format!(
                "sections nest deeper than the limit of {}",
                limits::PACKAGE_DEPTH
            );
            self.problems.error(Span::at(self.at as u32), message);
            self.at = self.text.len();
        }
        loop {
            self.skip_blank();
            if self.rest().is_empty()
                || self.rest().starts_with('}')
                || self.indent.is_some_and(|it| it < least)
            {
                return items;
            }
            items.extend(self.item(least, depth));
        }
    }

    fn item(&mut self, least: usize, depth: usize) -> Option<Item> {
        let (start, indent) = (self.at, self.indent.take());
        let name = self
            .take_while(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '.' | '\''))
            .to_lowercase();
        let span = Span::of(start..self.at);
        if name.is_empty() {
            let line = self.line(&[]);
            let problem = format!(
                "expected a field, as in `name: value`, or a section, but found {}",
                quoted(&line.text)
            );
            self.problems.error(line.span, problem);
            // The lines that continue it are the same mistake.
            self.continuation(indent.unwrap_or(least));
            return None;
        }
        self.take_while(is_space);
        if self.rest().starts_with(':') {
            self.step();
            return Some(Item {
                name,
                span,
                value: self.value(indent),
                body: None,
            });
        }
        let mut argument = self.argument();
        if let Some(comment) = start_of_comment(&argument.text) {
            argument = Text {
                text: argument.text[..comment].trim_end().to_owned(),
                span: argument.span,
            };
            argument.span.end = argument.span.start + argument.text.len() as u32;
            self.line(&[]);
        }
        self.skip_blank();
        let body = match self.open_brace() {
            Some(open) => {
                let body = self.block(0, depth + 1);
                self.close_brace(open);
                body
            }
            None => self.block(indent.unwrap_or(least) + 1, depth + 1),
        };
        Some(Item {
            name,
            span,
            value: vec![argument],
            body: Some(body),
        })
    }

    /// Reads the argument of a section. A brace within parentheses is a set of versions.
    fn argument(&mut self) -> Text {
        let depth = std::cell::Cell::new(0);
        let start = self.at;
        let text = self.take_while(|c| {
            depth.set(depth.get() + i32::from(c == '(') - i32::from(c == ')'));
            c != '\n' && (depth.get() > 0 || !matches!(c, '{' | '}'))
        });
        Text {
            text: text.trim_end().to_owned(),
            span: Span::of(start..start + text.trim_end().len()),
        }
    }

    /// Reads the value of a field. One that does not begin its line stands between braces, and ends at the next.
    fn value(&mut self, indent: Option<usize>) -> Vec<Text> {
        let (at, column) = (self.at, self.indent);
        self.skip_blank();
        if !self.rest().starts_with('{') {
            (self.at, self.indent) = (at, column);
        }
        if let Some(open) = self.open_brace() {
            let mut lines = Vec::new();
            while !self.rest().is_empty() && !self.rest().starts_with('}') {
                lines.push(self.line(&['}']));
                self.skip_blank();
            }
            self.close_brace(open);
            return lines;
        }
        match indent {
            Some(indent) => [self.line(&[])]
                .into_iter()
                .chain(self.continuation(indent))
                .collect(),
            None => vec![self.line(&['}'])],
        }
    }

    fn continuation(&mut self, indent: usize) -> Vec<Text> {
        let lines = std::iter::from_fn(|| {
            self.skip_blank();
            (self.indent > Some(indent) && !self.rest().is_empty()).then(|| self.line(&[]))
        });
        lines.collect()
    }

    fn open_brace(&mut self) -> Option<Span> {
        let span = Span::of(self.at..self.at + 1);
        self.rest()
            .starts_with('{')
            .then(|| self.step())
            .map(|()| span)
    }

    fn close_brace(&mut self, open: Span) {
        if self.rest().is_empty() {
            self.problems.error(open, "this `{` is never closed")
        } else {
            self.step()
        }
    }
}

/// A `--` within a name, as in `flag(network--GT-3)`, starts no comment.
fn start_of_comment(argument: &str) -> Option<usize> {
    let is_in_name = |letter: char| letter.is_alphanumeric() || "-_.'".contains(letter);
    let mut dashes = argument.match_indices("--").map(|(offset, _)| offset);
    dashes.find(|&offset| !argument[..offset].ends_with(is_in_name))
}
