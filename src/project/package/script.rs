//! The header by which a script tells cabal or Stack how to build it.

use super::{Item, Problems, Text, cabal};
use crate::source::Span;
use crate::syntax::preprocess::arguments;
use std::ops::Range;

/// Where the header of a script stands, without its brackets, and which tool it is for.
pub(super) enum Header {
    Cabal(Range<usize>),
    Stack(Range<usize>),
}

impl Header {
    pub(super) fn find(text: &str) -> Option<Header> {
        const CABAL: &str = "{- cabal:";
        let until = |start: usize, end: &str| Some(start..start + text[start..].find(end)?);
        let first = text.trim_start_matches('\u{feff}');
        let starts_line =
            |&at: &usize| at == text.len() - first.len() || text[..at].ends_with(['\n', '\r']);
        if let Some(at) = memchr::memmem::find_iter(text.as_bytes(), CABAL).find(starts_line) {
            return until(at + CABAL.len(), "\n-}")
                .filter(|it| text[it.clone()].starts_with(['\n', '\r', ' ']))
                .map(Header::Cabal);
        }
        let comment = if first.starts_with("#!") {
            first.split_once('\n')?.1
        } else {
            first
        };
        let (rest, end) = comment
            .strip_prefix("--")
            .map(|rest| (rest, "\n"))
            .or(comment.strip_prefix("{-").map(|rest| (rest, "-}")))?;
        let rest = rest
            .trim_start()
            .strip_prefix("stack")
            .filter(|rest| rest.starts_with(char::is_whitespace))?;
        let is_command = |word: &str| {
            word.starts_with("--") || ["script", "runghc", "runhaskell", "exec"].contains(&word)
        };
        until(text.len() - rest.len(), end)
            .filter(|it| text[it.clone()].split_whitespace().any(is_command))
            .map(Header::Stack)
    }

    pub(super) fn end(&self) -> usize {
        let (Header::Cabal(range) | Header::Stack(range)) = self;
        range.end
    }

    /// The one component of the script, as a package file would describe it.
    pub(super) fn items(&self, text: &str, problems: &mut Problems) -> Vec<Item> {
        let body = match self {
            Header::Cabal(range) => cabal::items(
                &format!("{}{}", " ".repeat(range.start), &text[range.clone()]),
                problems,
            ),
            Header::Stack(range) => {
                stack_fields(&text[range.clone()], Span::of(range.start..range.start))
            }
        };
        vec![Item {
            name: "executable".to_owned(),
            span: Span::at(0),
            value: Vec::new(),
            body: Some(body),
        }]
    }
}

fn stack_fields(command: &str, span: Span) -> Vec<Item> {
    let field = |name: &str, text: &str| Item {
        name: name.to_owned(),
        span,
        value: vec![Text {
            text: text.to_owned(),
            span,
        }],
        body: None,
    };
    let words: Vec<String> = arguments(command)
        .into_iter()
        .map(|(_, word)| word)
        .collect();
    let values = |flag: &'static str| {
        let words = &words;
        words
            .iter()
            .enumerate()
            .filter_map(move |(position, word)| match word.strip_prefix(flag)? {
                "" => words.get(position + 1).map(String::as_str),
                rest => rest.strip_prefix('=').map(|value| value.trim_matches('"')),
            })
    };
    let mut fields = vec![field("default-language", "GHC2021")];
    fields.extend(values("--ghc-options").map(|options| field("ghc-options", options)));
    // `runghc` passes on what follows `--`.
    fields.extend(
        words
            .iter()
            .skip_while(|word| *word != "--")
            .skip(1)
            .map(|option| field("ghc-options", option)),
    );
    // Only `script` hides the other packages, and with no `--package` it goes by the imports.
    let packages: Vec<&str> = values("--package")
        .flat_map(|names| names.split([' ', ',']))
        .collect();
    if !packages.is_empty() && words.iter().any(|word| word == "script") {
        fields.push(field(
            "build-depends",
            &format!("base, {}", packages.join(", ")),
        ));
    }
    fields
}
