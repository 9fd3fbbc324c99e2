//! Mistakes of layout and spelling that span more than one token. There may be no tree, so this reads the lines.

use super::proposal::Proposal;
use super::site::Site;
use crate::diagnostic::codes::syntax::{
    INVALID_DECLARATION, MISALIGNED, MISPLACED_WHERE, MISSING_DO, MISSING_LET, MISSING_SIGN,
    PATTERN_IN_EXPRESSION, PATTERN_NEEDS_PARENTHESES, UNCLOSED_BRACKET, UNOPENED_BRACKET,
    WRONG_SIGN,
};
use crate::diagnostic::words::{count, quoted};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::edit::{line_end, line_start};

/// How many lines before and after the error are looked at.
const REACH: usize = 40;

/// A line that has code.
#[derive(Clone, Copy)]
struct Line<'a> {
    /// Without its indentation, and without a comment at its end.
    code: &'a str,
    span: Span,
    indent: usize,
}

impl<'a> Line<'a> {
    /// Each run of letters or of symbols, and each bracket, outside literals.
    fn words(&self) -> Vec<(&'a str, Span)> {
        let sort = |c: char| {
            if c.is_alphanumeric() || "_'".contains(c) {
                0
            } else if "()[]{},;`\" \t".contains(c) {
                2
            } else {
                1
            }
        };
        let (mut words, mut at) = (Vec::new(), 0);
        while let Some(first) = self.code[at..].chars().next() {
            let (rest, mut is_escaped) = (&self.code[at..], false);
            let mut closes = |c: char| {
                let is_end = !is_escaped && c == '"';
                is_escaped = !is_escaped && c == '\\';
                is_end
            };
            let length = match first {
                '"' => rest[1..]
                    .find(&mut closes)
                    .map_or(rest.len(), |end| end + 2),
                '\'' if rest.chars().nth(2) == Some('\'') => {
                    rest.chars().take(3).map(char::len_utf8).sum()
                }
                _ if sort(first) == 2 => 1,
                _ => rest.find(|c| sort(c) != sort(first)).unwrap_or(rest.len()),
            };
            let start = self.span.start as usize + at;
            words.extend(
                (!first.is_whitespace())
                    .then(|| (&rest[..length], Span::of(start..start + length))),
            );
            at += length;
        }
        words
    }

    fn first(&self) -> &'a str {
        self.words().first().map_or("", |(word, _)| word)
    }

    fn last(&self) -> &'a str {
        self.words().last().map_or("", |(word, _)| word)
    }

    fn column(&self, span: Span) -> usize {
        self.indent
            + self.code[..(span.start - self.span.start) as usize]
                .chars()
                .count()
    }

    /// Whether it starts like a definition.
    fn defines(&self) -> bool {
        let words = self.words();
        let sign = words.iter().find(|(word, _)| {
            ["=", "<-", "let", "if", "{", "$", "where", "->", "|"].contains(word)
        });
        sign.is_some_and(|(word, span)| *word == "=" && *span != words[0].1)
    }

    fn moved(&self, columns: usize) -> Edit {
        Edit::new(Span::at(self.span.start), " ".repeat(columns))
    }
}

/// The lines of the declaration that has the error, with the next one if the parser may have ended it too soon.
fn lines<'a>(site: &Site<'a>) -> Vec<Line<'a>> {
    let (text, mut lines) = (site.text, Vec::new());
    let mut start = line_start(text, text.floor_char_boundary(site.region.start as usize));
    while start < site.region.end as usize && start < text.len() {
        let whole = &text[start..line_end(text, start)];
        let code = if site.settings.literate {
            whole.strip_prefix('>').unwrap_or(whole)
        } else {
            whole
        }
        .trim_start();
        let margin = &whole[..whole.len() - code.len()];
        let indent = margin.chars().fold(0, |column, c| {
            if c == '\t' {
                column / 8 * 8 + 8
            } else {
                column + 1
            }
        });
        let mut line = Line {
            code: code.trim_end(),
            span: Span::of(start + margin.len()..start + margin.len() + code.trim_end().len()),
            indent,
        };
        if let Some((_, comment)) = line
            .words()
            .into_iter()
            .find(|(word, _)| word.len() > 1 && word.bytes().all(|byte| byte == b'-'))
        {
            line.code = line.code[..(comment.start - line.span.start) as usize].trim_end();
            line.span.end = line.span.start + line.code.len() as u32;
        }
        lines.extend(Some(line).filter(|line| (1..1_000).contains(&line.code.len())));
        start += whole.len() + 1;
    }
    let own = lines.partition_point(|line| line.span.end < site.error.span.start);
    lines.truncate(own + REACH);
    lines.split_off(own.saturating_sub(REACH).min(lines.len()))
}

