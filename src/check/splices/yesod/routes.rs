//! Reads Yesod's table of routes.
//!
//! Each function gives `None` for text that it does not understand, or that Yesod refuses.

use crate::check::splices::expansion::Term;
use crate::check::splices::quoted::Quoted;
use crate::source::Span;

/// How deep routes may nest.
const DEEPEST: usize = 20;

/// `/posts/#PostId PostR GET POST`
pub(in crate::check::splices) struct Route<'a> {
    pub(super) name: Quoted<'a>,
    pub(super) pieces: Vec<Piece<'a>>,
    pub(super) target: Target<'a>,
    /// Whether a `!` in its path lets it overlap others.
    may_overlap: bool,
}

pub(super) enum Piece<'a> {
    Static(&'a str),
    /// `#Int`
    Dynamic(Term, Span),
    /// `*Texts`, which takes all the rest.
    Rest(Term, Span),
}

pub(super) enum Target<'a> {
    /// With none, one handler takes every method.
    Methods(Vec<Quoted<'a>>),
    /// `StaticR Static getStatic`
    Subsite { ty: Term, getter: Quoted<'a> },
    /// `AdminR:`, and the routes indented under it.
    Children(Vec<Route<'a>>),
}

struct Line<'a> {
    indentation: usize,
    words: Vec<Quoted<'a>>,
}

pub(in crate::check::splices) fn routes(text: Quoted<'_>) -> Option<Vec<Route<'_>>> {
    let mut lines: Vec<Line<'_>> = Vec::new();
    for line in text.lines() {
        let indentation = line.text.len() - line.text.trim_start().len();
        let words = words(line);
        // A backslash at the end of a line joins the next to it.
        if let Some(above) = lines.last_mut()
            && above.words.pop_if(|last| last.text == "\\").is_some()
        {
            above.words.extend(words);
        } else if !words.is_empty() {
            lines.push(Line { indentation, words });
        }
    }
    block(&lines, 0)
}

/// The words of a line, up to a comment. A space in braces ends no word: `/#{Maybe Int}`.
fn words(line: Quoted<'_>) -> Vec<Quoted<'_>> {
    let mut found = Vec::new();
    let mut rest = line.trim_start();
    while !rest.text.is_empty() && !rest.text.starts_with("--") {
        let mut is_in_braces = false;
        let end = rest.text.find(|letter: char| {
            is_in_braces = letter == '{' || is_in_braces && letter != '}';
            letter.is_whitespace() && !is_in_braces
        });
        let (word, after) = rest.split_at(end.unwrap_or(rest.text.len()));
        found.push(word);
        rest = after.trim_start();
    }
    found
}

fn block<'a>(mut lines: &[Line<'a>], depth: usize) -> Option<Vec<Route<'a>>> {
    let mut found = Vec::new();
    while let Some((first, rest)) = lines.split_first() {
        let count = rest
            .iter()
            .take_while(|line| line.indentation > first.indentation)
            .count();
        let (under, after) = rest.split_at(count);
        found.push(route(first, under, depth)?);
        lines = after;
    }
    (!found.is_empty() && depth < DEEPEST).then_some(found)
}

