//! Names, literals and comments.

use crate::source::Span;
use unicode_general_category::{GeneralCategory, get_general_category};

/// Refers to a piece of text in a module: [`Module::text`](super::Module::text) reads it.
///
/// It is not a place in the user's file, since a macro may have produced the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text(pub(crate) Span);

/// An identifier, operator or module name. [`Module::name`](super::Module::name) gives its spelling.
///
/// It includes any qualifier, but not the parentheses of `(+)` or the backticks of `` `div` ``. `==` on two names
/// asks whether they are the same occurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// Where it stands.
    pub span: Span,
    pub(crate) text: Text,
}

tree! {
    /// A number, character or string.
    pub struct Literal {
        /// Which of them.
        pub kind: LiteralKind,
        /// Whether it ends in `#`, as in `1#` or `1#Word8`.
        pub unboxed: bool,
        /// The literal as written, with its quotes and escapes.
        pub text: Text,
    }

    /// The kinds of literal.
    pub enum LiteralKind {
        /// `42`, `0xFF`
        Integer,
        /// `1.5`, `1e9`
        Float,
        /// `'a'`
        Char,
        /// `"abc"`, or a multiline string.
        String,
    }

    /// A comment, or a pragma that is not part of the grammar.
    pub struct Comment {
        /// Where it stands.
        pub span: Span,
        /// Its form.
        pub kind: CommentKind,
        /// The comment as written, with its delimiters.
        pub text: Text,
    }

    /// The forms of comment.
    pub enum CommentKind {
        /// `-- …`, or a line that starts with `#!`.
        Line,
        /// `{- … -}`
        Block,
        /// `{-# LANGUAGE … #-}`, `{-# LINE … #-}`, or a pragma for another tool.
        Pragma,
    }
}

/// Splits `Data.Map.insert` into `Data.Map` and `insert`, and `M..` into `M` and `.`.
pub(crate) fn split_qualifier(name: &str) -> (Option<&str>, &str) {
    let mut base = name;
    while base.starts_with(is_capital) {
        match base.split_once('.') {
            Some((_, rest)) if !rest.is_empty() => base = rest,
            _ => break,
        }
    }
    (
        name.len()
            .checked_sub(base.len() + 1)
            .map(|end| &name[..end]),
        base,
    )
}

/// Whether a name, qualified or not, is made of symbols.
pub(crate) fn is_operator(name: &str) -> bool {
    split_qualifier(name)
        .1
        .starts_with(|c: char| !c.is_alphabetic() && !matches!(c, '_' | '(' | '['))
}

/// Whether a name, qualified or not, is spelled as a constructor.
pub(crate) fn is_constructor(name: &str) -> bool {
    split_qualifier(name)
        .1
        .starts_with(|c: char| is_capital(c) || matches!(c, ':' | '(' | '['))
}

fn is_capital(c: char) -> bool {
    c.is_ascii_uppercase()
        || !c.is_ascii()
            && matches!(
                get_general_category(c),
                GeneralCategory::UppercaseLetter | GeneralCategory::TitlecaseLetter
            )
}
