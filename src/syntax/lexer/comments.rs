//! Comments and pragmas.

use super::chars::is_in_name;
use super::{Kind, Lexer};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::UNCLOSED_COMMENT;
use crate::source::Span;
use crate::syntax::ast::CommentKind;

impl Lexer<'_> {
    pub(super) fn line_comment(&mut self) -> Option<Kind> {
        let rest = &self.text.as_bytes()[self.end..];
        let line = &rest[..memchr::memchr(b'\n', rest).unwrap_or(rest.len())];
        self.end += line.strip_suffix(b"\r").unwrap_or(line).len();
        self.comment(CommentKind::Line)
    }

    pub(super) fn block_comment(&mut self) -> Option<Kind> {
        if self.skip_nested() {
            self.comment(CommentKind::Block)
        } else {
            self.unclosed("comment", "-}")
        }
    }

    /// Moves to the end of the comment that the lexeme opens, and says whether it has one.
    fn skip_nested(&mut self) -> bool {
        let (mut depth, mut from) = (1_usize, self.start + 2);
        while let Some(found) = memchr::memchr2(b'{', b'}', &self.text.as_bytes()[from..]) {
            let at = from + found;
            if self.byte(at) == b'{' && self.byte(at + 1) == b'-' {
                (depth, from) = (depth + 1, at + 2);
                continue;
            }
            depth -= usize::from(self.byte(at) == b'}' && found > 0 && self.byte(at - 1) == b'-');
            from = at + 1;
            if depth == 0 {
                self.end = from;
                return self.count_columns(true);
            }
        }
        false
    }

    fn unclosed(&mut self, what: &str, closer: &str) -> Option<Kind> {
        let opener = Span::of(self.start..self.start + closer.len());
        self.report(|lexer| {
            let error = Diagnostic::error(
                UNCLOSED_COMMENT,
                opener,
                format!("this {what} is never closed"),
            )
            .caption("opened here")
            .hint(format!("add `{closer}` where it ends"));
            match lexer.text[opener.end as usize..]
                .find("{-")
                .filter(|_| what == "comment")
            {
                Some(inner) => {
                    let inner = opener.end + inner as u32;
                    error.label(
                        Span::new(inner, inner + 2),
                        "comments nest, so this needs a `-}` of its own",
                    )
                }
                None => error,
            }
        });
        self.end = self.text.len();
        Some(Kind::Invalid)
    }

    /// Reads on from `{-#`. A pragma that the grammar does not know is a comment.
    pub(super) fn pragma(&mut self) -> Option<Kind> {
        let kind = match self.pragma_word().as_str() {
            "INLINE" | "NOINLINE" | "NOTINLINE" => {
                self.with_modifier(Kind::InlinePragma, &["CONLIKE"])
            }
            "INLINABLE" | "INLINEABLE" | "OPAQUE" => Kind::InlinePragma,
            "SPECIALISE" | "SPECIALIZE" => {
                self.with_modifier(Kind::SpecialisePragma, &["INLINE", "NOINLINE", "NOTINLINE"])
            }
            "SOURCE" => Kind::SourcePragma,
            "RULES" => Kind::RulesPragma,
            "WARNING" | "DEPRECATED" => Kind::WarningPragma,
            "SCC" => Kind::SccPragma,
            "UNPACK" | "NOUNPACK" => Kind::UnpackPragma,
            "ANN" => Kind::AnnPragma,
            "MINIMAL" => Kind::MinimalPragma,
            "OVERLAPPABLE" | "OVERLAPPING" | "OVERLAPS" | "INCOHERENT" => Kind::OverlapPragma,
            "COMPLETE" => Kind::CompletePragma,
            _ if !self.skip_nested() => return self.unclosed("pragma", "#-}"),
            "CTYPE" => return Some(Kind::CTypePragma),
            _ => return self.comment(CommentKind::Pragma),
        };
        self.in_pragma =
            matches!(kind, Kind::RulesPragma | Kind::SpecialisePragma) || self.in_pragma;
        self.count_columns(Some(kind))
    }

    fn pragma_word(&mut self) -> String {
        self.take_while(char::is_whitespace);
        let start = self.end;
        self.take_while(is_in_name);
        self.text[start..self.end].to_ascii_uppercase()
    }

    fn with_modifier(&mut self, kind: Kind, modifiers: &[&str]) -> Kind {
        let end = self.end;
        if !modifiers.contains(&self.pragma_word().as_str()) {
            self.end = end;
        }
        kind
    }
}
