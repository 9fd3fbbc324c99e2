//! Lucius, which is CSS with nested rules, and Cassius, which has indentation for its braces.

use super::interpolated::{Marks, SHAKESPEARE};
use super::reader::Reader;
use crate::syntax::ast::{ExprKind, Hole, Part};

/// `^{mixin}` only counts where a property could start.
const MARKS: Marks = Marks {
    embedded: None,
    ..SHAKESPEARE
};

/// The rules that end at a semicolon, and those whose braces hold other rules.
const STATEMENTS: [&str; 2] = ["@charset ", "@import "];
const GROUPS: [&str; 2] = ["@media ", "@supports "];

/// The rules that start with `@` and are read as if that were part of a selector.
const SELECTORS: [&str; 2] = ["@page", "@font-face"];

#[derive(Default)]
struct Sheet<'r> {
    parts: Vec<Part>,
    /// The names that lines such as `@gap: 4px;` have defined. `#{gap}` is then no Haskell.
    variables: Vec<&'r str>,
}

impl<'r> Reader<'r> {
    pub(super) fn lucius(&mut self) -> Option<Vec<Part>> {
        let mut sheet = Sheet::default();
        loop {
            self.css_space()?;
            if self.is_done() {
                return Some(sheet.parts);
            } else if self.take("<!--") || self.take("-->") {
                continue;
            } else if self.is_at_any(&STATEMENTS) {
                self.css_text(";", &mut sheet)?;
                self.expect(";")?;
            } else if self.is_at_group() || !self.css_variable(";", &mut sheet) {
                self.css_text("{", &mut sheet)?;
                self.css_block(&mut sheet)?;
            }
        }
    }

    pub(super) fn lucius_mixin(&mut self) -> Option<Vec<Part>> {
        let mut sheet = Sheet::default();
        self.css_properties(&mut sheet)?;
        self.is_done().then_some(sheet.parts)
    }

    pub(super) fn cassius(&mut self) -> Option<Vec<Part>> {
        let mut sheet = Sheet::default();
        loop {
            self.css_space()?;
            if self.is_done() {
                return Some(sheet.parts);
            }
            let is_rule = self.is_at_any(&STATEMENTS) || self.is_at_group();
            if is_rule || !self.css_variable(";\n", &mut sheet) {
                self.css_mixin(&mut sheet)?;
                self.css_text("\n;{", &mut sheet)?;
                self.advance();
            }
        }
    }

    fn is_at_any(&self, words: &[&str]) -> bool {
        let start = |word: &str| self.rest().get(..word.len()).unwrap_or_default();
        words.iter().any(|it| start(it).eq_ignore_ascii_case(it))
    }

    fn is_at_group(&self) -> bool {
        let word = self
            .rest()
            .split([' ', '\t', '\n'])
            .next()
            .unwrap_or_default();
        self.is_at_any(&GROUPS) || word.starts_with('@') && word.ends_with("keyframes")
    }

    /// Passes `@name: value` and one of `ends`, if that comes next.
    fn css_variable(&mut self, ends: &str, sheet: &mut Sheet<'r>) -> bool {
        let start = self.at;
        if !self.is_at_any(&SELECTORS) && self.take("@") {
            let name = self.take_while(|it| !matches!(it, ':' | '{' | '\n'));
            if self.take(":") {
                self.take_while(|it| !ends.contains(it));
                self.advance();
                sheet.variables.push(name.trim());
                return true;
            }
        }
        self.at = start;
        false
    }

    fn css_block(&mut self, sheet: &mut Sheet<'r>) -> Option<()> {
        self.expect("{")?;
        self.nested(|this| this.css_properties(sheet))?;
        self.expect("}")
    }

    /// Properties, mixins and nested rules, up to a `}` or the end.
    fn css_properties(&mut self, sheet: &mut Sheet<'r>) -> Option<()> {
        loop {
            self.css_space()?;
            if matches!(self.peek(), None | Some('}')) {
                return Some(());
            }
            if !self.css_mixin(sheet)? {
                let start = self.at;
                self.css_text("{;}", sheet)?;
                if self.peek() == Some('{') {
                    self.css_block(sheet)?;
                } else if !self.text[start..self.at].contains(':') {
                    return None;
                }
            }
            self.css_space()?;
            self.take(";");
        }
    }

    /// Reads `^{mixin}`, and says whether that came next.
    fn css_mixin(&mut self, sheet: &mut Sheet<'r>) -> Option<bool> {
        let is_next = self.rest().starts_with("^{");
        if is_next {
            self.advance();
            let mixin = self.braced_expression()?;
            sheet.parts.push(Part::Hole(Hole::Embedded, mixin));
        }
        Some(is_next)
    }

    /// Reads text and interpolations, but none in a comment, up to one of `stops`.
    fn css_text(&mut self, stops: &str, sheet: &mut Sheet<'r>) -> Option<()> {
        let or_comment = format!("{stops}/");
        let mut parts = Vec::new();
        loop {
            self.content(MARKS, &or_comment, &mut parts)?;
            if self.take("/*") {
                self.skip_past("*/")?;
            } else if !self.take("/") {
                break;
            }
        }
        parts.retain(|part| !self.is_css_variable(part, sheet));
        sheet.parts.extend(parts);
        Some(())
    }

    fn is_css_variable(&self, part: &Part, sheet: &Sheet<'r>) -> bool {
        let Part::Hole(Hole::Value, expr) = *part else {
            return false;
        };
        let (ExprKind::Var { name } | ExprKind::Con { name }) = self.module[expr].kind else {
            return false;
        };
        sheet.variables.contains(&&self.text[name.text.0.range()])
    }

    /// Passes white space and comments.
    fn css_space(&mut self) -> Option<()> {
        self.white_space();
        while self.take("/*") {
            self.skip_past("*/")?;
            self.white_space();
        }
        Some(())
    }
}
