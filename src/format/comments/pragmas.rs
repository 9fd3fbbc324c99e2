//! The pragmas of a file's header, which are printed first and in order.

use super::plain::Plain;
use crate::syntax::extensions::{Edition, Flag, Flags};

/// The kinds of pragma, in the order that they are printed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::format) enum Rank {
    Edition,
    Enabling,
    Disabling,
    /// Extensions that others turn off by implication.
    Restoring,
    GhcOptions,
    HaddockOptions,
}

#[derive(Clone, Debug)]
pub(in crate::format) struct HeaderPragma<'a> {
    pub(in crate::format) rank: Rank,
    pub(in crate::format) content: &'a str,
    /// They move with it.
    pub(in crate::format) comments: Vec<Plain<'a>>,
}

impl Rank {
    pub(in crate::format) fn keyword(self) -> &'static str {
        match self {
            Rank::GhcOptions => "OPTIONS_GHC",
            Rank::HaddockOptions => "OPTIONS_HADDOCK",
            _ => "LANGUAGE",
        }
    }

    fn of_extension(name: &str) -> Rank {
        let negated = name.strip_prefix("No");
        if matches!(name.parse(), Ok(Flag::Edition(_))) {
            Rank::Edition
        } else if matches!(name, "ImplicitPrelude" | "CUSKs") {
            Rank::Restoring
        } else if negated.is_some_and(|rest| rest.starts_with(char::is_uppercase)) {
            Rank::Disabling
        } else {
            Rank::Enabling
        }
    }
}

/// One extension of a `LANGUAGE` pragma, or all that another pragma says.
pub(super) struct Entry<'a> {
    pub(super) rank: Rank,
    pub(super) content: &'a str,
    /// The line comments after it, inside the pragma.
    pub(super) comments: Vec<&'a str>,
}

/// What a pragma says. Any other comment gives `None`.
pub(super) fn read(written: &str) -> Option<Vec<Entry<'_>>> {
    let inner = written.strip_prefix("{-#")?.strip_suffix("#-}")?.trim();
    let (keyword, content) = inner.split_once(char::is_whitespace)?;
    let rank = if keyword.eq_ignore_ascii_case("OPTIONS_GHC") {
        Rank::GhcOptions
    } else if keyword.eq_ignore_ascii_case("OPTIONS_HADDOCK") {
        Rank::HaddockOptions
    } else if keyword.eq_ignore_ascii_case("LANGUAGE") {
        return extensions(content);
    } else {
        return None;
    };
    Some(vec![Entry {
        rank,
        content: content.trim(),
        comments: Vec::new(),
    }])
}

/// `None` if there is more than names, commas and line comments. The pragma then stays as it is.
fn extensions(mut rest: &str) -> Option<Vec<Entry<'_>>> {
    let mut entries: Vec<Entry<'_>> = Vec::new();
    let mut wants_name = true;
    loop {
        rest = rest.trim_start();
        if rest.is_empty() {
            return (!wants_name).then_some(entries);
        } else if rest.starts_with("-- ") {
            let (comment, after) = rest.split_once('\n').unwrap_or((rest, ""));
            // Outside the pragma, this would be read as documentation.
            if comment["-- ".len()..].starts_with(['|', '^', '*', '$']) {
                return None;
            }
            entries.last_mut()?.comments.push(comment);
            rest = after;
        } else if wants_name && rest.starts_with(char::is_uppercase) {
            let after = rest.trim_start_matches(char::is_alphanumeric);
            let name = &rest[..rest.len() - after.len()];
            entries.push(Entry {
                rank: Rank::of_extension(name),
                content: name,
                comments: Vec::new(),
            });
            (rest, wants_name) = (after, false);
        } else {
            rest = rest.strip_prefix(',').filter(|_| !wants_name)?;
            wants_name = true;
        }
    }
}

/// Sorts them, unless the extensions in force depend on their order.
pub(super) fn sort(pragmas: &mut Vec<HeaderPragma<'_>>) {
    let mut order: Vec<&HeaderPragma<'_>> = pragmas.iter().collect();
    let written = flags(&order);
    order.sort_by_key(|it| (it.rank, it.content));
    if flags(&order) == written {
        pragmas.sort_by_key(|it| (it.rank, it.content));
    }
    pragmas.dedup_by(|it, above| {
        (it.rank, it.content) == (above.rank, above.content)
            && it.comments.is_empty()
            && above.comments.is_empty()
    });
}

fn flags(pragmas: &[&HeaderPragma<'_>]) -> Flags {
    let mut flags = Flags::default();
    flags.apply(Flag::Edition(Edition::Haskell2010));
    for flag in pragmas.iter().filter_map(|it| it.content.parse().ok()) {
        flags.apply(flag);
    }
    flags
}
