//! The repairs worth trying, each with a cost: the rarer the slip that it undoes, the higher.

use super::Recovery;
use super::expected::unfinished;
use super::repair::{Change, Place, Repair, hugs_next, hugs_previous};
use super::trial::Site;
use crate::syntax::lexer::Kind::{self, *};

/// A repair this dear is only a way to read on, and is not shown as the cause.
pub(super) const GUESS: i32 = 150;

/// What may be left out, and the cost of putting it in.
const OMISSIONS: &[(&[Kind], i32)] = &[
    (&[CloseParen], 50),
    (&[CloseBracket], 50),
    (&[CloseBrace], 50),
    (&[OpenParen], 62),
    (&[OpenBracket], 62),
    (&[OpenBrace], 62),
    (&[ClosePragma], 50),
    (&[CloseUnboxed], 55),
    (&[CloseQuote], 55),
    (&[CloseTypedQuote], 55),
    (&[CloseBanana], 55),
    (&[Backtick], 50),
    (&[Comma], 72),
    (&[Equals], 70),
    (&[DoubleColon], 70),
    (&[Arrow], 72),
    (&[LeftArrow], 85),
    (&[FatArrow], 90),
    (&[Bar], 80),
    (&[Backslash], 72),
    (&[Do], 60),
    (&[Let], 58),
    (&[Where], 62),
    (&[Of], 58),
    (&[Then], 58),
    (&[Else], 64),
    (&[In], 66),
    (&[If], 75),
    (&[Case], 75),
    (&[Import], 68),
    (&[Module], 66),
    (&[Data], 72),
    (&[Type], 80),
    (&[Class], 82),
    (&[Instance], 78),
    (&[Deriving], 85),
    (&[As], 85),
];

/// What may be left unwritten at the very place where parsing stops.
const UNFINISHED: &[(&[Kind], i32)] = &[
    (&[Var], 76),
    (&[Con], 77),
    (&[Else, Var], 70),
    (&[In, Var], 74),
    (&[Equals, Var], 95),
    (&[Arrow, Var], 95),
    (&[DoubleColon, Var], 100),
    (&[Then, Var, Else, Var], 95),
    (&[CloseParen, CloseParen], 85),
    (&[CloseParen, CloseParen, CloseParen], 95),
    (&[CloseParen, CloseBracket], 90),
    (&[CloseBracket, CloseParen], 90),
    (&[CloseBracket, CloseBracket], 90),
];

const SIGNS: &[(&[Kind], &str)] = &[
    (&[Equals], "="),
    (&[Arrow], "->"),
    (&[LeftArrow], "<-"),
    (&[DoubleColon], "::"),
    (&[FatArrow], "=>"),
    (&[VarSym], "=="),
    (&[VarSym], ">="),
];
const CLOSERS: &[(&[Kind], &str)] =
    &[(&[CloseParen], ")"), (&[CloseBracket], "]"), (&[CloseBrace], "}"), (&[ClosePragma], "#-}")];