/// The lines from the first on that are indented at least as far.
fn block<'l, 'a>(lines: &'l [Line<'a>]) -> &'l [Line<'a>] {
    &lines[..lines
        .iter()
        .take_while(|line| line.indent >= lines[0].indent)
        .count()]
}

/// A mistake that no edit undoes.
pub(super) fn named_mistake(site: &Site<'_>) -> Option<Diagnostic> {
    let lines = if site.is_syntax {
        lines(site)
    } else {
        return None;
    };
    let is_it = |pair: &&[Line<'_>]| {
        pair[0].first() == "if"
            && pair[0].last() == "then"
            && pair[1].defines()
            && pair[1].indent > pair[0].indent
    };
    let keyword = lines.windows(2).find(is_it)?[0].words()[0].1;
    let error = Diagnostic::error(
        INVALID_DECLARATION,
        keyword,
        "an `if` chooses between two values, so it cannot hold definitions",
    );
    Some(
        error.hint("put it on the right of the `=`, as in `(a, b) = if c then (1, 2) else (3, 4)`"),
    )
}

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    let lines = lines(site);
    for position in 0..lines.len() {
        let (above, rest) = lines.split_at(position);
        missing_do(site, rest, all);
        too_far_left(site, above, rest, all);
        spelling(site, &rest[0], all);
        if site.is_syntax {
            missing_let(site, above, rest, all);
            semicolons(site, rest, all);
            early_where(site, rest, all);
            brackets(site, &rest[0], all);
        }
    }
}

fn missing_do(site: &Site<'_>, lines: &[Line<'_>], all: &mut Vec<Proposal>) {
    let ([line, first, ..], words) = (lines, lines[0].words()) else {
        return;
    };
    let starts_item = |line: &Line<'_>| {
        line.code
            .starts_with(|c: char| c.is_alphabetic() || "(_[".contains(c))
            && !["where", "then", "else", "in", "of"].contains(&line.first())
    };
    let has_several = block(&lines[1..])
        .iter()
        .filter(|other| other.indent == first.indent && starts_item(other))
        .count()
        > 1;
    let mut add = |at: u32, text: &str| {
        let proposal = site.proposal(
            4,
            line.span.to(first.span),
            "add `do`",
            [Edit::new(Span::at(at), text)],
        );
        all.push(Proposal {
            subject: Span::at(at),
            ..proposal.is(MISSING_DO, "`do` is missing before these statements")
        });
    };
    let leads = |word: &str| ["=", "->", "$", "then", "else", "in"].contains(&word);
    if has_several && leads(line.last()) {
        add(line.span.end, " do");
    }
    // The first statement may be on this line, where it would line up with the others after `do`.
    for pair in words
        .windows(2)
        .filter(|pair| leads(pair[0].0) && line.column(pair[1].1) + 3 == first.indent)
    {
        add(pair[1].1.start, "do ");
    }
}

fn missing_let(site: &Site<'_>, above: &[Line<'_>], lines: &[Line<'_>], all: &mut Vec<Proposal>) {
    let first = lines[0];
    let follows = above
        .iter()
        .rfind(|line| line.indent <= first.indent)
        .is_some_and(|line| line.indent == first.indent && line.defines());
    if !first.defines()
        || follows
        || !above
            .iter()
            .any(|line| line.words().iter().any(|(word, _)| *word == "do"))
    {
        return;
    }
    let run: Vec<&Line<'_>> = block(lines)
        .iter()
        .take_while(|line| line.indent > first.indent || line.defines())
        .collect();
    for moved in [&run[1..], &[]] {
        let edits = [Edit::new(Span::at(first.span.start), "let ")]
            .into_iter()
            .chain(moved.iter().map(|line| line.moved(4)));
        let advice = if run.iter().skip(1).any(|line| line.indent == first.indent) {
            "put them under one `let`"
        } else {
            "add `let` before it"
        };
        all.push(
            site.proposal(2 + u32::from(moved.is_empty()), first.span, advice, edits)
                .is(MISSING_LET, "a definition in a `do` block needs `let`"),
        );
    }
}

