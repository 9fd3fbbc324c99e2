//! A small change to the tokens, and the same change to the text.

use super::{Recovery, WINDOW};
use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::lexer::{Kind, Token, is_symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Change {
    /// A `Var` or `Con` among the kinds stands for whatever is missing.
    Insert(&'static [Kind], Anchor),
    /// Removes this many tokens.
    Delete(usize),
    /// With the new text, if it is known.
    Replace(&'static [Kind], &'static str),
    /// Reads a keyword as a variable, here and in the rest of the unit.
    Rename,
    /// Moves a line to a column, and with `true` the deeper lines under it too.
    Indent(u32, bool),
}

/// Where an insertion goes, in the gap before its token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    AfterPrevious,
    BeforeNext,
    /// In the indentation, at this column.
    Margin(u32),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Repair {
    /// The index of the token that it changes or precedes.
    pub(super) at: usize,
    pub(super) change: Change,
    /// How unlikely a slip it undoes.
    pub(super) cost: i32,
    /// Whether the rest of the line moves as it would in the text. If not, the edit alone would not mend the text.
    pub(super) exact: bool,
}

/// The tokens from a repair on.
pub(super) struct Patched<'a> {
    tokens: &'a [Token],
    /// New tokens, the next one last.
    head: Vec<Token>,
    /// The index of the next old token.
    pub(super) next: usize,
    /// Old tokens before this index may differ.
    pub(super) until: usize,
    shift: i32,
    starts_line: Option<bool>,
    renamed: Option<Kind>,
}

impl Patched<'_> {
    /// Whether all that is left is old tokens as they were.
    pub(super) fn is_past_change(&self) -> bool {
        self.head.is_empty() && self.next >= self.until
    }

    pub(super) fn has_new_tokens(&self) -> bool {
        !self.head.is_empty()
    }
}

impl Iterator for Patched<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        if let Some(token) = self.head.pop() {
            return Some(token);
        }
        let mut token = *self.tokens.get(self.next)?;
        if self.next < self.until {
            token.column = token.column.saturating_add_signed(self.shift).max(1);
            token.starts_line = self.starts_line.take().unwrap_or(token.starts_line);
            token.kind = if self.renamed == Some(token.kind) {
                Kind::Var
            } else {
                token.kind
            };
        }
        self.next += 1;
        Some(token)
    }
}

/// Whether a token is written with no space before it.
pub(super) fn hugs_previous(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace | Kind::Comma | Kind::Backtick
    )
}

/// Whether a token is written with no space after it.
pub(super) fn hugs_next(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace | Kind::Backslash | Kind::Backtick
    )
}

pub(super) fn written(kinds: &[Kind]) -> String {
    let words: Vec<&str> = kinds
        .iter()
        .map(|kind| kind.spelling().unwrap_or("…"))
        .collect();
    words.join(if hugs_previous(kinds[0]) { "" } else { " " })
}

