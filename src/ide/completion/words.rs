//! The words that need no check: keywords, the names of pragmas, extensions and flags.

use super::place::{Place, Sought};
use super::rank::{CERTAIN, Likeness, Offer, Rank};
use super::{Completion, Completions, Kind};
use crate::diagnostic::warnings::Warning;
use crate::source::Span;
use crate::syntax::extensions::Extension;
use crate::syntax::text::TypedWord;

#[rustfmt::skip]
const PRAGMAS: &[&str] = &[
    "LANGUAGE", "OPTIONS_GHC", "INLINE", "INLINABLE", "NOINLINE", "SPECIALISE", "RULES", "DEPRECATED", "WARNING",
    "MINIMAL", "COMPLETE", "UNPACK", "OVERLAPPING", "OVERLAPPABLE", "SOURCE",
];

#[rustfmt::skip]
pub(super) const AT_TOP_LEVEL: &[&str] = &[
    "import", "data", "type", "newtype", "class", "instance", "deriving", "module", "where", "infix", "infixl",
    "infixr", "foreign", "default",
];
pub(super) const IN_IMPORT: &[&str] = &["as", "hiding", "qualified"];
pub(super) const IN_HEADER: &[&str] = &["where"];
const IN_EXPRESSION: &[&str] = &[
    "do", "case", "of", "let", "in", "if", "then", "else", "where",
];
const IN_TYPE: &[&str] = &["where", "deriving", "forall", "via"];
const BEFORE_CLASS: &[&str] = &["stock", "newtype", "anyclass"];

/// The keywords that may stand at a place, and that start with the word.
pub(super) fn keywords(place: &Place, word: TypedWord<'_>) -> Vec<Offer> {
    let all = match place {
        _ if word.qualifier.is_some() => &[],
        Place::Keywords(keywords) => *keywords,
        // With no letter yet, they would push every name down.
        _ if word.letters.is_empty() => &[],
        Place::Names(Sought::Value) => IN_EXPRESSION,
        Place::Names(Sought::Type) => IN_TYPE,
        Place::Names(Sought::Class) => BEFORE_CLASS,
        _ => &[],
    };
    let offer = |keyword: &&str| {
        let likeness =
            Likeness::of(keyword, word.letters).filter(|it| *it != Likeness::Scattered)?;
        Some(Offer {
            rank: Rank::new(likeness, CERTAIN),
            completion: plain((*keyword).to_owned(), Kind::Keyword),
        })
    };
    all.iter().filter_map(offer).collect()
}

/// What may follow the name of a pragma, or else the names.
pub(super) fn in_pragma(name: Option<&str>) -> Vec<String> {
    match name.map(str::to_ascii_uppercase).as_deref() {
        None => PRAGMAS.iter().map(|&it| it.to_owned()).collect(),
        Some("LANGUAGE") => extensions(),
        Some("OPTIONS_GHC") => warning_flags(),
        Some(_) => Vec::new(),
    }
}

pub(super) fn extensions() -> Vec<String> {
    Extension::ALL.iter().map(Extension::to_string).collect()
}

pub(super) fn warning_flags() -> Vec<String> {
    let mut flags = Vec::from(["-Wall", "-Werror", "-Wcompat"].map(str::to_owned));
    for name in Warning::all().map(|warning| warning.code().name()) {
        flags.extend([format!("-W{name}"), format!("-Wno-{name}")]);
    }
    flags
}

/// The words that have what is typed at `span` anywhere in them, in either case.
pub(super) fn containing(
    mut words: Vec<String>,
    kind: Kind,
    text: &str,
    span: Span,
) -> Completions {
    let typed = &text[span.range()];
    let lower = typed.to_lowercase();
    words.retain(|word| word.to_lowercase().contains(&lower));
    words.sort_by_key(|word| (word != typed, !word.starts_with(typed)));
    Completions {
        span,
        items: words.into_iter().map(|word| plain(word, kind)).collect(),
    }
}

fn plain(label: String, kind: Kind) -> Completion {
    Completion {
        label,
        kind,
        detail: None,
        import: None,
        declared: None,
    }
}
