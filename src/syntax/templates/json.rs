//! JSON in which a value may be `#{expression}`, and a key `$name` or a bare word.

use super::reader::Reader;
use crate::syntax::ast::{Hole, Part};

impl Reader<'_> {
    pub(super) fn json(&mut self) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        self.json_value(&mut parts)?;
        self.is_done().then_some(parts)
    }

    /// A value, and the white space around it.
    fn json_value(&mut self, parts: &mut Vec<Part>) -> Option<()> {
        self.white_space();
        if self.take("#{") {
            parts.push(Part::Hole(Hole::Value, self.haskell_up_to_brace()?));
        } else if self.take("{") {
            self.white_space();
            self.separated("}", |this| this.json_member(parts))?;
        } else if self.take("[") {
            self.white_space();
            self.separated("]", |this| this.json_value(parts))?;
        } else if self.peek() == Some('"') {
            self.string()?;
        } else if !(self.take("true") || self.take("false") || self.take("null")) {
            let number = self.take_while(|it| it.is_ascii_digit() || "+-.eE".contains(it));
            number.parse::<f64>().ok()?;
        }
        self.white_space();
        Some(())
    }

    fn json_member(&mut self, parts: &mut Vec<Part>) -> Option<()> {
        self.white_space();
        if self.take("$") {
            let start = self.at;
            self.qualified_word().then_some(())?;
            parts.push(Part::Hole(Hole::Key, self.named_from(start)));
        } else if self.peek() == Some('"') {
            self.string()?;
        } else if self.take_while(|it| !"\\ \":;><$".contains(it)).is_empty() {
            return None;
        }
        self.white_space();
        self.expect(":")?;
        self.json_value(parts)
    }
}
