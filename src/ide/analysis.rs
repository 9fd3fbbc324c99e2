//! The two ways into an analysis: its text, and its model.

use crate::check::Semantics;
use crate::check::model::Declared;
use crate::pipeline::Occurrence;
use crate::project::Analysis;
use crate::source::Span;
use crate::syntax::text::SourceText;

impl Analysis {
    pub(crate) fn source(&self) -> SourceText<'_> {
        SourceText::new(&self.text, &self.parsed)
    }

    /// Puts a question to the model. There is none if the module could not be checked at all.
    pub(super) fn ask<T>(&self, question: impl for<'a> FnOnce(&Semantics<'a>) -> T) -> Option<T> {
        let model = self.checked.as_ref()?.model()?;
        Some(model.open(&self.parsed, &self.text, question))
    }

    /// Takes the names and types of an edited copy of this module. `back` gives the place here of one there.
    pub(super) fn take_names_from(&mut self, copy: &mut Analysis, back: &dyn Fn(Span) -> Span) {
        if let (Some(own), Some(copy)) = (&mut self.checked, &mut copy.checked) {
            own.details = std::mem::take(&mut copy.details);
            own.details.move_spans(back, &copy.interface().name);
        }
    }
}

impl Occurrence {
    /// What it refers to, and where that is if it is of the project.
    pub(super) fn declared(&self) -> Option<Declared> {
        Some(Declared {
            symbol: self.symbol.clone()?,
            place: self.definition,
        })
    }
}
