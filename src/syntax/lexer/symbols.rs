//! Operators and brackets, where white space and extensions decide much.

use super::chars::{Class, first_class, is_in_name, is_symbol};
use super::{Kind, Lexer};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::UNCLOSED_QUASI_QUOTE;
use crate::source::Span;
use crate::syntax::extensions::Extension;

impl Lexer<'_> {
    #[inline]
    pub(super) fn symbol(&mut self) -> Option<Kind> {
        if self.byte(self.end) >= 0x80 && first_class(self.rest()) == Class::Symbol {
            return Some(self.unicode_symbol());
        }
        Some(match self.lexeme() {
            b"=" => Kind::Equals,
            b"->" => Kind::Arrow,
            b"::" => Kind::DoubleColon,
            b"<-" => Kind::LeftArrow,
            b"=>" => Kind::FatArrow,
            b"\\" => Kind::Backslash,
            b".." => Kind::DotDot,
            [b':', ..] => Kind::ConSym,
            [b'-', b'-', rest @ ..] if rest.iter().all(|&byte| byte == b'-') => {
                return self.line_comment();
            }
            [b'#', ..] => return self.hash_symbol(),
            _ => self.sensitive_symbol(),
        })
    }

    fn sensitive_symbol(&mut self) -> Kind {
        match self.lexeme() {
            b"|" if self.take("]") => Kind::CloseQuote,
            b"||" if self.take("]") => Kind::CloseTypedQuote,
            b"|" if self.has(Extension::Arrows) && self.take(")") => Kind::CloseBanana,
            b"|" => Kind::Bar,
            b"$" | b"$$" if self.has(Extension::TemplateHaskellQuotes) && self.is_prefix() => {
                Kind::Dollar
            }
            b"." if self.has(Extension::OverloadedRecordDot) && self.opener_follows() => {
                if self.closer_precedes() {
                    Kind::TightDot
                } else {
                    Kind::PrefixDot
                }
            }
            b"." => Kind::Dot,
            b"-" => self.minus(),
            b"*" if self.has(Extension::StarIsType) => Kind::Star,
            b"!" if self.is_prefix() => Kind::Bang,
            b"~" if self.is_prefix() => Kind::Tilde,
            b"@" if self.is_prefix() => Kind::TypeAt,
            b"@" if self.closer_precedes() => self.as_sign(),
            b"%" if self.has(Extension::LinearTypes) && self.is_prefix() => Kind::Percent,
            b"-<" | b">-" | b"-<<" | b">>-" if self.has(Extension::Arrows) => Kind::ArrowTail,
            b"?" if self.has(Extension::ImplicitParams)
                && first_class(self.rest()) == Class::Lower =>
            {
                self.take_while(is_in_name);
                self.count_columns(Kind::ImplicitParameter)
            }
            _ => Kind::VarSym,
        }
    }

    fn minus(&mut self) -> Kind {
        if let Some(number) = self.negative_number() {
            return number;
        }
        match self.has(Extension::LexicalNegation) {
            true if self.is_prefix() => Kind::PrefixMinus,
            true => Kind::VarSym,
            false => Kind::Minus,
        }
    }

    fn as_sign(&mut self) -> Kind {
        if self.opener_follows() {
            return Kind::AsAt;
        }
        self.report(Lexer::space_after_at);
        Kind::Invalid
    }

    fn hash_symbol(&mut self) -> Option<Kind> {
        if self.is_directive() {
            return self.line_comment();
        }
        let alone = self.lexeme() == b"#";
        Some(if self.lexeme() == b"#-" && self.take("}") {
            self.in_pragma = false;
            Kind::ClosePragma
        } else if alone && self.has_unboxed() && self.take(")") {
            Kind::CloseUnboxed
        } else if alone && self.has(Extension::OverloadedLabels) {
            self.label()
        } else {
            Kind::VarSym
        })
    }

    /// Whether this line is `#!…` or a line marker, which GHC skips even without CPP.
    fn is_directive(&self) -> bool {
        let line = &self.text[self.start + 1..];
        let marker = line.strip_prefix("line").unwrap_or(line).strip_prefix(' ');
        self.starts_line
            && (self.start as u32).wrapping_sub(self.origin) == 1
            && (line.starts_with('!')
                || line.starts_with("pragma")
                || marker.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())))
    }

    fn label(&mut self) -> Kind {
        if self.take("\"") {
            return if self.string() == Kind::Invalid {
                Kind::Invalid
            } else {
                Kind::Label
            };
        }
        self.take_while(is_in_name);
        if self.lexeme() == b"#" {
            Kind::VarSym
        } else {
            self.count_columns(Kind::Label)
        }
    }

    /// Finishes an operator that has a character beyond ASCII.
    #[cold]
    pub(super) fn unicode_symbol(&mut self) -> Kind {
        self.take_while(is_symbol);
        let kind = match &self.text[self.start..self.end] {
            symbol if symbol.starts_with(':') => Kind::ConSym,
            _ if !self.has(Extension::UnicodeSyntax) => Kind::VarSym,
            "∷" => Kind::DoubleColon,
            "⇒" => Kind::FatArrow,
            "→" => Kind::Arrow,
            "←" => Kind::LeftArrow,
            "⊸" => Kind::Lollipop,
            "∀" => self.forall(),
            "★" if self.has(Extension::StarIsType) => Kind::Star,
            "⤙" | "⤚" | "⤛" | "⤜" if self.has(Extension::Arrows) => Kind::ArrowTail,
            _ => Kind::VarSym,
        };
        self.count_columns(kind)
    }

    pub(super) fn unicode_bracket(&self, bracket: char) -> Option<Kind> {
        let (kind, extension) = match bracket {
            '⟦' => (Kind::OpenQuote, Extension::TemplateHaskellQuotes),
            '⟧' => (Kind::CloseQuote, Extension::TemplateHaskellQuotes),
            '⦇' => (Kind::OpenBanana, Extension::Arrows),
            '⦈' => (Kind::CloseBanana, Extension::Arrows),
            _ => return None,
        };
        (self.has(Extension::UnicodeSyntax) && self.has(extension)).then_some(kind)
    }

    #[inline]
    pub(super) fn open_paren(&mut self) -> Kind {
        match self.byte(self.end) {
            b'#' if self.has_unboxed() && self.take("#") => Kind::OpenUnboxed,
            b'|' if self.has(Extension::Arrows)
                && first_class(&self.rest()[1..]) != Class::Symbol =>
            {
                self.end += 1;
                Kind::OpenBanana
            }
            _ => Kind::OpenParen,
        }
    }

    pub(super) fn open_bracket(&mut self) -> Kind {
        const QUOTES: [(&str, Kind); 7] = [
            ("||", Kind::OpenTypedQuote),
            ("|", Kind::OpenQuote),
            ("e||", Kind::OpenTypedQuote),
            ("e|", Kind::OpenQuote),
            ("p|", Kind::OpenPatQuote),
            ("t|", Kind::OpenTypeQuote),
            ("d|", Kind::OpenDeclQuote),
        ];
        // `[|` can mean nothing else, but `[e|` can start a comprehension.
        let may_quote = self.byte(self.end) == b'|'
            || self.byte(self.end + 1) == b'|' && self.has(Extension::TemplateHaskellQuotes);
        if may_quote && let Some(&(_, kind)) = QUOTES.iter().find(|(opener, _)| self.take(opener)) {
            return kind;
        }
        if self.has(Extension::QuasiQuotes) {
            self.quasi_quote()
        } else {
            Kind::OpenBracket
        }
    }

    fn quasi_quote(&mut self) -> Kind {
        self.take_while(|c| c == '.' || is_in_name(c));
        let mut parts = self.text[self.start + 1..self.end]
            .rsplit('.')
            .map(first_class);
        if !(parts.next() == Some(Class::Lower)
            && parts.all(|class| class == Class::Upper)
            && self.take("|"))
        {
            self.end = self.start + 1;
            return Kind::OpenBracket;
        }
        let opener = self.span();
        let Some(length) = memchr::memmem::find(self.rest().as_bytes(), b"|]") else {
            self.end = self.text.len();
            self.report(|_| unclosed_quasi_quote(opener));
            return Kind::Invalid;
        };
        self.end += length + 2;
        self.count_columns(Kind::QuasiQuote)
    }

    fn has_unboxed(&self) -> bool {
        self.has(Extension::UnboxedTuples) || self.has(Extension::UnboxedSums)
    }

    /// Whether the symbol clings to what follows and not to what precedes, as in `f !x`.
    fn is_prefix(&self) -> bool {
        self.opener_follows() && !self.closer_precedes()
    }

    fn opener_follows(&self) -> bool {
        match self.rest().chars().next() {
            Some('{') => self.byte(self.end + 1) != b'-',
            Some(c) => matches!(c, '(' | '[' | '"' | '⟦' | '⦇') || is_in_name(c),
            None => false,
        }
    }

    pub(super) fn closer_precedes(&self) -> bool {
        let before = &self.text[..self.start];
        match before.chars().next_back() {
            Some('}') => !before.ends_with("-}"),
            // A name or literal that ends in `#` closes, as in `x#!y`.
            Some('#') => self
                .found
                .tokens
                .last()
                .is_some_and(|token| token.span.end as usize == self.start),
            Some(c) => matches!(c, ')' | ']' | '"' | '⟧' | '⦈') || is_in_name(c),
            None => false,
        }
    }
}

fn unclosed_quasi_quote(opener: Span) -> Diagnostic {
    Diagnostic::error(
        UNCLOSED_QUASI_QUOTE,
        opener,
        "this quasi-quotation is never closed",
    )
    .caption("opened here, and no `|]` follows")
    .hint("with QuasiQuotes on, a list comprehension needs a space before its `|`")
}
