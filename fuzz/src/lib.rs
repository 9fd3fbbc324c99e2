//! What every fuzz target asserts. `fuzz/run` runs them.

use offside::{Diagnostic, Span};

/// Panics unless `span` lies in `text`, on character boundaries.
pub fn assert_span(span: Span, text: &str) {
    assert!(
        text.get(span.range()).is_some(),
        "{span:?} is not a part of the text"
    );
}

/// Panics unless each diagnostic, label and edit lies in `text`, and the diagnostics can be shown.
pub fn assert_diagnostics(diagnostics: &[Diagnostic], text: &str) {
    for diagnostic in diagnostics {
        let labels = diagnostic.labels.iter().map(|label| label.span);
        let edits = diagnostic
            .fixes
            .iter()
            .flat_map(|fix| &fix.edits)
            .map(|edit| edit.span);
        labels
            .chain(edits)
            .chain([diagnostic.span])
            .for_each(|span| assert_span(span, text));
    }
    if let Some(first) = diagnostics.first() {
        assert!(first.render("input", text).contains(first.code));
    }
}
