//! The `offside` command: reads the arguments, and hands each command to its own module.

mod args;
mod check;
mod console;
mod eval;
mod fix;
mod format;
mod index;
mod input;
mod inspect;
mod language;
mod listing;
mod manual;
mod progress;
mod repl;
mod report;
mod rewrite;
mod search;
mod summary;
mod unchecked;
mod unclaimed;
mod watch;

use args::{Arguments, Command};
use clap::error::{ContextKind, ContextValue};
use clap::{ColorChoice, Parser};
use console::{Console, Stream};
use std::path::Path;
use std::process::ExitCode;

/// The exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean = 0,
    /// The input has errors.
    Errors = 1,
    /// Wrong usage, or a file that cannot be read.
    Failed = 2,
}

/// How a command ended. An `Err` says why it could not do its work.
type Outcome = Result<Status, String>;

/// Runs the `offside` command. This is public only so that the binary can call it.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    let words = args::with_warning_flags(std::env::args_os().map(input::undashed));
    let Arguments { command, color } = match Arguments::try_parse_from(words) {
        Ok(arguments) => arguments,
        Err(usage) if usage.use_stderr() => return wrong_usage(usage),
        Err(help) => help.exit(),
    };
    let console = &mut Console::new(color);
    let outcome = match command {
        Command::Check(arguments) => check::run(&arguments, console),
        Command::Lint(arguments) => check::lint(&arguments, console),
        Command::Format(arguments) => format::run(&arguments, console),
        Command::Index(arguments) => index::run(&arguments, console),
        Command::Parse { one, format } => inspect::parse(&one, format, console),
        Command::Lex { one, layout } => inspect::lex(&one, layout, console),
        Command::Types(one) => inspect::types(&one, console),
        Command::Interface {
            module,
            file,
            ghc_version,
        } => inspect::interface(&module, file.as_deref(), ghc_version, console),
        Command::Search(arguments) => search::run(&arguments, console),
        Command::Explain { code } => manual::explain(code.as_deref(), console),
        Command::Eval(arguments) => eval::run(&arguments, console),
        Command::Repl { lang } => repl::run(lang, console),
        #[cfg(feature = "lsp")]
        Command::Lsp { .. } => return crate::lsp::serve(),
        Command::Completions { shell } => manual::completions(shell, console),
        Command::Man { command } => manual::man(command.as_deref(), console),
    };
    let status = outcome
        .and_then(|status| console.finish().map(|()| status))
        .unwrap_or_else(|message| {
            console.complain(&message);
            Status::Failed
        });
    ExitCode::from(status as u8)
}

fn wrong_usage(mut usage: clap::Error) -> ExitCode {
    if let Some(ContextValue::String(word)) = usage.get(ContextKind::InvalidSubcommand)
        && Path::new(word).exists()
    {
        let tip = format!("to check it, run 'offside check {word}'");
        usage.insert(
            ContextKind::Suggested,
            ContextValue::StyledStrs(vec![tip.into()]),
        );
    }
    // clap would quote an argument to the terminal unescaped, and a file name can be one.
    Console::new(ColorChoice::Never).say(Stream::Error, usage.to_string().trim_end());
    ExitCode::from(Status::Failed as u8)
}
