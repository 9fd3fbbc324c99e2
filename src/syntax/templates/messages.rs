//! A file of Yesod's messages in one language: `Greeting name@Text: Hello, #{name}`.

use super::interpolated::Marks;
use super::reader::{Reader, is_in_word};
use crate::source::Span;
use crate::syntax::ast::{Branching, Id, Name, Part, Pat, PatKind, Text};

const MARKS: Marks = Marks {
    value: '#',
    url: None,
    embedded: None,
    message: None,
};

/// What comes before the name of a message in that of its constructor.
pub(crate) const MESSAGE_PREFIX: &str = "Msg";

impl Reader<'_> {
    pub(super) fn messages(&mut self) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        loop {
            self.white_space();
            if self.is_done() {
                return Some(parts);
            }
            if self.take("#") {
                self.take_while(|it| it != '\n');
                continue;
            }
            let pattern = self.message_head()?;
            let mut body = Vec::new();
            self.content(MARKS, "\n", &mut body)?;
            parts.push(Part::Message(Branching { pattern, body }));
        }
    }

    /// Reads up to and with the colon, as the pattern `MsgGreeting name`.
    fn message_head(&mut self) -> Option<Id<Pat>> {
        let start = self.at;
        let word = self.take_while(is_in_word);
        let name = Name {
            span: self.span_from(start),
            text: self.spell(&format!("{MESSAGE_PREFIX}{word}")),
        };
        let mut arguments = Vec::new();
        while self.blanks() && self.peek() != Some(':') {
            let start = self.at;
            if !self.take_while(is_in_word).starts_with(char::is_lowercase) {
                return None;
            }
            let name = self.name_from(start);
            arguments.push(self.pattern_from(start, PatKind::Var { name }));
            if self.take("@") && !self.qualified_word() {
                return None;
            }
        }
        let arguments = self.list(&arguments);
        let pattern = self.pattern_from(start, PatKind::Con { name, arguments });
        self.expect(":")?;
        Some(pattern)
    }

    /// Keeps a name that is not in the text.
    fn spell(&mut self, spelling: &str) -> Text {
        let start = self.text.len() + self.module.text.len();
        self.module.text.push_str(spelling);
        Text(Span::of(start..start + spelling.len()))
    }
}
