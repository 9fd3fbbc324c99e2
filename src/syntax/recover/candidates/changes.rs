//! Tokens that may be extra, or written for another.

use super::Add;
use crate::syntax::lexer::Kind::{self, *};
use crate::syntax::recover::expected::unfinished;
use crate::syntax::recover::repair::Change;
use crate::syntax::recover::trial::Site;
use crate::syntax::recover::{GUESS, Recovery};

const SIGNS: &[(&[Kind], &str)] = &[
    (&[Equals], "="),
    (&[Arrow], "->"),
    (&[LeftArrow], "<-"),
    (&[DoubleColon], "::"),
    (&[FatArrow], "=>"),
    (&[VarSym], "=="),
    (&[VarSym], ">="),
];
const CLOSERS: &[(&[Kind], &str)] = &[
    (&[CloseParen], ")"),
    (&[CloseBracket], "]"),
    (&[CloseBrace], "}"),
    (&[ClosePragma], "#-}"),
];

/// The cost of reading `meant` where `found` was written.
fn mix_up(found: &str, meant: &str) -> Option<i32> {
    Some(match (found, meant) {
        (":", "::") => 45,
        ("=", "==" | "->")
        | ("->" | "==" | ":=", "=")
        | ("=>", "->")
        | ("->", "=>" | "<-")
        | ("<-", "->" | "=") => 60,
        ("=", "<-" | "::") | ("<=", "<-") | (":" | "::", "=") => 66,
        ("=>", ">=") => 78,
        (_, ">=") => return None,
        ("=" | "->" | "<-" | "::" | "=>" | "==", _) if found != meant => {
            if meant == "==" {
                84
            } else {
                70
            }
        }
        _ => return None,
    })
}

impl Recovery<'_> {
    pub(super) fn changes(&self, site: &Site, at: usize, add: Add<'_>) {
        let token = self.tokens[at];
        if token.kind == End
            || at > site.start && self.is_boundary(&token)
            || token.span.start == token.span.end
        {
            return;
        }
        let (kind, text) = (token.kind, self.spelling(at));
        let is_near = at + 3 > site.failure;
        let is_alone = at == site.start && self.is_boundary(&self.tokens[at + 1]);
        match kind {
            _ if is_alone => {}
            Equals if self.kind(at + 1) == Bar => add(Change::Delete(1), 45),
            Comma if self.kind(at + 1).is_closer() || self.kind(at + 1) == Comma => {
                add(Change::Delete(1), 50)
            }
            _ if kind.is_closer() => add(Change::Delete(1), 58),
            _ if kind.closer().is_some() => add(Change::Delete(1), 60),
            Comma | Semicolon | Equals | Arrow | Bar | In | Of | Where | Then | Backtick => {
                add(Change::Delete(1), 68)
            }
            _ if kind.is_reserved() || (Equals..=DotDot).contains(&kind) => {
                add(Change::Delete(1), 80)
            }
            _ if is_near => add(Change::Delete(1), 100),
            _ => {}
        }
        for &(kinds, meant) in SIGNS {
            if let Some(cost) = mix_up(text, meant) {
                add(
                    Change::Replace(kinds, meant),
                    cost + self.unfitness(site, at, meant),
                );
            }
        }
        for &(kinds, meant) in CLOSERS
            .iter()
            .filter(|(kinds, _)| kind.is_closer() && kinds[0] != kind)
        {
            add(Change::Replace(kinds, meant), 52);
        }
        if kind == Semicolon {
            add(Change::Replace(&[Comma], ","), 60);
        }
        if is_near && kind.is_reserved() {
            let is_noun = matches!(
                kind,
                Data | Type | Class | Default | Instance | Module | Newtype | Pattern | Foreign
            );
            add(Change::Rename, if is_noun { 55 } else { 74 });
        }
        if at == site.failure && kind == Var && text.starts_with(char::is_lowercase) {
            add(Change::Replace(&[Con], ""), 82);
        }
        if at == site.failure && !is_alone {
            add(Change::Replace(&[Var], ""), GUESS);
            let (line_start, line_end) = (self.line_start(at), self.line_end(at));
            if line_start > site.start || line_start < at {
                add(Change::Delete(line_end - at), GUESS + 10);
            }
        }
    }

    /// How badly a sign would suit the line that it stands in, though it may parse there.
    fn unfitness(&self, site: &Site, at: usize, meant: &str) -> i32 {
        let before = &self.tokens[self.line_start(at)..at];
        let after_bar = before
            .iter()
            .rfind(|token| matches!(token.kind, Bar | Equals))
            .is_some_and(|token| token.kind == Bar);
        let starts_comprehension = matches!(before, [.., bar, _] if bar.kind == Bar)
            && unfinished(before, |kind| kind == OpenBracket).is_some();
        match meant {
            "<-" if starts_comprehension => -20,
            "==" | ">=" if site.machine(at).accepts(UnpackPragma) => 40,
            // In `| x = 0 = …` it is the first sign that was meant as a comparison.
            "==" if after_bar => -10,
            "==" if before
                .iter()
                .all(|token| token.kind.is_variable() || token.kind == Underscore) =>
            {
                16
            }
            _ => 0,
        }
    }
}
