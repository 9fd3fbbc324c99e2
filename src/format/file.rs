//! Formats a text whose lines end in LF: part by part, verifying each.

use super::fixity::Fixities;
use super::regions::{self, Choice, Part, Regions};
use super::verify::Branches;
use super::{FormatError, FormatOptions, cut, part};
use crate::syntax::extensions::{Extension, Extensions, Flags};
use crate::syntax::preprocess::{admit, header_flags};
use crate::syntax::written::Written;
use crate::syntax::{ParseError, Parsed, parse_program_with};
use std::borrow::Cow;

/// Why one attempt gave no text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Failure {
    DoesNotParse,
    Unverified,
}

pub(super) struct File<'a> {
    text: &'a str,
    options: &'a FormatOptions,
    pub(super) has_cpp: bool,
    /// The extensions that are on.
    stated: Extensions,
    /// Those that it is parsed with.
    pub(super) allowed: Extensions,
}

pub(super) fn format(text: &str, options: &FormatOptions) -> Result<String, FormatError> {
    let outcome = once(text, options).and_then(|formatted| {
        let is_whole = options.lines.is_none();
        if is_whole && formatted != text && regions::may_have_kept_lines(&formatted) {
            settled(formatted, options)
        } else {
            Ok(formatted)
        }
    });
    // Comments may have moved, so that the start of the file now looks binary.
    if let Ok(formatted) = &outcome
        && admit(formatted).is_err()
        && let Some(error) = syntax_error(formatted, options)
    {
        return Err(FormatError::Syntax(error));
    }
    // Parts can parse although the whole does not, and only a valid file shows a bug here.
    outcome.map_err(|failure| match (syntax_error(text, options), failure) {
        (Some(error), _) => FormatError::Syntax(error),
        (None, Failure::DoesNotParse) => FormatError::NeedsPreprocessor,
        (None, Failure::Unverified) => {
            let late = parse(text, options).into_late_error();
            late.map_or(FormatError::Unverified, FormatError::Syntax)
        }
    })
}

fn parse(text: &str, options: &FormatOptions) -> Parsed {
    parse_program_with(text, &options.reading.clone().all_extensions(true))
}

fn syntax_error(text: &str, options: &FormatOptions) -> Option<ParseError> {
    parse(text, options).into_result().err()
}

/// Each part has settled, but a second run may cut the file into other parts.
fn settled(mut formatted: String, options: &FormatOptions) -> Result<String, Failure> {
    for _ in 0..part::ROUNDS {
        let again = once(&formatted, options)?;
        if again == formatted || !options.settles() {
            return Ok(formatted);
        }
        formatted = again;
    }
    Err(Failure::Unverified)
}

fn once(text: &str, options: &FormatOptions) -> Result<String, Failure> {
    let mut flags = header_flags(text, &options.reading);
    let has_cpp = flags.extensions(false).contains(Extension::CPP);
    let code = match has_cpp {
        true => Cow::Owned(regions::without_directives(text)),
        false => Cow::Borrowed(text),
    };
    if has_cpp {
        flags = header_flags(&code, &options.reading);
    }
    for allowed in readings(&flags, text) {
        let file = File {
            text,
            options,
            has_cpp,
            stated: flags.extensions(false),
            allowed,
        };
        match file.as_it_is_cut(&code) {
            Err(Failure::DoesNotParse) => {}
            outcome => return outcome,
        }
    }
    Err(Failure::DoesNotParse)
}

/// The extensions to parse with, in the order to try them. Like Ormolu, the first has those that
/// a build may turn on with no pragma in sight.
fn readings(flags: &Flags, text: &str) -> Vec<Extensions> {
    let stated = flags.extensions(false);
    let mut generous = flags.extensions(true);
    for rare in [Extension::OrPatterns, Extension::NondecreasingIndentation] {
        generous.set(rare, stated.contains(rare));
    }
    let mut quoting = generous;
    if !flags.turns_off(Extension::QuasiQuotes) && text.contains("|]") {
        quoting.set(Extension::QuasiQuotes, true);
    }
    let mut widest = quoting;
    widest.set(Extension::OrPatterns, true);
    widest.set(Extension::NondecreasingIndentation, true);
    let mut readings = vec![quoting, generous, widest, stated];
    readings.dedup();
    readings
}