/// A block has to start right of the name that it belongs to, and its items have to line up with the first.
fn too_far_left(site: &Site<'_>, above: &[Line<'_>], lines: &[Line<'_>], all: &mut Vec<Proposal>) {
    let (Some(previous), first) = (above.last(), lines[0]) else {
        return;
    };
    let words = previous.words();
    let opens = |word: &str| ["do", "of", "where", "let", "case"].contains(&word);
    let mut targets: Vec<(usize, String)> = Vec::new();
    for pair in words.windows(2).filter(|pair| {
        opens(pair[0].0) && pair[0].0 != "case" && previous.column(pair[1].1) >= first.indent
    }) {
        let (column, name) = (previous.column(pair[1].1), quoted(pair[1].0));
        if opens(previous.last()) && pair[0].0 != "of" {
            targets.push((
                column + 2,
                format!(
                    "these lines belong to {name}, so they have to be indented further than it"
                ),
            ));
        } else if column > first.indent && first.indent > previous.indent {
            targets.push((
                column,
                format!(
                    "this line has to line up with {name}, which follows the `{}`",
                    pair[0].0
                ),
            ));
        }
    }
    if opens(previous.last()) && previous.indent >= first.indent {
        targets.push((
            previous.indent + 2,
            format!(
                "these lines belong to the `{}` above, so they have to be indented further",
                previous.last()
            ),
        ));
    }
    let run = block(lines);
    let ends = (1..=run.len())
        .rev()
        .filter(|&end| run.get(end).is_none_or(|next| next.indent == first.indent));
    for (end, (target, cause)) in ends
        .take(8)
        .flat_map(|end| targets.iter().map(move |target| (end, target)))
    {
        let (columns, them) = (target - first.indent, if end > 1 { "them" } else { "it" });
        let advice = format!("indent {them} by {}", count(columns, "more column"));
        let proposal = site.proposal(
            3,
            previous.span.to(run[end - 1].span),
            advice,
            run[..end].iter().map(|line| line.moved(columns)),
        );
        all.push(Proposal {
            subject: first.span,
            ..proposal.is(MISALIGNED, cause)
        });
    }
}

fn semicolons(site: &Site<'_>, lines: &[Line<'_>], all: &mut Vec<Proposal>) {
    let words = lines[0].words();
    let ([.., ("do" | "of" | "let" | "where", _), ("{", brace)], [_, first, ..]) =
        (&words[..], lines)
    else {
        return;
    };
    let is_unfinished = |pair: &&[Line<'_>]| {
        pair[1].indent == first.indent
            && pair[0].last() != ";"
            && !["}", ";"].contains(&pair[1].first())
    };
    let edits: Vec<Edit> = block(&lines[1..])
        .windows(2)
        .filter(is_unfinished)
        .map(|pair| Edit::new(Span::at(pair[0].span.end), ";"))
        .collect();
    if !edits.is_empty() {
        let proposal = site.proposal(1, *brace, "end each item but the last with `;`", edits);
        all.push(proposal.is(
            MISSING_SIGN,
            "between braces, items are separated by `;` and not by their layout",
        ));
    }
}

fn early_where(site: &Site<'_>, lines: &[Line<'_>], all: &mut Vec<Proposal>) {
    let Some(guard) = lines
        .iter()
        .position(|line| line.first() == "|" && line.indent <= lines[0].indent)
        .filter(|_| lines[0].first() == "where")
    else {
        return;
    };
    let rest = &lines[guard..];
    let last = rest
        .iter()
        .take_while(|line| line.indent > rest[0].indent || line.first() == "|")
        .last()
        .unwrap_or(&rest[0]);
    let end = |line: &Line<'_>| line_end(site.text, line.span.end as usize);
    let before = site.text[..line_start(site.text, lines[0].span.start as usize)]
        .trim_end_matches(['\n', '\r'])
        .len();
    let moved = Span::of(before..end(&lines[guard - 1]));
    let edits = [
        Edit::new(moved, ""),
        Edit::new(Span::at(end(last) as u32), site.text(moved)),
    ];
    let proposal = Proposal::new(
        2,
        lines[0].words()[0].1,
        "move it after the last guard",
        edits,
    );
    all.push(proposal.is(
        MISPLACED_WHERE,
        "a `where` comes after the last guard, and serves them all",
    ));
}

