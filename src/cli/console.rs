//! Standard output and standard error.

use crate::diagnostic::render::escape;
use clap::ColorChoice;
use std::io::{self, IsTerminal, Write};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stream {
    Out,
    Error,
}

impl Stream {
    pub(super) fn is_terminal(self) -> bool {
        match self {
            Stream::Out => io::stdout().is_terminal(),
            Stream::Error => io::stderr().is_terminal(),
        }
    }
}

/// After a write fails, output is dropped and the work goes on, so the exit code still tells the truth about the input.
pub(super) struct Console {
    color: ColorChoice,
    failure: Option<io::Error>,
}

impl Console {
    pub(super) fn new(color: ColorChoice) -> Console {
        Console {
            color,
            failure: None,
        }
    }

    pub(super) fn has_color(&self, stream: Stream) -> bool {
        let variable = |name: &str| std::env::var_os(name).unwrap_or_default();
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                variable("NO_COLOR").is_empty()
                    && variable("TERM") != "dumb"
                    && stream.is_terminal()
            }
        }
    }

    /// Writes text that is already safe for a terminal.
    pub(super) fn write(&mut self, stream: Stream, text: &str) {
        self.write_bytes(stream, text.as_bytes());
    }

    /// Writes bytes as they are, which is only safe if the stream is no terminal.
    pub(super) fn write_bytes(&mut self, stream: Stream, bytes: &[u8]) {
        match stream {
            Stream::Out if self.failure.is_some() => {}
            Stream::Out => {
                self.failure = io::stdout()
                    .write_all(bytes)
                    .and_then(|()| io::stdout().flush())
                    .err()
            }
            // There is nowhere to report that standard error has failed.
            Stream::Error => _ = io::stderr().write_all(bytes),
        }
    }

    /// Writes lines that may hold the user's text.
    pub(super) fn say(&mut self, stream: Stream, text: &str) {
        self.write(stream, &(escape::lines(text) + "\n"));
    }

    /// Writes output that must stay exact in a file or a pipe, and so is escaped only for a terminal.
    pub(super) fn show(&mut self, text: &str) {
        if Stream::Out.is_terminal() {
            self.write(Stream::Out, &escape::lines(text))
        } else {
            self.write(Stream::Out, text)
        }
    }

    /// Reports a problem that has no place in any source text.
    pub(super) fn complain(&mut self, message: &str) {
        self.write(
            Stream::Error,
            &format!("error: {}\n", escape::line(message)),
        );
    }

    /// Whether standard output takes no more.
    pub(super) fn is_closed(&self) -> bool {
        self.failure.is_some()
    }

    /// Fails if output was lost, unless it is because the reader had seen enough.
    pub(super) fn finish(&mut self) -> Result<(), String> {
        match self
            .failure
            .take()
            .filter(|error| error.kind() != io::ErrorKind::BrokenPipe)
        {
            Some(error) => Err(format!("cannot write to standard output: {error}")),
            None => Ok(()),
        }
    }
}
