//! Hamlet: HTML whose nesting is its indentation, with commands that start with `$`.

use super::interpolated::{Marks, SHAKESPEARE};
use super::reader::Reader;
use crate::syntax::ast::{Branching, Expr, Hole, Id, Part, Pat};
use std::iter::Peekable;

const MARKS: Marks = Marks {
    message: Some('_'),
    ..SHAKESPEARE
};

/// What ends the value of `.class` or `#id`, and that of an attribute, if it is not in quotes.
const AFTER_CLASS: &str = "#. \t\r\n>";
const AFTER_ATTRIBUTE: &str = " \t\r\n>";

/// `pattern <- subject`
type Binding = (Id<Pat>, Id<Expr>);

enum Line {
    /// Text, or a tag with the text after it.
    Content(Vec<Part>),
    If(Id<Expr>),
    ElseIf(Id<Expr>),
    Else,
    Maybe(Binding),
    Nothing,
    Forall(Binding),
    With(Vec<Binding>),
    Case(Id<Expr>),
    Of(Id<Pat>),
}

/// The lines that are left, each with its indentation.
type Lines = Peekable<std::vec::IntoIter<(usize, Line)>>;

/// A line, and those that are indented under it.
struct Nest {
    line: Line,
    under: Vec<Nest>,
}

impl Reader<'_> {
    pub(super) fn hamlet(&mut self) -> Option<Vec<Part>> {
        let mut lines = Vec::new();
        while !self.is_done() {
            let indentation = self.take_while(|it| it == ' ').len();
            match self.line()? {
                Line::Content(parts) if parts.is_empty() => {}
                line => lines.push((indentation, line)),
            }
            self.blanks();
            self.take("\r");
            if !self.is_done() {
                self.expect("\n")?;
            }
        }
        let nests = self.nests(&mut lines.into_iter().peekable(), 0)?;
        parts_of(nests)
    }

    /// The lines that come next and are indented at least to `margin`.
    fn nests(&mut self, lines: &mut Lines, margin: usize) -> Option<Vec<Nest>> {
        let mut found = Vec::new();
        while let Some((indentation, line)) = lines.next_if(|(own, _)| *own >= margin) {
            let under = self.nested(|this| this.nests(lines, indentation + 1))?;
            found.push(Nest { line, under });
        }
        Some(found)
    }

    fn rest_of_line(&mut self) {
        self.take_while(|it| !matches!(it, '\r' | '\n'));
    }

    fn line(&mut self) -> Option<Line> {
        let mut parts = Vec::new();
        let is_setting = self
            .rest()
            .trim_start_matches([' ', '\t'])
            .starts_with("$newline ");
        if is_setting || self.take("$#") {
            self.rest_of_line();
        } else if self.take("$doctype ") {
            self.rest_of_line();
            parts.push(Part::Text);
        } else if self.take("$") {
            return self.command();
        } else if self.rest().starts_with("<!") {
            self.comment_or_declaration()?;
            parts.push(Part::Text);
        } else if self.take("\t") {
            return self.refuse(
                self.at - 1,
                "Hamlet does not allow a tab in the indentation of a line",
            );
        } else {
            if self.take("\\") {
                parts.push(Part::Text);
            } else if self.take("<") {
                self.tag(&mut parts)?;
            }
            self.content(MARKS, "\r\n", &mut parts)?;
        }
        Some(Line::Content(parts))
    }

    /// Nothing is interpolated on such a line. A comment may go on over more lines.
    fn comment_or_declaration(&mut self) -> Option<()> {
        if !self.rest().starts_with("<!--") || self.rest().starts_with("<!--#") {
            self.rest_of_line();
        }
        while !matches!(self.peek(), None | Some('\r' | '\n')) {
            if self.take("<!--") {
                self.skip_past("-->")?;
            } else {
                self.advance();
            }
        }
        Some(())
    }

    fn command(&mut self) -> Option<Line> {
        Some(match self.take_while(|it| it.is_ascii_lowercase()) {
            "if" => Line::If(self.simple_expression()?),
            "elseif" => Line::ElseIf(self.simple_expression()?),
            "else" => Line::Else,
            "maybe" => Line::Maybe(self.binding()?),
            "nothing" => Line::Nothing,
            "forall" => Line::Forall(self.binding()?),
            "with" => {
                let mut bindings = vec![self.binding()?];
                while self.take(",") {
                    bindings.push(self.binding()?);
                }
                // Each one nests the rest.
                (bindings.len() <= MOST_BINDINGS).then_some(Line::With(bindings))?
            }
            "case" => Line::Case(self.simple_expression()?),
            "of" => Line::Of(self.pattern()?),
            _ => return None,
        })
    }

    fn binding(&mut self) -> Option<Binding> {
        let pattern = self.pattern()?;
        self.expect("<-")?;
        Some((pattern, self.simple_expression()?))
    }

    /// What follows a `<`, up to and with its `>`.
    fn tag(&mut self, parts: &mut Vec<Part>) -> Option<()> {
        parts.push(Part::Text);
        let start = self.at - 1;
        if self
            .take_while(|it| !" \t.#\r\n!>".contains(it))
            .starts_with('/')
        {
            self.take(">");
            return self.refuse(
                start,
                "Hamlet has no closing tags: a tag ends where its indentation does",
            );
        }
        loop {
            self.white_space();
            if self.take(">") {
                return Some(());
            } else if self.take("*") {
                parts.push(Part::Hole(Hole::Attributes, self.braced_expression()?));
            } else if self.take(":") {
                let condition = self.simple_expression()?;
                self.expect(":")?;
                let mut body = Vec::new();
                self.attribute(&mut body)?;
                parts.push(Part::If(vec![(condition, body)], Vec::new()));
            } else {
                self.attribute(parts)?;
            }
        }
    }

    /// `.class`, `#id`, `name` or `name=value`
    fn attribute(&mut self, parts: &mut Vec<Part>) -> Option<()> {
        let stops = if self.take(".") || self.take("#") {
            AFTER_CLASS
        } else if self.take_while(|it| !" \t=\r\n><".contains(it)).is_empty() {
            return None;
        } else if self.take("=") {
            AFTER_ATTRIBUTE
        } else {
            return Some(());
        };
        if self.take("\"") {
            self.content(MARKS, "\"", parts)?;
            return self.expect("\"");
        }
        self.content(MARKS, stops, parts)
    }
}

