//! `offside parse`, `lex`, `types` and `interface`. The result goes to standard output, so errors go to standard error.

use super::args::{OneInput, TreeFormat};
use super::console::{Console, Stream};
use super::input::Input;
use super::language::Lang;
use super::report::Reporter;
use super::{Outcome, listing};
use crate::check::Purpose;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::quoted;
use crate::project::{Config, Workspace};
use crate::source::GhcVersion;
use crate::syntax::{self, print};
use std::path::Path;

pub(super) fn parse(one: &OneInput, format: TreeFormat, console: &mut Console) -> Outcome {
    let input = Input::open(&one.source, one.haskell.config())?;
    let shown = match input.lang {
        Lang::Haskell => {
            let (text, parsed) = input
                .workspace
                .parse(&input.path)
                .map_err(|unreadable| unreadable.to_string())?;
            let diagnostics = parsed.diagnostics().to_vec();
            let output = match format {
                TreeFormat::Tree => print::tree(parsed.module()),
                TreeFormat::Json => print::json(parsed.module(), &text),
                // A program with parts missing would not mean what the file does.
                _ if diagnostics.iter().any(Diagnostic::is_error) => String::new(),
                TreeFormat::Haskell | TreeFormat::Source => print::haskell(parsed.module()),
            };
            Shown {
                text,
                output,
                diagnostics,
            }
        }
        Lang::Small(language) => Shown::unless_error(input.text()?, |text| {
            language.parse(text).map(|syntax| match format {
                TreeFormat::Tree => listing::outline(&syntax),
                TreeFormat::Json => listing::json(text, &syntax),
                TreeFormat::Haskell | TreeFormat::Source => format!("{syntax}\n"),
            })
        }),
    };
    shown.print(&input, one, console)
}

pub(super) fn lex(one: &OneInput, layout: bool, console: &mut Console) -> Outcome {
    let input = Input::open(&one.source, one.haskell.config())?;
    let text = input.text()?;
    let shown = match input.lang {
        Lang::Haskell => {
            let (lexemes, diagnostics) =
                syntax::lex(&text, &input.workspace.options(&input.path), layout);
            Shown {
                output: listing::lexemes(&text, &lexemes),
                text,
                diagnostics,
            }
        }
        Lang::Small(language) => {
            Shown::unless_error(text, |text| Ok(listing::tokens(text, &language.lex(text)?)))
        }
    };
    shown.print(&input, one, console)
}

pub(super) fn types(one: &OneInput, console: &mut Console) -> Outcome {
    let input = Input::open(&one.source, one.haskell.config())?;
    let shown = match input.lang {
        Lang::Haskell => {
            let analysis = input
                .workspace
                .analyse_for(&input.path, Purpose::ListTypes)
                .map_err(|unreadable| unreadable.to_string())?;
            let output = analysis
                .checked
                .as_ref()
                .map(|checked| listing::types(checked.types()))
                .unwrap_or_default();
            Shown {
                text: analysis.text,
                output,
                diagnostics: analysis.diagnostics,
            }
        }
        Lang::Small(language) if !language.has_types() => {
            return Err(format!("{} has no types", language.name()));
        }
        Lang::Small(language) => Shown::unless_error(input.text()?, |text| {
            Ok(language
                .check(text)?
                .map(|ty| ty + "\n")
                .unwrap_or_default())
        }),
    };
    shown.print(&input, one, console)
}

pub(super) fn interface(
    module: &str,
    file: Option<&Path>,
    ghc_version: Option<GhcVersion>,
    console: &mut Console,
) -> Outcome {
    let workspace = Workspace::with_config(Config {
        no_project: file.is_none(),
        ghc_version,
        ..Config::default()
    });
    let listing = workspace.describe_module(file.unwrap_or(Path::new("Main.hs")), module);
    workspace
        .notices()
        .iter()
        .for_each(|notice| console.say(Stream::Error, &format!("note: {notice}")));
    let listing =
        listing.ok_or_else(|| format!("no library at hand has a module {}", quoted(module)))?;
    console.say(Stream::Out, listing.text.trim_end());
    Ok(super::Status::Clean)
}

/// What a command has to say about a text.
struct Shown {
    text: String,
    output: String,
    diagnostics: Vec<Diagnostic>,
}

impl Shown {
    fn unless_error(
        text: String,
        show: impl FnOnce(&str) -> Result<String, Box<Diagnostic>>,
    ) -> Shown {
        match show(&text) {
            Ok(output) => Shown {
                text,
                output,
                diagnostics: Vec::new(),
            },
            Err(error) => Shown {
                text,
                output: String::new(),
                diagnostics: vec![*error],
            },
        }
    }

    fn print(self, input: &Input, one: &OneInput, console: &mut Console) -> Outcome {
        console.show(&self.output);
        let mut reporter = Reporter::new(console, one.source.common.message_format, Stream::Error);
        if input.lang == Lang::Haskell {
            for package in input.workspace.settings_reports(&input.path, false) {
                reporter.report(&package.path, &package.text, &package.diagnostics);
            }
        }
        reporter.report(&input.path, &self.text, &self.diagnostics);
        Ok(reporter.finish())
    }
}