/// What other languages write.
fn spelling(site: &Site<'_>, line: &Line<'_>, all: &mut Vec<Proposal>) {
    let words = line.words();
    for (position, &(word, span)) in words.iter().enumerate() {
        let mut add = |cost: u32, code, new: String, cause: String| {
            all.push(
                site.proposal(
                    cost,
                    span,
                    format!("write {}", quoted(new.trim_end())),
                    [Edit::new(span, new.as_str())],
                )
                .is(code, cause),
            );
        };
        let is_prefix = words
            .get(position + 1)
            .is_some_and(|(_, next)| next.start == span.end);
        match word {
            "=" if site.is_syntax => {
                add(
                    9,
                    WRONG_SIGN,
                    "==".to_owned(),
                    "`=` makes a definition, and two values are compared with `==`".to_owned(),
                );
                add(
                    11,
                    WRONG_SIGN,
                    "<-".to_owned(),
                    "the result of an action is named with `<-`".to_owned(),
                );
            }
            "|" if site.is_syntax && position > 0 => add(
                10,
                WRONG_SIGN,
                "||".to_owned(),
                "two conditions are joined with `||`".to_owned(),
            ),
            "!" if is_prefix && position > 0 && site.distance(span) <= 3 => add(
                5,
                PATTERN_IN_EXPRESSION,
                "not ".to_owned(),
                "a condition is negated with `not`".to_owned(),
            ),
            _ if let Some(name) = word
                .strip_prefix('\'')
                .and_then(|rest| rest.strip_suffix('\''))
                .filter(|name| name.len() > 1 && site.distance(span) <= 3) =>
            {
                let cause =
                    "a function stands between its arguments in backticks, and these are quotes";
                let proposal = Proposal::new(
                    0,
                    span,
                    format!("put {} in backticks", quoted(name)),
                    [Edit::new(span, format!("`{name}`"))],
                );
                all.push(proposal.is(WRONG_SIGN, cause));
            }
            _ => {}
        }
    }
}

/// The parser has guessed where a bracket belongs. The types may know better.
fn brackets(site: &Site<'_>, line: &Line<'_>, all: &mut Vec<Proposal>) {
    let words = line.words();
    let is_here = site.marks.iter().any(|mark| line.span.contains(*mark));
    let bracket = site
        .marks
        .iter()
        .map(|&mark| site.text(mark))
        .find(|text| ["(", ")", "[", "]"].contains(text));
    let partner = bracket
        .and_then(|bracket| "()[]".find(bracket))
        .map(|position| &")(]["[position..=position]);
    if let Some(partner) = partner.filter(|_| {
        is_here && [UNOPENED_BRACKET.name(), UNCLOSED_BRACKET.name()].contains(&site.error.code)
    }) {
        for (&(word, span), steps) in words.iter().rev().zip(0..) {
            let (at, place) = if "([".contains(partner) {
                (span.start, "before")
            } else {
                (span.end, "after")
            };
            all.push(Proposal::new(
                12 + steps / 4,
                site.error.span,
                format!("add `{partner}` {place} {}", quoted(word)),
                [Edit::new(Span::at(at), partner)],
            ));
        }
    }
    // `f x:xs = …`
    let left = &words[..words
        .iter()
        .position(|(word, _)| ["=", "|", "->"].contains(word))
        .unwrap_or(0)];
    let conses = || (2..left.len().saturating_sub(1)).filter(|&position| left[position].0 == ":");
    for (first, last) in conses()
        .flat_map(|first| {
            conses()
                .filter(move |&last| last >= first)
                .map(move |last| (first, last))
        })
        .take(6)
    {
        let edge = |from: usize, step: isize| {
            let (mut depth, mut position) = (0, from);
            loop {
                depth += i32::from("([".contains(left[position].0))
                    - i32::from(")]".contains(left[position].0));
                match position
                    .checked_add_signed(step)
                    .filter(|&next| depth != 0 && next < left.len())
                {
                    Some(next) => position = next,
                    None => break left[position].1,
                }
            }
        };
        let span = edge(first - 1, -1).to(edge(last + 1, 1));
        let proposal = site.proposal(
            3,
            span,
            format!("put parentheses around {}", site.quote(span)),
            Edit::parentheses(span),
        );
        all.push(proposal.is(
            PATTERN_NEEDS_PARENTHESES,
            format!(
                "{} is one argument, so it needs parentheses",
                site.quote(span)
            ),
        ));
    }
}
