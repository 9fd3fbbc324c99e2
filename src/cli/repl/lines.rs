//! Where the REPL's lines come from: a line editor on a terminal, or a pipe with no prompts.

use crate::source::{decode, limits::FILE_SIZE};
use rustyline::{Config, DefaultEditor, error::ReadlineError};
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;
use std::sync::Arc;

pub(super) enum Line {
    Text(String),
    /// Ctrl-C.
    Cancelled,
    End,
}

pub(super) struct Lines {
    editor: Option<DefaultEditor>,
}

impl Lines {
    pub(super) fn open() -> Result<Lines, String> {
        if !io::stdin().is_terminal() {
            return Ok(Lines { editor: None });
        }
        // Ctrl-C during an answer must not end the session. Every answer ends soon by itself, at a limit.
        let interrupt = signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::default());
        interrupt.map_err(|error| format!("cannot catch Ctrl-C: {error}"))?;
        let config = Config::builder()
            .auto_add_history(true)
            .max_history_size(1000);
        let editor = config.and_then(|config| DefaultEditor::with_config(config.build()));
        let mut editor = editor.map_err(|error| format!("cannot use the terminal: {error}"))?;
        if let Some(path) = history_file() {
            // There is none before the first session.
            _ = editor.load_history(&path);
        }
        Ok(Lines {
            editor: Some(editor),
        })
    }

    pub(super) fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    pub(super) fn read(&mut self, prompt: &str) -> Result<Line, String> {
        let line = match self.editor.as_mut().map(|editor| editor.readline(prompt)) {
            None => read_piped().map_err(ReadlineError::Io),
            Some(Err(ReadlineError::Interrupted)) => Ok(Line::Cancelled),
            Some(Err(ReadlineError::Eof)) => Ok(Line::End),
            Some(line) => line.map(Line::Text),
        };
        line.map_err(|error| format!("cannot read standard input: {error}"))
    }
}

impl Drop for Lines {
    /// History is a convenience, so a home folder that cannot be written is no error.
    fn drop(&mut self) {
        if let (Some(editor), Some(path)) = (&mut self.editor, history_file()) {
            _ = path.parent().map(std::fs::create_dir_all);
            _ = editor.append_history(&path);
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME")
        .map(PathBuf::from)
        .filter(|path| path.is_absolute());
    Some(
        state
            .or_else(|| Some(std::env::home_dir()?.join(".local/state")))?
            .join("offside/history"),
    )
}

fn read_piped() -> io::Result<Line> {
    let mut bytes = Vec::new();
    match io::stdin()
        .lock()
        .take(FILE_SIZE as u64 + 1)
        .read_until(b'\n', &mut bytes)?
    {
        0 => Ok(Line::End),
        size if size > FILE_SIZE => Err(io::Error::other(format!(
            "a line is longer than the limit of {} MiB",
            FILE_SIZE >> 20
        ))),
        _ => Ok(Line::Text(
            decode(&bytes).trim_end_matches(['\n', '\r']).to_owned(),
        )),
    }
}
