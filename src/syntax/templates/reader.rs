//! A place in the text of a template, and the making of nodes from what has been passed.

use super::Origin;
use crate::source::Span;
use crate::syntax::ast::{
    Expr, ExprKind, Id, List, Module, Name, Node, Pat, PatKind, Stored, Text, is_constructor,
};

/// How deep brackets, blocks and tags may nest in a template.
const DEEPEST: usize = 100;

pub(super) struct Reader<'r> {
    /// The module's whole store of text. Every offset is one of this.
    pub(super) text: &'r str,
    pub(super) module: &'r mut Module,
    pub(super) chains: Vec<Node>,
    pub(super) at: usize,
    end: usize,
    pub(super) is_attached: bool,
    depth: usize,
}

pub(super) fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '\'')
}

impl<'r> Reader<'r> {
    pub(super) fn new(text: &'r str, module: &'r mut Module, origin: Origin) -> Reader<'r> {
        let (Origin::Quoted(Text(whole)) | Origin::Attached(Text(whole))) = origin;
        Reader {
            text,
            module,
            chains: Vec::new(),
            at: whole.start as usize,
            end: whole.end as usize,
            is_attached: matches!(origin, Origin::Attached(_)),
            depth: 0,
        }
    }

    pub(super) fn rest(&self) -> &'r str {
        &self.text[self.at..self.end]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn is_done(&self) -> bool {
        self.at == self.end
    }

    /// Passes one character.
    pub(super) fn advance(&mut self) -> Option<char> {
        let letter = self.peek()?;
        self.at += letter.len_utf8();
        Some(letter)
    }

    /// Passes `word` if it comes next.
    pub(super) fn take(&mut self, word: &str) -> bool {
        let is_next = self.rest().starts_with(word);
        if is_next {
            self.at += word.len();
        }
        is_next
    }

    pub(super) fn expect(&mut self, word: &str) -> Option<()> {
        self.take(word).then_some(())
    }

    pub(super) fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'r str {
        let rest = self.rest();
        let length = rest.find(|it| !is_wanted(it)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Passes all up to and with the next `word`.
    pub(super) fn skip_past(&mut self, word: &str) -> Option<()> {
        self.at += self.rest().find(word)? + word.len();
        Some(())
    }

    /// Passes spaces and tabs, and says whether there were any.
    pub(super) fn blanks(&mut self) -> bool {
        !self.take_while(|it| matches!(it, ' ' | '\t')).is_empty()
    }

    pub(super) fn white_space(&mut self) {
        self.take_while(char::is_whitespace);
    }

    /// Gives up at a mistake that every version of the library refuses. It ends here.
    pub(super) fn refuse<T>(&mut self, start: usize, message: &'static str) -> Option<T> {
        let place = self.expr_from(start, ExprKind::Error);
        self.module.template_faults.push((place, message));
        None
    }

    /// Reads something that may hold more of its own kind.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth >= DEEPEST {
            return None;
        }
        self.depth += 1;
        let found = read(self);
        self.depth -= 1;
        found
    }

    /// Reads items with commas between them, up to and with `closer`.
    pub(super) fn separated<T>(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.take(closer) {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(self.nested(&mut item)?);
        }
        Some(items)
    }

    pub(super) fn text_from(&self, start: usize) -> Text {
        Text(Span::of(start..self.at))
    }

    pub(super) fn span_from(&self, start: usize) -> Span {
        let text = self.text_from(start);
        if self.is_attached {
            text.attached_span()
        } else {
            text.0
        }
    }

    pub(super) fn name_from(&self, start: usize) -> Name {
        Name {
            span: self.span_from(start),
            text: self.text_from(start),
        }
    }

    pub(super) fn expr_from(&mut self, start: usize, kind: ExprKind) -> Id<Expr> {
        let span = self.span_from(start);
        self.module.add(Expr { span, kind })
    }

    pub(super) fn pattern_from(&mut self, start: usize, kind: PatKind) -> Id<Pat> {
        let span = self.span_from(start);
        self.module.add(Pat { span, kind })
    }

    /// The variable or constructor that has just been passed.
    pub(super) fn named_from(&mut self, start: usize) -> Id<Expr> {
        let name = self.name_from(start);
        let kind = if is_constructor(&self.text[start..self.at]) {
            ExprKind::Con { name }
        } else {
            ExprKind::Var { name }
        };
        self.expr_from(start, kind)
    }

    /// Passes a name with any qualifier, and says whether there was one.
    pub(super) fn qualified_word(&mut self) -> bool {
        loop {
            let word = self.take_while(is_in_word);
            let goes_on = self.rest().strip_prefix('.');
            let is_qualifier = word.starts_with(char::is_uppercase)
                && goes_on.is_some_and(|it| it.starts_with(is_in_word));
            if !is_qualifier {
                return word.starts_with(|it: char| it.is_alphabetic() || it == '_');
            }
            self.at += 1;
        }
    }

    pub(super) fn list<T: Stored>(&mut self, items: &[Id<T>]) -> List<T> {
        let start = self.module.lists.len() as u32;
        let indices = items.iter().map(|id| id.index() as u32);
        self.module.lists.extend(indices);
        List::new(start, items.len() as u32)
    }
}
