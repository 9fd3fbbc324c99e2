//! The pragmas before a module's first token, which say how to read the rest.

use super::after_mark;
use crate::diagnostic::codes::input::{INVALID_PRAGMA, UNKNOWN_EXTENSION};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::{Span, limits};
use crate::syntax::extensions::Flag;
use crate::syntax::extensions::{Flags, UnknownExtension};
use crate::syntax::options::Settings;
use crate::syntax::options::{Define, Options};
use std::ops::Range;

/// The options in force once a file's header has been read.
pub(super) struct Header {
    pub(super) flags: Flags,
    pub(super) settings: Settings,
    pub(super) words: Vec<String>,
    /// The header's own, without the caller's.
    pub(super) defines: Vec<Define>,
    /// Where `-F` was given.
    pub(super) external_preprocessor: Option<Span>,
    /// Every word of its `OPTIONS_GHC` pragmas.
    pub(super) options: Vec<String>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Header {
    pub(super) fn read(text: &str, options: &Options) -> Header {
        let mut header = Header {
            flags: options.flags,
            settings: options.settings,
            words: Vec::new(),
            defines: Vec::new(),
            external_preprocessor: options.external_preprocessor.then_some(Span::at(0)),
            options: Vec::new(),
            diagnostics: Vec::new(),
        };
        let mut at = after_mark(text);
        loop {
            at = skip_blank(text, at);
            // The lexer reports a pragma that is never closed.
            let Some(end) = text[at..]
                .starts_with("{-#")
                .then(|| comment_end(text, at))
                .flatten()
            else {
                return header;
            };
            let name_start = skip_while(text, at + 3, char::is_whitespace);
            let name_end = skip_while(text, name_start, is_name_character);
            let named = |name: &str| text[name_start..name_end].eq_ignore_ascii_case(name);
            if named("LANGUAGE") {
                header.language(&text[..end], name_end);
            } else if named("OPTIONS_GHC") || named("OPTIONS") {
                header.options(text[name_end..end - 2].trim_end_matches('#'), name_end);
            }
            at = end;
        }
    }

    /// Reads the names of a `LANGUAGE` pragma, which run from `at` to the end of `text`.
    fn language(&mut self, text: &str, mut at: usize) {
        loop {
            let start = skip_blank(text, at);
            let name = start..skip_while(text, start, is_name_character);
            if name.is_empty() {
                return self.malformed(text, start, "expected the name of an extension");
            }
            match text[name.clone()].parse() {
                Ok(flag) => {
                    self.check_release(flag, &text[name.clone()], Span::of(name.clone()));
                    self.flags.apply(flag);
                    self.words.push(text[name.clone()].to_owned());
                }
                Err(_) if self.is_full() => {}
                Err(unknown) => self
                    .diagnostics
                    .push(unknown_extension(&unknown, Span::of(name.clone()))),
            }
            at = skip_blank(text, name.end);
            match &text[at..] {
                "#-}" => return,
                rest if rest.starts_with(',') => at += 1,
                rest if rest.starts_with(char::is_uppercase) => {
                    let message = "the extensions of a `LANGUAGE` pragma need a `,` between them";
                    let error = Diagnostic::error(INVALID_PRAGMA, Span::of(name.clone()), message);
                    self.diagnostics
                        .push(error.fix("add `,`", [Edit::new(Span::at(name.end as u32), ",")]));
                }
                _ => return self.malformed(text, at, "expected `,` or `#-}`"),
            }
        }
    }

    /// Refuses an extension or an edition that the chosen GHC does not have yet.
    fn check_release(&mut self, flag: Flag, word: &str, span: Span) {
        if let Some((version, first)) = self.settings.ghc_version.zip(flag.first_release())
            && version < first
            && !self.is_full()
        {
            let message =
                format!("GHC {version} does not have `{word}`, which came with GHC {first}");
            let error = Diagnostic::error(UNKNOWN_EXTENSION, span, message);
            self.diagnostics.push(
                error.hint("if the project is built with a later GHC, say so with `--ghc-version`"),
            );
        }
    }

    /// Whether no further error would be shown. Finding a suggestion for each would then only take time.
    fn is_full(&self) -> bool {
        self.diagnostics.len() > limits::ERRORS_SHOWN
    }

    fn malformed(&mut self, text: &str, at: usize, expected: &str) {
        let span = Span::of(at..text.ceil_char_boundary(at + 1));
        self.diagnostics.push(Diagnostic::error(
            INVALID_PRAGMA,
            span,
            format!("{expected} in this `LANGUAGE` pragma"),
        ));
    }

    fn options(&mut self, text: &str, offset: usize) {
        // The options may also be written as a Haskell list of strings.
        let listed = text.trim_start().starts_with('[').then(|| {
            text.replacen('[', " ", 1)
                .trim_end()
                .trim_end_matches(']')
                .replace("\",", "\" ")
        });
        for (range, option) in arguments(listed.as_deref().unwrap_or(text)) {
            self.settings.apply_option(&option);
            let span = Span::of(offset + range.start..offset + range.end);
            self.defines.extend(Define::from_option(&option));
            if option == "-F" {
                self.external_preprocessor = Some(span);
            }
            match (
                self.flags.apply_option(&option),
                text[range].starts_with("-X"),
            ) {
                (Ok(()), _) => self
                    .words
                    .extend(option.strip_prefix("-X").map(str::to_owned)),
                (Err(_), _) if self.is_full() => {}
                (Err(unknown), bare) => {
                    let mut error = unknown_extension(
                        &unknown,
                        Span::new(span.start + 2 * u32::from(bare), span.end),
                    );
                    error.fixes.retain(|_| bare);
                    self.diagnostics.push(error);
                }
            }
            self.options.push(option);
        }
    }
}

/// The error for the name at `span`.
pub(crate) fn unknown_extension(unknown: &UnknownExtension, span: Span) -> Diagnostic {
    let error = Diagnostic::error(UNKNOWN_EXTENSION, span, unknown.problem());
    match unknown.suggestion() {
        Some(name) => error.fix(format!("did you mean `{name}`?"), [Edit::new(span, name)]),
        None => error,
    }
}

/// Splits a line of options at white space. Double quotes keep a word together, and `\` escapes within them.
pub(crate) fn arguments(text: &str) -> Vec<(Range<usize>, String)> {
    let mut words = Vec::new();
    let mut characters = text.char_indices().peekable();
    while let Some(&(start, _)) = characters.peek() {
        let (mut word, mut end, mut quoted) = (String::new(), text.len(), false);
        // Quotes inside a word, as in `-DNAME="text"`, are part of it.
        let wrapped = text[start..].starts_with('"');
        while let Some((at, character)) = characters.next() {
            match character {
                _ if character.is_whitespace() && !quoted => {
                    end = at;
                    break;
                }
                '"' => {
                    quoted = !quoted;
                    word.extend((!wrapped).then_some('"'));
                }
                '\\' if quoted && wrapped => {
                    word.extend(characters.next().map(|(_, escaped)| escaped))
                }
                _ => word.push(character),
            }
        }
        if !word.is_empty() {
            words.push((start..end, word));
        }
    }
    words
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn skip_while(text: &str, at: usize, holds: impl Fn(char) -> bool) -> usize {
    text.len() - text[at..].trim_start_matches(holds).len()
}

/// Skips white space, comments that are not pragmas, and the `#` lines that GHC's lexer ignores.
fn skip_blank(text: &str, mut at: usize) -> usize {
    loop {
        at = skip_while(text, at, char::is_whitespace);
        let rest = &text[at..];
        let starts_line = || at == after_mark(text) || text[..at].ends_with('\n');
        if rest.starts_with("--")
            || (rest.strip_prefix('#').is_some_and(is_ignored_line) && starts_line())
        {
            at += rest.find('\n').unwrap_or(rest.len());
        } else if rest.starts_with("{-")
            && !rest.starts_with("{-#")
            && let Some(end) = comment_end(text, at)
        {
            at = end;
        } else {
            return at;
        }
    }
}

pub(super) fn is_ignored_line(after_hash: &str) -> bool {
    ["!", "line", "pragma"]
        .iter()
        .any(|start| after_hash.starts_with(start))
        || after_hash
            .trim_start_matches(' ')
            .starts_with(|c: char| c.is_ascii_digit())
}

/// The end of the nested comment that opens at `start`.
fn comment_end(text: &str, start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut depth, mut at) = (1_usize, start + 2);
    while depth > 0 {
        let brace = at + memchr::memchr2(b'{', b'}', &bytes[at..])?;
        if bytes[brace..].starts_with(b"{-") {
            (depth, at) = (depth + 1, brace + 2);
        } else {
            depth -= usize::from(bytes[at..=brace].ends_with(b"-}"));
            at = brace + 1;
        }
    }
    Some(at)
}