impl File<'_> {
    fn fixities(&self) -> Fixities<'_> {
        Fixities::new(&self.options.style.declared, &self.options.dependencies)
    }

    /// `code` is the text without its directives.
    fn as_it_is_cut(&self, code: &str) -> Result<String, Failure> {
        let parses = |text: &str| Written::parse(text, self.allowed).is_some();
        let regions = Regions::find(self.text, self.has_cpp, &self.options.style, parses);
        if regions.is_none() && self.options.lines.is_none() {
            let written = Written::parse(self.text, self.allowed).ok_or(Failure::DoesNotParse)?;
            let mut fixities = self.fixities();
            fixities.add_imports(&written.module);
            fixities.add_implicit_prelude(self.stated);
            return self.code(self.text, written, &mut fixities);
        }
        let mut regions = regions.unwrap_or_else(|| Regions::keeping_nothing(self.text));
        let declarations = regions::whole_declarations(code, self.allowed);
        let mut fixities = self.fixities_of(&regions);
        if let Some(lines) = &self.options.lines {
            regions.keep_outside(lines.clone(), &declarations);
        }
        let branches = self.branches(self.text, Choice::in_step);
        let cuts = regions.cuts(&declarations);
        if !cuts.is_empty() && !branches.is_empty() {
            let mut planned = regions.clone();
            for lines in &cuts {
                match cut::plan(self, &regions.only(lines.clone()), &mut fixities) {
                    Some(plan) => planned.replace(lines.clone(), plan),
                    None => planned.keep(lines.clone()),
                }
            }
            let formatted = self.parts(&planned, &mut fixities);
            if formatted.as_ref().is_ok_and(|it| branches.are_kept_in(it)) {
                return formatted;
            }
        } else if !cuts.is_empty() && !self.parses_with_macros() {
            return Err(Failure::DoesNotParse);
        }
        cuts.into_iter().for_each(|lines| regions.keep(lines));
        let formatted = self.parts(&regions, &mut fixities)?;
        let is_sound = branches.are_kept_in(&formatted);
        is_sound.then_some(formatted).ok_or(Failure::Unverified)
    }

    /// Every part sees the imports of all.
    fn fixities_of(&self, regions: &Regions<'_>) -> Fixities<'_> {
        let mut fixities = self.fixities();
        for part in regions.parts() {
            if let Part::Code { text, .. } = part
                && let Some(written) = Written::parse(up_to_last_import(&text), self.allowed)
            {
                fixities.add_imports(&written.module);
            }
        }
        fixities.add_implicit_prelude(self.stated);
        fixities
    }

    pub(super) fn parts(
        &self,
        regions: &Regions<'_>,
        fixities: &mut Fixities<'_>,
    ) -> Result<String, Failure> {
        let mut formatted = String::with_capacity(self.text.len());
        for part in regions.parts() {
            let (text, margin) = match part {
                Part::Kept(text) => {
                    formatted.push_str(&text);
                    continue;
                }
                Part::Code { text, margin } => (text, margin),
            };
            let written = Written::parse(&text, self.allowed).ok_or(Failure::DoesNotParse)?;
            for line in self.code(&text, written, fixities)?.split_inclusive('\n') {
                formatted.extend(std::iter::repeat_n(
                    ' ',
                    if line == "\n" { 0 } else { margin },
                ));
                formatted.push_str(line);
            }
        }
        Ok(formatted)
    }

    fn code(
        &self,
        text: &str,
        written: Written,
        fixities: &mut Fixities<'_>,
    ) -> Result<String, Failure> {
        let settings = part::Settings {
            options: self.options,
            stated: self.stated,
            allowed: self.allowed,
        };
        part::format(text, written, settings, fixities).ok_or(Failure::Unverified)
    }

    /// The trees of a text under some of the choices that its conditionals give.
    pub(super) fn branches(&self, text: &str, choices: fn(&str) -> Vec<Choice>) -> Branches<'_> {
        let choices = self.has_cpp.then(|| choices(text));
        Branches::new(text, choices, self.allowed, &self.options.style)
    }

    fn parses_with_macros(&self) -> bool {
        self.has_cpp && syntax_error(self.text, self.options).is_none()
    }
}

/// The start of a text, up to the first line after its last import that is not indented.
fn up_to_last_import(text: &str) -> &str {
    let last = memchr::memmem::rfind(text.as_bytes(), b"\nimport ").map(|at| at + 1);
    let Some(start) = last.or(text.starts_with("import ").then_some(0)) else {
        return "";
    };
    let mut ends = text[start..]
        .match_indices('\n')
        .map(|(at, _)| start + at + 1);
    let end = ends.find(|&at| text[at..].starts_with(char::is_alphabetic));
    &text[..end.unwrap_or(text.len())]
}
