//! The patterns of Hamlet's `$forall`, `$maybe`, `$with` and `$of`.

use super::reader::{Reader, is_in_word};
use crate::syntax::ast::{FieldPat, Id, List, Name, Pat, PatKind, is_constructor};

impl Reader<'_> {
    /// A pattern, and the blanks around it.
    pub(super) fn pattern(&mut self) -> Option<Id<Pat>> {
        self.blanks();
        let start = self.at;
        let mut pattern = self.pattern_atom()?;
        if let PatKind::Con { name, .. } = self.module[pattern].kind {
            let mut arguments = Vec::new();
            while self.is_pattern_next() {
                arguments.push(self.pattern_atom()?);
            }
            let arguments = self.list(&arguments);
            pattern = self.pattern_from(start, PatKind::Con { name, arguments });
        }
        self.blanks();
        Some(pattern)
    }

    /// Whether a pattern follows. If so, the blanks before it are passed.
    fn is_pattern_next(&mut self) -> bool {
        let next = self.rest().trim_start_matches(' ');
        let is_next = next.starts_with(|it| is_in_word(it) || matches!(it, '(' | '['));
        if is_next {
            self.blanks();
        }
        is_next
    }

    /// Passes a sign that comes next, and the blanks around it.
    fn take_sign(&mut self, sign: &str) -> bool {
        let is_next = self.rest().trim_start_matches(' ').starts_with(sign);
        if is_next {
            self.blanks();
            self.take(sign);
            self.blanks();
        }
        is_next
    }

    fn pattern_atom(&mut self) -> Option<Id<Pat>> {
        let start = self.at;
        let kind = if self.take("()") || self.take("[]") || self.take("(:)") {
            let mut name = self.name_from(start);
            if self.text[..self.at].ends_with("(:)") {
                name.text.0.start += 1;
                name.text.0.end -= 1;
            }
            let arguments = List::EMPTY;
            PatKind::Con { name, arguments }
        } else if self.take("(") {
            match self.separated(")", Self::pattern)?[..] {
                [inner] => PatKind::Paren { inner },
                ref items => PatKind::Tuple {
                    items: self.list(items),
                    unboxed: false,
                },
            }
        } else if self.take("[") {
            let items = self.separated("]", Self::pattern)?;
            let items = self.list(&items);
            PatKind::List { items }
        } else if self.peek()?.is_ascii_digit() {
            PatKind::Literal {
                negated: false,
                literal: self.literal()?,
            }
        } else {
            self.named_pattern()?
        };
        Some(self.pattern_from(start, kind))
    }

    fn named_pattern(&mut self) -> Option<PatKind> {
        let start = self.at;
        if !self.qualified_word() {
            return None;
        }
        let name = self.name_from(start);
        let word = &self.text[start..self.at];
        Some(match word {
            "_" => PatKind::Wildcard,
            _ if is_constructor(word) && self.take_sign("{") => self.record_pattern(name)?,
            _ if is_constructor(word) => PatKind::Con {
                name,
                arguments: List::EMPTY,
            },
            _ if word.contains('.') => return None,
            _ if self.take_sign("@") => PatKind::As {
                name,
                inner: self.nested(Self::pattern_atom)?,
            },
            _ => PatKind::Var { name },
        })
    }

    /// What follows the `{` of `Person {name, age = years, ..}`.
    fn record_pattern(&mut self, name: Name) -> Option<PatKind> {
        let written = self.separated("}", Self::field_pattern)?;
        let fields: Vec<Id<FieldPat>> = written.iter().copied().flatten().collect();
        Some(PatKind::Record {
            name,
            fields: self.list(&fields),
            wildcard: fields.len() < written.len(),
        })
    }

    /// A field, or nothing for the `..`.
    fn field_pattern(&mut self) -> Option<Option<Id<FieldPat>>> {
        if self.take_sign("..") {
            return Some(None);
        }
        self.blanks();
        let start = self.at;
        if !self.qualified_word() {
            return None;
        }
        let name = self.name_from(start);
        let pattern = match self.take_sign("=") {
            true => Some(self.pattern()?),
            false => None,
        };
        let span = self.span_from(start);
        self.blanks();
        Some(Some(self.module.add(FieldPat {
            span,
            name,
            pattern,
        })))
    }
}