impl Recovery<'_> {
    pub(super) fn patched(&self, repair: &Repair) -> Patched<'_> {
        let (at, token) = (repair.at, self.tokens[repair.at]);
        let mut patched = Patched {
            tokens: &self.tokens,
            head: Vec::new(),
            next: at,
            until: self.line_end(at),
            shift: 0,
            starts_line: None,
            renamed: None,
        };
        let mut first = token;
        let mut kinds: &[Kind] = &[];
        match repair.change {
            Change::Insert(inserted, place) => {
                kinds = inserted;
                first = Token {
                    column: token.column,
                    ..Token::made_up(kinds[0], self.insertion_point(at, place))
                };
                if let Anchor::Margin(column) = place {
                    first.column = column;
                }
                if place != Anchor::AfterPrevious {
                    (first.starts_line, patched.starts_line) = (token.starts_line, Some(false));
                } else if token.starts_line {
                    (first.column, patched.until) = (self.tokens[at - 1].column + 1, at);
                }
            }
            Change::Delete(count) => {
                patched.next += count;
                patched.until = self.line_end(patched.next - 1);
                patched.starts_line = Some(token.starts_line);
            }
            Change::Replace(new, _) => (kinds, patched.next) = (new, at + 1),
            Change::Rename => {
                (patched.renamed, patched.until) = (
                    Some(token.kind),
                    self.find_after(at, WINDOW + 1, |token| self.is_boundary(token)),
                )
            }
            Change::Indent(column, with_block) => {
                patched.shift = column as i32 - token.column as i32;
                if with_block {
                    patched.until = self.block_end(at);
                }
            }
        }
        if repair.exact
            && self.opens_block_later(at)
            && !matches!(repair.change, Change::Indent(..) | Change::Rename)
        {
            let edit = self.edit(repair);
            patched.shift =
                edit.text.len() as i32 - self.text[edit.span.range()].chars().count() as i32;
        } else if let (Change::Delete(count), true) =
            (repair.change, token.starts_line && repair.exact)
        {
            patched.shift = token.column as i32 - self.tokens[at + count].column as i32;
        } else if let Change::Insert(kinds, Anchor::BeforeNext) = repair.change {
            patched.shift = if repair.exact && kinds[0].opens_block() {
                1 + written(kinds).len() as i32
            } else {
                0
            };
        }
        let later = |(position, &kind): (usize, &Kind)| Token {
            kind,
            starts_line: first.starts_line && position == 0,
            column: first.column + position as u32,
            ..first
        };
        patched.head = kinds.iter().enumerate().map(later).rev().collect();
        patched
    }

    /// Whether a block starts later on the line, so that moving the line's end may matter.
    pub(super) fn opens_block_later(&self, at: usize) -> bool {
        let rest = &self.tokens[at..self.line_end(at).max(at + 1) - 1];
        rest.iter().any(|token| token.kind.opens_block())
    }

    /// The first token after the line at `at` and the deeper lines under it.
    pub(super) fn block_end(&self, at: usize) -> usize {
        self.find_after(at, WINDOW, |token| {
            token.starts_line && token.column <= self.tokens[at].column
        })
    }

    pub(super) fn insertion_point(&self, at: usize, place: Anchor) -> u32 {
        if place == Anchor::AfterPrevious {
            self.span(at - 1).end
        } else {
            self.span(at).start
        }
    }

    /// How many spaces follow `offset`. Those before a comment are no sign that a token was lost.
    pub(super) fn spaces_after(&self, offset: u32) -> u32 {
        let rest = &self.text[offset as usize..];
        let count = rest
            .bytes()
            .take(200)
            .take_while(|&byte| byte == b' ')
            .count();
        let next = &rest[count..];
        let is_line_comment =
            next.starts_with("--") && !next.trim_start_matches('-').starts_with(is_symbol);
        let is_block_comment = next.starts_with("{-") && !next.starts_with("{-#");
        if is_line_comment || is_block_comment {
            0
        } else {
            count as u32
        }
    }

    pub(super) fn spaces_before(&self, offset: u32) -> u32 {
        self.text[..offset as usize]
            .bytes()
            .rev()
            .take(200)
            .take_while(|&byte| byte == b' ')
            .count() as u32
    }

    /// The repair as a change to the text. It uses up spare spaces, so that the rest of the line moves little.
    pub(super) fn edit(&self, repair: &Repair) -> Edit {
        let token = self.tokens[repair.at];
        match repair.change {
            Change::Insert(kinds, place) => self.insertion(repair.at, kinds, place),
            Change::Delete(count) => {
                let mut span = token.span.to(self.span(repair.at + count - 1));
                let (before, after) = (self.spaces_before(span.start), self.spaces_after(span.end));
                let next = self.text[span.end as usize..].chars().next();
                if token.starts_line {
                    span.end += after;
                } else if before > 0
                    && !hugs_next(token.kind)
                    && next.is_none_or(|c| c.is_whitespace() || ",)]}".contains(c))
                {
                    span.start -= 1;
                }
                let joins = |c: Option<char>| {
                    c.is_some_and(|c| !c.is_whitespace() && !"()[]{},;".contains(c))
                };
                let would_join = joins(self.text[..span.start as usize].chars().next_back())
                    && joins(self.text[span.end as usize..].chars().next());
                Edit::new(span, if would_join { " " } else { "" })
            }
            Change::Replace(_, text) => Edit::new(token.span, text),
            Change::Rename => Edit::new(Span::at(token.span.end), "'"),
            Change::Indent(column, _) => self.indentation(repair.at, column),
        }
    }

    /// Moves the line that starts with the token at `at`.
    pub(super) fn indentation(&self, at: usize, column: u32) -> Edit {
        let start = self.span(at).start;
        let before = self.before_on_line(start);
        let blank = (before.len() - before.trim_end().len()) as u32;
        let kept = before.len() as u32 - blank;
        // Only what changes, so that a bird track in the blank part stays.
        if !before.contains('\t') && column < self.tokens[at].column {
            return Edit::new(
                Span::new(start - blank.min(self.tokens[at].column - column), start),
                "",
            );
        } else if !before.contains('\t') {
            return Edit::new(
                Span::at(start),
                " ".repeat((column - self.tokens[at].column) as usize),
            );
        }
        Edit::new(
            Span::new(start - blank, start),
            " ".repeat(column.saturating_sub(1 + kept) as usize),
        )
    }

    fn insertion(&self, at: usize, kinds: &[Kind], place: Anchor) -> Edit {
        let (word, point, token) = (
            written(kinds),
            self.insertion_point(at, place),
            self.tokens[at],
        );
        let after = if hugs_next(kinds[0]) { "" } else { " " };
        match place {
            Anchor::Margin(column) => {
                let room = token.column - column;
                Edit::new(
                    Span::new(point - room, point),
                    format!("{word:<0$}", room as usize),
                )
            }
            Anchor::BeforeNext => {
                let spare = u32::from(!token.starts_line && self.spaces_before(point) >= 2);
                Edit::new(Span::new(point - spare, point), format!("{word}{after}"))
            }
            Anchor::AfterPrevious => {
                let word = if hugs_previous(kinds[0]) {
                    word
                } else {
                    format!(" {word}")
                };
                let spaces = self.spaces_after(point);
                let needed = u32::from(
                    !token.starts_line
                        && !hugs_previous(token.kind)
                        && (spaces > 0 || !hugs_previous(kinds[0])),
                );
                let taken = spaces.saturating_sub(needed).min(word.len() as u32);
                Edit::new(
                    Span::new(point, point + taken),
                    if spaces < needed { word + " " } else { word },
                )
            }
        }
    }

    pub(super) fn apply(&mut self, repair: &Repair) {
        let mut patched = self.patched(repair);
        let mut changed = Vec::new();
        while !patched.is_past_change() {
            changed.extend(patched.next());
        }
        let end = patched.next;
        self.budget
            .set(self.budget.get().saturating_sub(self.tokens.len() / 64));
        self.tokens.splice(repair.at..end, changed);
    }
}
