//! The name that starts a clause, after its signature or an earlier clause.

use super::rank::{CERTAIN, Likeness, Offer, Rank};
use super::{Completion, Kind, Typing};
use crate::interface::Sort;
use crate::syntax::text::{Token, TokenKind, unclosed};

pub(super) fn next_clause(typing: Typing<'_>) -> Option<Offer> {
    let source = typing.source;
    let word = typing.word;
    if word.qualifier.is_some() || word.letters.is_empty() {
        return None;
    }
    source.lines().margin(word.span.start)?;
    let before = &source.tokens()[..source.count_before(word.span.start)];
    let [name, next, ..] = item_above(before, source.lines().column(word.span.start))? else {
        return None;
    };
    // `x = 1`, `x | a = 1` and `x -> 1` have no second clause, and `x <+> y` is not about `x`.
    let is_finished = matches!(
        next.kind,
        TokenKind::Equals | TokenKind::Bar | TokenKind::Arrow | TokenKind::VarSym
    );
    if !name.kind.is_variable() || is_finished || is_in_braces(typing) {
        return None;
    }
    let name = source.spelling(name);
    let likeness = Likeness::of(name, word.letters).filter(|it| *it != Likeness::Scattered)?;
    Some(Offer {
        rank: Rank::new(likeness, CERTAIN),
        completion: Completion {
            label: name.to_owned(),
            kind: Kind::Name(Sort::Variable),
            detail: None,
            import: None,
            declared: None,
        },
    })
}

/// The tokens from the start of the last item, if it is in the block that has its items at `column`.
fn item_above(before: &[Token], column: u32) -> Option<&[Token]> {
    let opens_block = |at: usize| {
        let previous = before[..at].last().map(|it| it.kind);
        matches!(previous, Some(TokenKind::Where | TokenKind::Let))
    };
    let start = (0..before.len())
        .rfind(|&at| before[at].column <= column && (before[at].starts_line || opens_block(at)))?;
    (before[start].column == column).then(|| &before[start..])
}

/// The fields of a record look like signatures.
fn is_in_braces(typing: Typing<'_>) -> bool {
    let start = typing.word.span.start;
    let item = typing.source.top_level_tokens(start);
    let before = &item[..item.partition_point(|token| token.span.end <= start)];
    let open = unclosed(before);
    open.last()
        .is_some_and(|it| it.kind == TokenKind::OpenBrace)
}
