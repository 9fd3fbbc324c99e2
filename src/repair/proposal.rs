//! A change that may undo a mistake, and how an error tells of it once it is known to.

use crate::check::report::Clue;
use crate::diagnostic::codes::Code;
use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::source::Span;
use crate::syntax::extensions::place_pragma_edits;
use crate::syntax::options::Settings;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Offer {
    Fix,
    /// The error came with it.
    Own,
    /// It shows the cause, but is no way to mend it.
    Hint,
    /// It puts in a `_` for what only the user can write.
    Hole,
}

#[derive(Clone, Debug)]
pub(super) struct Proposal {
    /// How unlikely a slip it undoes, and how far from the error. An everyday one at the error costs about 10.
    pub(super) cost: u32,
    /// The code that it says is wrong.
    pub(super) subject: Span,
    pub(super) advice: String,
    pub(super) edits: Vec<Edit>,
    pub(super) offer: Offer,
    /// What the mistake is, and whether that is worth saying even where the error marks the subject already.
    pub(super) cause: Option<(String, bool)>,
    /// Another code for the error, which then keeps nothing of its own.
    pub(super) code: Option<Code>,
    /// The names in its text that may have to be imported.
    pub(super) introduces: Vec<String>,
    /// Whether it declares an instance or a constraint, which may call for more.
    pub(super) is_declarative: bool,
}

impl Proposal {
    pub(super) fn new(
        cost: u32,
        subject: Span,
        advice: impl Into<String>,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Proposal {
        let (advice, edits, offer, introduces) = (
            advice.into(),
            edits.into_iter().collect(),
            Offer::Fix,
            Vec::new(),
        );
        Proposal {
            cost,
            subject,
            advice,
            edits,
            offer,
            cause: None,
            code: None,
            introduces,
            is_declarative: false,
        }
    }

    /// Names the mistake.
    pub(super) fn because(self, cause: impl Into<String>) -> Proposal {
        Proposal {
            cause: Some((cause.into(), true)),
            ..self
        }
    }

    /// Names the mistake, if the error is somewhere else.
    pub(super) fn or_because(self, cause: impl Into<String>) -> Proposal {
        Proposal {
            cause: Some((cause.into(), false)),
            ..self
        }
    }

    /// Names a mistake of syntax, whatever it showed up as.
    pub(super) fn is(self, code: Code, cause: impl Into<String>) -> Proposal {
        Proposal {
            code: Some(code),
            ..self.because(cause)
        }
    }

    pub(super) fn introducing(mut self, name: &str) -> Proposal {
        self.introduces.push(name.to_owned());
        self
    }

    pub(super) fn tidy(&mut self, text: &str, settings: Settings) {
        place_pragma_edits(&mut self.edits, text, settings);
        self.edits.sort_by_key(|edit| edit.span);
    }

    /// Says what type its hole has, from the clues of its trial.
    pub(super) fn fill_in(&mut self, clues: &[(Span, Clue)]) {
        let is_own = |span: &Span| {
            self.offer == Offer::Hole && span.start.abs_diff(self.edits[0].span.start) <= 2
        };
        if let Some((_, Clue::Hole(ty))) = clues
            .iter()
            .find(|(span, clue)| is_own(span) && matches!(clue, Clue::Hole(_)))
        {
            self.advice = self
                .advice
                .replace("an argument", &format!("an argument of type {ty}"));
        }
    }

    pub(super) fn word(self, mut error: Diagnostic, clues: &[(Span, Clue)]) -> Diagnostic {
        if self.offer == Offer::Own {
            error.fixes.sort_by_key(|fix| fix.message != self.advice);
            return error;
        }
        let touches = |span: Span| span.start <= self.subject.end && self.subject.start <= span.end;
        // The definition that every use disagreed with is right after all.
        if let Some((_, Clue::Moved(original))) = clues
            .iter()
            .find(|(span, clue)| *span == error.span && matches!(clue, Clue::Moved(_)))
            && (touches(original.span) || !touches(error.span))
        {
            error = (**original).clone();
        }
        (error.hints, error.fixes) = (Vec::new(), Vec::new());
        if let Some((cause, _)) = self
            .cause
            .filter(|(_, always)| *always || !touches(error.span))
        {
            let (span, symptom) = (
                std::mem::replace(&mut error.span, self.subject),
                std::mem::replace(&mut error.message, cause),
            );
            (error.caption, error.labels) = (String::new(), Vec::new());
            error = match self.code {
                Some(code) => Diagnostic {
                    code: code.name(),
                    ..error
                },
                None if span == self.subject => error.caption(symptom),
                None => error.label(span, format!("so {symptom}")),
            };
        }
        error
            .fixes
            .extend((self.offer == Offer::Fix).then(|| Fix::new(&self.advice, self.edits)));
        error.hint(self.advice)
    }
}