/// How many bindings one `$with` may have.
const MOST_BINDINGS: usize = 30;

fn parts_of(nests: Vec<Nest>) -> Option<Vec<Part>> {
    let mut parts = Vec::new();
    let mut nests = nests.into_iter().peekable();
    while let Some(Nest { line, under }) = nests.next() {
        let mut sequel = |is_wanted: fn(&Line) -> bool| nests.next_if(|it| is_wanted(&it.line));
        match line {
            Line::Content(own) => parts.extend(own.into_iter().chain(parts_of(under)?)),
            Line::If(condition) => {
                let mut branches = vec![(condition, parts_of(under)?)];
                while let Some(Nest {
                    line: Line::ElseIf(condition),
                    under,
                }) = sequel(|line| matches!(line, Line::ElseIf(_)))
                {
                    branches.push((condition, parts_of(under)?));
                }
                let otherwise = sequel(|line| matches!(line, Line::Else));
                parts.push(Part::If(branches, parts_under(otherwise)?));
            }
            Line::Maybe((pattern, subject)) => {
                let otherwise = parts_under(sequel(|line| matches!(line, Line::Nothing)))?;
                parts.push(Part::Maybe(subject, branching(pattern, under)?, otherwise));
            }
            Line::Forall((pattern, subject)) => {
                parts.push(Part::Each(subject, branching(pattern, under)?));
            }
            Line::With(bindings) => {
                let mut body = parts_of(under)?;
                for (pattern, subject) in bindings.into_iter().rev() {
                    body = vec![Part::Match(subject, vec![Branching { pattern, body }])];
                }
                parts.extend(body);
            }
            Line::Case(subject) => {
                let alternative = |nest: Nest| match nest.line {
                    Line::Of(pattern) => branching(pattern, nest.under),
                    _ => None,
                };
                let branches = under.into_iter().map(alternative).collect::<Option<_>>()?;
                parts.push(Part::Match(subject, branches));
            }
            Line::ElseIf(_) | Line::Else | Line::Nothing | Line::Of(_) => return None,
        }
    }
    Some(parts)
}

fn parts_under(nest: Option<Nest>) -> Option<Vec<Part>> {
    parts_of(nest.map(|it| it.under).unwrap_or_default())
}

fn branching(pattern: Id<Pat>, under: Vec<Nest>) -> Option<Branching> {
    let body = parts_of(under)?;
    Some(Branching { pattern, body })
}
