//! The REPL in a small language.

use super::{Action, Dialect, Reply, TYPED};
use crate::cli::listing;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax as codes;
use crate::mini::{EvalOptions, Language, Session};
use crate::project::{Config, Workspace};
use std::path::Path;

pub(super) struct Small {
    language: Language,
    session: Box<dyn Session>,
}

impl Small {
    pub(super) fn new(language: Language) -> Small {
        Small {
            language,
            session: language.session(),
        }
    }

    /// Whether `input` is a statement that lacks only its `;`, which nobody types at a prompt.
    fn lacks_semicolon(&self, input: &str) -> bool {
        self.session.syntax_error(input).is_some()
            && self.session.syntax_error(&format!("{input};")).is_none()
    }

    fn answer(
        &mut self,
        action: Action,
        input: &str,
        reply: &mut Reply<'_>,
    ) -> Result<(), Box<Diagnostic>> {
        match action {
            Action::Answer => self
                .session
                .eval(input, &EvalOptions::default(), &mut |line| reply.say(line))?,
            Action::Type => match self.session.check(input)? {
                Some(ty) => reply.say(&ty),
                None if self.language.has_types() => reply.complain("a statement has no type"),
                None => reply.complain(&format!("{} has no types", self.language.name())),
            },
            Action::Parse => reply.say(&self.session.parse(input)?.to_string()),
            Action::Lex => {
                let tokens = self.session.lex(input)?;
                reply.say(&listing::tokens(self.session.text(), &tokens));
            }
        }
        Ok(())
    }
}

impl Dialect for Small {
    fn needs_more(&mut self, input: &str) -> bool {
        let unclosed = [
            codes::UNCLOSED_BRACKET,
            codes::UNCLOSED_STRING,
            codes::UNCLOSED_COMMENT,
        ]
        .map(|code| code.name());
        let at_end = |error: &Diagnostic| {
            error.code == codes::UNEXPECTED_TOKEN.name() && error.span.range().is_empty()
        };
        self.session
            .syntax_error(input)
            .is_some_and(|error| unclosed.contains(&error.code) || at_end(&error))
            && !self.lacks_semicolon(input)
    }

    fn run(&mut self, action: Action, input: &str, reply: &mut Reply<'_>) {
        if self
            .language
            .lex(input)
            .is_ok_and(|tokens| tokens.is_empty())
        {
            return;
        }
        let ending = if action != Action::Lex && self.lacks_semicolon(input) {
            ";"
        } else {
            ""
        };
        if let Err(error) = self.answer(action, &format!("{input}{ending}"), reply) {
            reply.report(TYPED, self.session.text(), &[*error]);
        }
    }

    /// Starts afresh, as GHCi does, so the file's lines are the first lines of the session.
    fn load(&mut self, path: &Path, reply: &mut Reply<'_>) {
        match Workspace::with_config(Config::default()).text(path) {
            Err(unreadable) => reply.complain(&unreadable.to_string()),
            Ok(text) => {
                *self = Small::new(self.language);
                if let Err(error) = self.answer(Action::Answer, &text, reply) {
                    reply.report(&path.to_string_lossy(), &text, &[*error]);
                }
            }
        }
    }
}