fn route<'a>(line: &Line<'a>, under: &[Line<'a>], depth: usize) -> Option<Route<'a>> {
    let [path, name, rest @ ..] = &line.words[..] else {
        return None;
    };
    // A word with a `!` is an attribute.
    let rest: Vec<Quoted<'a>> = rest
        .iter()
        .copied()
        .filter(|word| !word.text.starts_with('!'))
        .collect();
    let (name, colon) = name.break_at(|letter| letter == ':');
    let is_method = |word: &Quoted<'a>| word.text.chars().all(char::is_uppercase);
    let target = match (colon.text, &rest[..], under) {
        (":", [], _) if depth < DEEPEST => Target::Children(block(under, depth + 1)?),
        ("", _, []) if rest.iter().all(is_method) => Target::Methods(rest),
        ("", &[ty, getter], []) if getter.is_identifier() => Target::Subsite {
            ty: piece_type(ty)?,
            getter,
        },
        _ => return None,
    };
    let pieces = pieces(*path)?;
    let takes_rest = |piece: &Piece<'a>| matches!(piece, Piece::Rest(..));
    let is_rest_misplaced = pieces.iter().position(takes_rest).is_some_and(|position| {
        position + 1 < pieces.len() || !matches!(target, Target::Methods(_))
    });
    if is_rest_misplaced || !name.is_capitalised() || !name.is_identifier() {
        return None;
    }
    Some(Route {
        name,
        pieces,
        target,
        may_overlap: path.text.contains('!'),
    })
}

fn pieces(path: Quoted<'_>) -> Option<Vec<Piece<'_>>> {
    let mut found = Vec::new();
    let mut rest = without_mark(path);
    while let Some(next) = rest.after('/').filter(|next| !next.text.is_empty()) {
        let (written, after) = next.break_at(|letter| letter == '/');
        found.push(piece(without_mark(written))?);
        rest = after;
    }
    matches!(rest.text, "" | "/").then_some(found)
}

fn without_mark(text: Quoted<'_>) -> Quoted<'_> {
    text.after('!').unwrap_or(text)
}

fn piece(written: Quoted<'_>) -> Option<Piece<'_>> {
    if let Some(ty) = written.after('#').map(without_mark) {
        return Some(Piece::Dynamic(piece_type(ty)?, ty.span()));
    }
    if let Some(ty) = written.after('*').or(written.after('+')).map(without_mark) {
        return Some(Piece::Rest(piece_type(ty)?, ty.span()));
    }
    Some(Piece::Static(written.text))
}

fn piece_type(written: Quoted<'_>) -> Option<Term> {
    let Some(inside) = written.after('{') else {
        return written.as_type();
    };
    let (ty, end) = inside.break_at(|letter| letter == '}');
    ty.as_type().filter(|_| end.text == "}")
}

/// The paths that one route matches.
#[derive(Clone, Default)]
struct Pattern<'a> {
    /// `None` matches any one piece.
    pieces: Vec<Option<&'a str>>,
    /// Whether any more pieces may follow.
    is_open: bool,
}

impl Pattern<'_> {
    fn overlaps(&self, other: &Pattern<'_>) -> bool {
        let may_be_same = |(one, other): (&Option<&str>, &Option<&str>)| {
            one.is_none() || other.is_none() || one == other
        };
        let (shorter, longer) = if self.pieces.len() <= other.pieces.len() {
            (self, other)
        } else {
            (other, self)
        };
        (shorter.is_open || shorter.pieces.len() == longer.pieces.len())
            && self.pieces.iter().zip(&other.pieces).all(may_be_same)
    }
}

/// The names of the first two routes that can match one path.
pub(in crate::check::splices) fn overlap<'a>(routes: &[Route<'a>]) -> Option<[Quoted<'a>; 2]> {
    let mut patterns = Vec::new();
    add_patterns(routes, &Pattern::default(), &mut patterns);
    patterns
        .iter()
        .enumerate()
        .find_map(|(at, (name, pattern))| {
            let (earlier, _) = patterns[..at].iter().find(|(_, it)| pattern.overlaps(it))?;
            Some([*earlier, *name])
        })
}

fn add_patterns<'a>(
    routes: &[Route<'a>],
    prefix: &Pattern<'a>,
    found: &mut Vec<(Quoted<'a>, Pattern<'a>)>,
) {
    for route in routes.iter().filter(|route| !route.may_overlap) {
        let mut pattern = prefix.clone();
        pattern.is_open = matches!(route.target, Target::Subsite { .. });
        for piece in &route.pieces {
            match piece {
                Piece::Static(text) => pattern.pieces.push(Some(text)),
                Piece::Dynamic(..) => pattern.pieces.push(None),
                Piece::Rest(..) => pattern.is_open = true,
            }
        }
        match &route.target {
            Target::Children(children) => add_patterns(children, &pattern, found),
            _ => found.push((route.name, pattern)),
        }
    }
}