/// The cost of reading `meant` where `found` was written.
fn mix_up(found: &str, meant: &str) -> Option<i32> {
    Some(match (found, meant) {
        (":", "::") => 45,
        ("=", "==" | "->") | ("->" | "==" | ":=", "=") | ("=>", "->") | ("->", "=>" | "<-") | ("<-", "->" | "=") => 60,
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

fn starts_item(kind: Kind) -> bool {
    !kind.is_operator()
        && !kind.is_closer()
        && !matches!(
            kind,
            Bar | Where | Then | Else | Of | In | Comma | Backtick | Equals | Arrow | DoubleColon | FatArrow
        )
}

impl Recovery<'_> {
    /// All repairs at and before the failure, the cheapest first.
    pub(super) fn candidates(&self, site: &Site) -> Vec<Repair> {
        let mut found = Vec::new();
        let mut lines = 0;
        for at in (site.base..=site.failure).rev() {
            let distance = (site.failure - at) as i32;
            let far = distance.min(6) + (distance / 10).min(8) + lines.min(3);
            let mut add = |change: Change, cost: i32| {
                found.push(Repair { at, change, cost: cost + far, exact: true });
                if !matches!(change, Change::Indent(..) | Change::Rename) && cost < GUESS && self.opens_block_later(at)
                {
                    found.push(Repair { at, change, cost: cost + far + 6, exact: false });
                }
            };
            if at >= site.start {
                self.insertions(site, at, &mut add);
                self.changes(site, at, &mut add);
            }
            if at >= site.start && self.tokens[at].starts_line && self.kind(at) != End {
                self.indentations(site, at, &mut add);
                lines += 1;
            }
        }
        self.spend(4 * found.len());
        found.sort_by_key(|repair| repair.cost);
        found
    }

    fn insertions(&self, site: &Site, at: usize, add: &mut impl FnMut(Change, i32)) {
        let token = self.tokens[at];
        let (follows, is_inside) =
            (at > site.start, token.kind != End && (at == site.start || !self.is_boundary(&token)));
        let gap = if follows { self.spaces_after(self.span(at - 1).end) } else { 0 };
        for &(kinds, cost) in OMISSIONS {
            let kind = kinds[0];
            let width = kind.spelling().map_or(1, str::len) as u32;
            let ends_lines = kind.is_closer() || matches!(kind, Do | Where | Of | Equals | Arrow | Then | Comma);
            if follows && (token.starts_line || !hugs_next(kind) || kind == Backtick) {
                // Spare spaces suggest that something stood there.
                let usual =
                    u32::from(!token.starts_line && !hugs_previous(token.kind)) + u32::from(!hugs_previous(kind));
                let bonus = if gap == usual + width {
                    14
                } else if gap > usual + width {
                    5
                } else {
                    0
                };
                let edge = if !token.starts_line {
                    if matches!(kind, Do | Where | Of | Let) { 12 } else { 0 }
                } else if ends_lines || gap > 1 {
                    -3
                } else {
                    14
                };
                add(Change::Insert(kinds, Place::AfterPrevious), cost + edge - bonus);
            }
            if !is_inside || !token.starts_line && !hugs_next(kind) {
                continue;
            }
            let spaces = self.spaces_before(token.span.start);
            if !kind.is_closer() {
                let usual = u32::from(!follows || !hugs_next(self.kind(at - 1)));
                let bonus = if !token.starts_line && spaces > usual { 14 } else { 0 };
                add(
                    Change::Insert(kinds, Place::BeforeNext),
                    cost + if token.starts_line && kind != Let { 8 } else { 0 } - bonus,
                );
            }
            if token.starts_line {
                let snug = [width + 1, width]
                    .into_iter()
                    .take(1 + usize::from(hugs_next(kind) || kind.is_closer()))
                    .filter_map(|room| token.column.checked_sub(room));
                let aligned = site
                    .machine(at)
                    .columns()
                    .chain([self.margin])
                    .filter(|&column| column + width < token.column && kind.is_reserved());
                let mut columns: Vec<u32> =
                    snug.chain(aligned).filter(|&column| column > 0 && token.column - column <= spaces).collect();
                columns.sort_unstable();
                columns.dedup();
                for column in columns {
                    let lines_up = column == self.margin
                        || site.machine(at).columns().any(|known| known == column)
                        || self.lines_up(at, column);
                    add(Change::Insert(kinds, Place::Margin(column)), cost + if lines_up { -10 } else { 4 });
                }
            }
        }
        if at == site.failure {
            for &(kinds, cost) in UNFINISHED {
                if follows {
                    add(
                        Change::Insert(kinds, Place::AfterPrevious),
                        cost - if gap > 2 && kinds.len() == 1 { 12 } else { 0 },
                    );
                }
                if is_inside && token.starts_line && kinds.len() == 1 {
                    add(Change::Insert(kinds, Place::BeforeNext), cost + 8);
                    let fits = |&column: &u32| {
                        column + 1 < token.column && token.column - column <= self.spaces_before(token.span.start)
                    };
                    for column in site.machine(at).columns().chain([self.margin.max(1)]).filter(fits) {
                        add(Change::Insert(kinds, Place::Margin(column)), cost - 8);
                    }
                }
            }
        }
    }

    /// Whether a line near the one at `at` starts in `column`.
    fn lines_up(&self, at: usize, column: u32) -> bool {
        let (above, below) = (self.line_start(at.saturating_sub(1)), self.block_end(at));
        [above, below].iter().any(|&index| index != at && self.tokens[index].column == column)
    }

    fn changes(&self, site: &Site, at: usize, add: &mut impl FnMut(Change, i32)) {
        let token = self.tokens[at];
        if token.kind == End || at > site.start && self.is_boundary(&token) || token.span.start == token.span.end {
            return;
        }
        let (kind, text) = (token.kind, self.spelling(at));
        let is_near = at + 3 > site.failure;
        let is_alone = at == site.start && self.is_boundary(&self.tokens[at + 1]);
        match kind {
            _ if is_alone => {}
            Equals if self.kind(at + 1) == Bar => add(Change::Delete(1), 45),
            Comma if self.kind(at + 1).is_closer() || self.kind(at + 1) == Comma => add(Change::Delete(1), 50),
            _ if kind.is_closer() => add(Change::Delete(1), 58),
            _ if kind.closer().is_some() => add(Change::Delete(1), 60),
            Comma | Semicolon | Equals | Arrow | Bar | In | Of | Where | Then | Backtick => add(Change::Delete(1), 68),
            _ if kind.is_reserved() || (Equals..=DotDot).contains(&kind) => add(Change::Delete(1), 80),
            _ if is_near => add(Change::Delete(1), 100),
            _ => {}
        }
        for &(kinds, meant) in SIGNS {
            if let Some(cost) = mix_up(text, meant) {
                add(Change::Replace(kinds, meant), cost + self.unfitness(site, at, meant));
            }
        }
        for &(kinds, meant) in CLOSERS.iter().filter(|(kinds, _)| kind.is_closer() && kinds[0] != kind) {
            add(Change::Replace(kinds, meant), 52);
        }
        if kind == Semicolon {
            add(Change::Replace(&[Comma], ","), 60);
        }
        if is_near && kind.is_reserved() {
            add(
                Change::Rename,
                if matches!(kind, Data | Type | Class | Default | Instance | Module | Newtype | Pattern | Foreign) {
                    55
                } else {
                    74
                },
            );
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
        let after_bar =
            before.iter().rfind(|token| matches!(token.kind, Bar | Equals)).is_some_and(|token| token.kind == Bar);
        let starts_comprehension = matches!(before, [.., bar, _] if bar.kind == Bar)
            && unfinished(before, |kind| kind == OpenBracket).is_some();
        match meant {
            "<-" if starts_comprehension => -20,
            "==" | ">=" if site.machine(at).accepts(UnpackPragma) => 40,
            // In `| x = 0 = …` it is the first sign that was meant as a comparison.
            "==" if after_bar => -10,
            "==" if before.iter().all(|token| token.kind.is_variable() || token.kind == Underscore) => 16,
            _ => 0,
        }
    }

    /// The nearest guard above the one at `at` that starts a line.
    pub(super) fn guard_above(&self, site: &Site, at: usize) -> Option<usize> {
        let is_guard = |index: usize| self.tokens[index].starts_line && self.kind(index) == Bar;
        (site.base..at).rev().take(200).find(|&index| is_guard(index)).filter(|_| is_guard(at))
    }

    fn indentations(&self, site: &Site, at: usize, add: &mut impl FnMut(Change, i32)) {
        let column = self.tokens[at].column;
        let blocks: Vec<u32> = site.machine(at).columns().collect();
        if at == site.first {
            return;
        }
        // The first line of a block sets its column, so it may be the one that is out of line with those below.
        let opens = self.kind(at - 1).opens_block();
        let below = self.tokens[self.line_end(at)].column;
        let outside = self.tokens[self.block_end(at)].column;
        let siblings = [below, outside, column + 1]
            .into_iter()
            .filter(|&target| opens && target > blocks.last().copied().unwrap_or(0));
        let deeper = blocks.iter().filter(|&&block| block >= column).map(|block| block + 2);
        let mut targets: Vec<(u32, bool)> =
            blocks.iter().copied().chain(siblings).map(|target| (target, true)).collect();
        targets.extend(self.guard_above(site, at).map(|guard| (self.tokens[guard].column, true)));
        targets.extend(deeper.chain([column + 1, column.saturating_sub(1)]).map(|target| (target, false)));
        targets.retain(|&(target, _)| target != column && target >= self.margin.max(1));
        targets.sort_by_key(|&(target, aligns)| (target, !aligns));
        targets.dedup_by_key(|&mut (target, _)| target);

        let has_tabs =
            [at, self.line_start(at - 1)].iter().any(|&line| self.before_on_line(self.span(line).start).contains('\t'));
        // A line that lines up with a block, and could start an item of it, is most likely meant as one.
        let is_item = blocks.contains(&column);
        for (target, aligns) in targets {
            let distance = target.abs_diff(column);
            let cost = match distance {
                _ if column <= self.margin => {
                    if at == site.failure && (at == site.start || !self.starts_sound_unit(at)) { 48 } else { 92 }
                }
                _ if is_item && target > column => {
                    if starts_item(self.kind(at)) {
                        93
                    } else {
                        50 - 4 * i32::from(aligns)
                    }
                }
                1 if aligns => 48,
                1 => 64,
                _ if has_tabs && aligns => 54,
                2 | 3 => 72,
                _ => 84,
            };
            // People indent by even steps.
            let evenness = if distance % 2 == 0 {
                0
            } else if target % 2 == self.margin % 2 {
                -9
            } else {
                9
            };
            add(Change::Indent(target, false), cost + evenness);
            if self.block_end(at) > self.line_end(at) {
                add(Change::Indent(target, true), cost + evenness + 3);
            }
        }
    }
}
