//! The commands that print documentation: `explain`, `completions` and `man`.

use super::args::Arguments;
use super::console::{Console, Stream};
use super::{Outcome, Status};
use crate::diagnostic::{self, explain::entries, words};
use clap::CommandFactory;

pub(super) fn explain(code: Option<&str>, console: &mut Console) -> Outcome {
    let mut codes: Vec<&str> = entries().map(|entry| entry.0).collect();
    codes.sort_unstable();
    let Some(code) = code else {
        console.say(Stream::Out, &codes.join("\n"));
        return Ok(Status::Clean);
    };
    // A code may be pasted as a message shows it: `error[unclosed-bracket]`.
    let code = code.split(['[', ']']).nth(1).unwrap_or(code);
    let text = diagnostic::explain(code).ok_or_else(|| {
        let near = codes
            .iter()
            .map(|known| (strsim::levenshtein(code, known), known))
            .min()
            .filter(|near| near.0 <= 3);
        let advice = near.map_or("`offside explain` lists them".to_owned(), |near| {
            format!("did you mean `{}`?", near.1)
        });
        format!("there is no code {}; {advice}", words::quoted(code))
    })?;
    console.write(Stream::Out, &format!("# {code}\n\n{text}\n"));
    Ok(Status::Clean)
}

pub(super) fn completions(shell: clap_complete::Shell, console: &mut Console) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "offside", &mut script);
    console.write(Stream::Out, &String::from_utf8_lossy(&script));
    Ok(Status::Clean)
}

pub(super) fn man(name: Option<&str>, console: &mut Console) -> Outcome {
    let mut root = Arguments::command().disable_help_subcommand(true);
    root.build();
    let command = match name {
        Some(name) => root
            .find_subcommand(name)
            .ok_or_else(|| format!("there is no command {}", words::quoted(name)))?,
        None => &root,
    };
    let mut page = Vec::new();
    let source = concat!("offside ", env!("CARGO_PKG_VERSION"));
    clap_mangen::Man::new(command.clone())
        .source(source)
        .render(&mut page)
        .map_err(|error| error.to_string())?;
    console.write(Stream::Out, &String::from_utf8_lossy(&page));
    Ok(Status::Clean)
}
