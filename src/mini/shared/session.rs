//! A series of inputs in one language, behind one interface for all five.

use super::{Budget, Definition, Fault, Id, Run, Tree, lex, parse};
use crate::mini::{EvalOptions, Syntax, Token};
use crate::source::Span;

/// Each input is appended to one text, and spans count from its start. So an error can point into an earlier input.
pub(crate) trait Session {
    fn lex(&mut self, input: &str) -> Result<Vec<Token>, Fault>;
    fn parse(&mut self, input: &str) -> Result<Syntax, Fault>;
    fn check(&mut self, input: &str) -> Result<Option<String>, Fault>;
    fn eval(
        &mut self,
        input: &str,
        options: &EvalOptions,
        output: &mut dyn FnMut(&str),
    ) -> Result<(), Fault>;

    /// Every input so far.
    #[cfg(feature = "project")]
    fn text(&self) -> &str;

    /// The syntax error in `input`, if it has one. The session is not changed.
    #[cfg(feature = "project")]
    fn syntax_error(&self, input: &str) -> Option<Fault>;
}

pub(crate) fn start<N: Definition>() -> Box<dyn Session> {
    Box::new(History::<N> {
        text: String::new(),
        tree: Tree::default(),
        state: N::State::default(),
    })
}

struct History<N: Definition> {
    text: String,
    tree: Tree<N>,
    state: N::State,
}

impl<N: Definition> History<N> {
    /// Adds `input` on a new line, and gives its offset.
    fn append(&mut self, input: &str) -> usize {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text.push_str(input);
        self.text.len() - input.len()
    }

    fn read(&mut self, input: &str) -> Result<Id, Fault> {
        let start = self.append(input);
        parse::program(&self.text, start, &mut self.tree, &self.state)
    }
}

impl<N: Definition> Session for History<N> {
    fn lex(&mut self, input: &str) -> Result<Vec<Token>, Fault> {
        let start = self.append(input);
        let describe = |(start, token, end): (u32, N::Token, u32)| {
            let variant = format!("{token:?}")
                .chars()
                .take_while(char::is_ascii_alphabetic)
                .collect::<String>();
            Token {
                class: variant.to_lowercase(),
                span: Span::new(start, end),
            }
        };
        lex::tokens::<N>(&self.text, start)
            .into_iter()
            .map(|token| token.map(describe))
            .collect()
    }

    fn parse(&mut self, input: &str) -> Result<Syntax, Fault> {
        let root = self.read(input)?;
        Ok(Syntax::new(&self.tree, root))
    }

    fn check(&mut self, input: &str) -> Result<Option<String>, Fault> {
        let root = self.read(input)?;
        N::check(&self.tree, root, &self.state)
    }

    fn eval(
        &mut self,
        input: &str,
        options: &EvalOptions,
        output: &mut dyn FnMut(&str),
    ) -> Result<(), Fault> {
        let root = self.read(input)?;
        N::eval(
            &self.tree,
            root,
            &mut self.state,
            &mut Run {
                options,
                budget: Budget::default(),
                output,
            },
        )
    }

    #[cfg(feature = "project")]
    fn text(&self) -> &str {
        &self.text
    }

    #[cfg(feature = "project")]
    fn syntax_error(&self, input: &str) -> Option<Fault> {
        parse::program::<N>(input, 0, &mut Tree::default(), &self.state).err()
    }
}
