//! Text that a splice reads as a little language of its own: a quasi-quotation, or a string.

use super::expansion::Term;
use crate::source::Span;
use crate::syntax::ast::{Content, Expr, ExprKind, Id, Module, Name, Text};

/// How deep the brackets of a type may nest, and how many arguments it may have.
const LARGEST_TYPE: usize = 50;

/// A piece of such text, which knows where it stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Quoted<'a> {
    pub(super) text: &'a str,
    /// Where it starts in the preprocessed text.
    offset: u32,
    /// The whole quotation in the user's text.
    whole: Span,
    /// Where it starts in the user's text, unless a preprocessor has changed the quotation.
    start: Option<u32>,
}

impl<'a> Quoted<'a> {
    /// The quoter and the body of `[quoter|body|]`.
    pub(super) fn quasi_quotation(module: &'a Module, id: Id<Expr>) -> Option<(Name, Quoted<'a>)> {
        let ExprKind::QuasiQuote { quoter, body } = module[id].kind else {
            return None;
        };
        let quoter = module[quoter];
        let opening = "[|".len() + module.name(quoter).len();
        let body = Quoted::within(
            module[id].span,
            module.text(body),
            body.0.start,
            opening,
            "|]".len(),
        );
        Some((quoter, body))
    }

    /// What stands between the quotes of a string that has no escape in it.
    pub(super) fn string(module: &'a Module, id: Id<Expr>) -> Option<Quoted<'a>> {
        let text = super::call::plain_string(module, id)?;
        let ExprKind::Literal { literal } = module[id].kind else {
            return None;
        };
        let is_one_line = module.text(literal.text).len() == text.len() + 2;
        is_one_line.then(|| Quoted::within(module[id].span, text, literal.text.0.start + 1, 1, 1))
    }

    /// The whole of an attached file.
    pub(super) fn attached(module: &'a Module, text: Text) -> Quoted<'a> {
        Quoted::within(text.attached_span(), module.text(text), text.0.start, 0, 0)
    }

    /// The text that an argument of a splice has led to, such as the path of a file.
    pub(super) fn file(module: &'a Module, argument: Id<Expr>) -> Option<Quoted<'a>> {
        match module.files_named_by(argument).next()?.content {
            Content::Text { text, .. } => Some(Quoted::attached(module, text)),
            _ => None,
        }
    }

    fn within(
        whole: Span,
        text: &'a str,
        offset: u32,
        opening: usize,
        closing: usize,
    ) -> Quoted<'a> {
        let is_verbatim = whole.range().len() == opening + text.len() + closing;
        let start = is_verbatim.then_some(whole.start + opening as u32);
        Quoted {
            text,
            offset,
            whole,
            start,
        }
    }

    pub(super) fn span(self) -> Span {
        match self.start {
            Some(start) => Span::new(start, start + self.text.len() as u32),
            None => self.whole,
        }
    }

    pub(super) fn name(self) -> Name {
        let text = Span::new(self.offset, self.offset + self.text.len() as u32);
        Name {
            span: self.span(),
            text: Text(text),
        }
    }

    /// What comes before a byte, and the rest.
    pub(super) fn split_at(self, position: usize) -> (Quoted<'a>, Quoted<'a>) {
        let (before, after) = self.text.split_at(position);
        let rest = Quoted {
            text: after,
            offset: self.offset + position as u32,
            start: self.start.map(|start| start + position as u32),
            ..self
        };
        (
            Quoted {
                text: before,
                ..self
            },
            rest,
        )
    }

    /// What comes before the first character that passes a test, and the rest.
    pub(super) fn break_at(self, test: impl Fn(char) -> bool) -> (Quoted<'a>, Quoted<'a>) {
        self.split_at(self.text.find(test).unwrap_or(self.text.len()))
    }

    pub(super) fn after(self, prefix: char) -> Option<Quoted<'a>> {
        self.text
            .starts_with(prefix)
            .then(|| self.split_at(prefix.len_utf8()).1)
    }

    pub(super) fn trim_start(self) -> Quoted<'a> {
        self.break_at(|letter| !letter.is_whitespace()).1
    }

    pub(super) fn separated_by(self, separator: char) -> impl Iterator<Item = Quoted<'a>> {
        let mut rest = Some(self);
        std::iter::from_fn(move || {
            let (piece, end) = rest?.break_at(|letter| letter == separator);
            rest = end.after(separator);
            Some(piece)
        })
    }

    pub(super) fn lines(self) -> impl Iterator<Item = Quoted<'a>> {
        self.separated_by('\n')
    }

    pub(super) fn words(self) -> impl Iterator<Item = Quoted<'a>> {
        self.separated_by(' ').filter(|word| !word.text.is_empty())
    }

    pub(super) fn is_capitalised(self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }

    /// Whether it is one Haskell identifier, with no qualifier.
    pub(super) fn is_identifier(self) -> bool {
        self.text.starts_with(char::is_alphabetic) && self.text.chars().all(is_in_identifier)
    }

    /// Reads names, literals, lists and parentheses, side by side: `Map Text [Maybe Int]`. In a
    /// route, a dash stands for a space.
    pub(super) fn as_type(self) -> Option<Term> {
        let (ty, rest) = self.application(0)?;
        rest.text.is_empty().then_some(ty)
    }

    fn application(self, depth: usize) -> Option<(Term, Quoted<'a>)> {
        let (mut ty, mut rest) = self.trim_start().atom(depth)?;
        for _ in 0..LARGEST_TYPE {
            rest = rest.break_at(|it| !it.is_whitespace() && it != '-').1;
            if rest.text.is_empty() || rest.text.starts_with([')', ']']) {
                return Some((ty, rest));
            }
            let (argument, after) = rest.atom(depth)?;
            ty = ty.of(argument);
            rest = after;
        }
        None
    }

    fn atom(self, depth: usize) -> Option<(Term, Quoted<'a>)> {
        if depth > LARGEST_TYPE {
            return None;
        }
        if let Some(inside) = self.after('(') {
            let (ty, rest) = inside.application(depth + 1)?;
            return Some((ty, rest.after(')')?));
        }
        if let Some(inside) = self.after('[') {
            let (element, rest) = inside.application(depth + 1)?;
            return Some((Term::List(Box::new(element)), rest.after(']')?));
        }
        if let Some(inside) = self.after('"') {
            let (symbol, rest) = inside.break_at(|letter| letter == '"');
            return Some((Term::Symbol(symbol.text.into()), rest.after('"')?));
        }
        let word = self.after('\'').unwrap_or(self);
        let (word, rest) = word.break_at(|letter| !is_in_identifier(letter) && letter != '.');
        if word
            .text
            .split('.')
            .all(|part| part.starts_with(char::is_uppercase))
        {
            return Some((Term::Written(word.name()), rest));
        }
        Some((Term::Natural(word.text.parse().ok()?), rest))
    }
}

fn is_in_identifier(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '\'')
}
