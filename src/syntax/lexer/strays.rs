//! Characters beyond ASCII, and those that do not belong in a program.

use super::chars::{Class, class};
use super::{Detail, Kind, Lexer};
use crate::diagnostic::codes::syntax::{
    CURLY_QUOTE, INVALID_ENCODING, INVALID_PATTERN, INVISIBLE_CHARACTER, UNEXPECTED_CHARACTER,
};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::source::decode::UNDECODABLE;
use crate::syntax::extensions::{Extension, extension_required};
use unicode_general_category::{GeneralCategory, get_general_category};

impl Lexer<'_> {
    /// Reads on from a character that logos does not know.
    #[cold]
    pub(super) fn other_character(&mut self) -> Option<Kind> {
        let c = self.text[self.start..].chars().next()?;
        self.end = self.start + c.len_utf8();
        let kind = match class(c) {
            Class::Upper => return Some(self.qualified_name()),
            Class::Symbol => return Some(self.unicode_symbol()),
            Class::Space => None,
            Class::Lower => {
                self.extend_name();
                Some(Kind::Var)
            }
            Class::Inner | Class::Other => self.unicode_bracket(c).or_else(|| Some(self.stray(c))),
        };
        self.count_columns(kind)
    }

    fn stray(&mut self, c: char) -> Kind {
        match c {
            '“' | '”' | '„' => return self.curly_quotes(['”', '“', '"'], "\"", Kind::String),
            '‘' | '’' => return self.curly_quotes(['’', '‘', '\''], "'", Kind::Literal),
            _ => self.take_while(|next| next == c),
        }
        self.report(|lexer| match c {
            UNDECODABLE => undecoded(lexer.span()),
            '⟦' | '⟧' | '⦇' | '⦈' => {
                let other = if matches!(c, '⟦' | '⟧') {
                    Extension::TemplateHaskellQuotes
                } else {
                    Extension::Arrows
                };
                let missing = if lexer.has(other) {
                    Extension::UnicodeSyntax
                } else {
                    other
                };
                extension_required(missing, lexer.span(), &format!("`{c}`"))
            }
            _ if get_general_category(c) == GeneralCategory::Format => Diagnostic::error(
                INVISIBLE_CHARACTER,
                lexer.span(),
                format!("there is an invisible character here, {}", code(c)),
            )
            .fix("remove it", [Edit::new(lexer.span(), "")]),
            _ if c.is_control() => Diagnostic::error(
                UNEXPECTED_CHARACTER,
                lexer.span(),
                format!(
                    "the control character {} cannot stand in a program",
                    code(c)
                ),
            ),
            _ => Diagnostic::error(
                UNEXPECTED_CHARACTER,
                lexer.span(),
                format!("`{c}` ({}) cannot start a name or an operator", code(c)),
            ),
        });
        Kind::Invalid
    }

    /// Reads a literal that a word processor has put in curly quotes.
    fn curly_quotes(&mut self, closers: [char; 3], straight: &str, kind: Kind) -> Kind {
        let opener = self.span();
        // Only a short look ahead, so that a line full of these stays linear.
        let mut line = self
            .rest()
            .char_indices()
            .take(500)
            .take_while(|&(_, c)| c != '\n');
        let closer = line
            .find(|(_, c)| closers.contains(c))
            .map(|(at, c)| Span::of(self.end + at..self.end + at + c.len_utf8()));
        self.end = closer.map_or(self.end, |closer| closer.end as usize);
        self.report(|lexer| {
            let edits = [Some(opener), closer]
                .into_iter()
                .flatten()
                .map(|span| Edit::new(span, straight));
            Diagnostic::error(
                CURLY_QUOTE,
                lexer.span(),
                "Haskell needs straight quotes, and these are curly",
            )
            .fix(format!("write `{straight}` instead"), edits)
        });
        if kind == Kind::Literal {
            self.detail = Detail::Char;
        }
        if closer.is_some() && kind == Kind::String {
            kind
        } else {
            Kind::Invalid
        }
    }

    /// Reports the control character that comes next in a string or character literal, and moves past it.
    pub(super) fn control_in_literal(&mut self, c: char) {
        let span = Span::of(self.end..self.end + c.len_utf8());
        self.end = span.end as usize;
        self.report(|lexer| {
            let (what, escape) = match c {
                UNDECODABLE => return undecoded(span),
                '\t' => ("a tab".to_owned(), "\\t".to_owned()),
                _ => {
                    let end = if lexer.byte(lexer.end).is_ascii_digit() {
                        "\\&"
                    } else {
                        ""
                    };
                    (
                        format!("the control character {}", code(c)),
                        format!("\\{}{end}", u32::from(c)),
                    )
                }
            };
            Diagnostic::error(
                UNEXPECTED_CHARACTER,
                span,
                format!("{what} cannot stand in a literal as it is"),
            )
            .fix(
                format!("write `{escape}` instead"),
                [Edit::new(span, escape.as_str())],
            )
        });
    }

    pub(super) fn space_after_at(&self) -> Diagnostic {
        let space = self.rest().len() - self.rest().trim_start_matches(' ').len();
        let error = Diagnostic::error(
            INVALID_PATTERN,
            self.span(),
            "the `@` of an as-pattern must touch the pattern after it",
        );
        if space == 0 {
            error
        } else {
            error.fix(
                "remove the space",
                [Edit::new(Span::of(self.end..self.end + space), "")],
            )
        }
    }
}

fn code(c: char) -> String {
    format!("U+{:04X}", u32::from(c))
}

fn undecoded(span: Span) -> Diagnostic {
    Diagnostic::error(
        INVALID_ENCODING,
        span,
        "this is not valid UTF-8: the file seems to be in Latin-1 or Windows-1252",
    )
    .hint("save the file as UTF-8; only comments may hold other bytes")
}
