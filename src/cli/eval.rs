//! `offside eval`.

use super::Outcome;
use super::args::Eval;
use super::console::{Console, Stream};
use super::input::Input;
use super::language::Lang;
use super::report::Reporter;
use crate::mini::{EvalOptions, Language};
use crate::project::Config;

pub(super) fn run(arguments: &Eval, console: &mut Console) -> Outcome {
    let input = Input::open(&arguments.source, Config::default())?;
    let Lang::Small(language) = input.lang else {
        return Err(
            "offside does not run Haskell: choose calc, boolean, arith, lambda or scheme with `--lang`".to_owned()
        );
    };
    let flags = [
        ("--set", !arguments.set.is_empty(), Language::Boolean),
        ("--trace", arguments.trace, Language::Arith),
    ];
    if let Some((flag, _, owner)) = flags
        .into_iter()
        .find(|&(_, given, owner)| given && owner != language)
    {
        return Err(format!(
            "`{flag}` is for {}, not for {}",
            owner.name(),
            language.name()
        ));
    }
    let text = input.text()?;
    let options = EvalOptions {
        trace: arguments.trace,
        variables: arguments.set.iter().cloned().collect(),
    };
    let error = language
        .eval_with(&text, &options, |line| console.say(Stream::Out, line))
        .err()
        .map(|error| *error);
    let mut reporter = Reporter::new(
        console,
        arguments.source.common.message_format,
        Stream::Error,
    );
    reporter.report(&input.path, &text, error.as_slice());
    Ok(reporter.finish())
}
