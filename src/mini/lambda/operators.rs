//! The shunting-yard algorithm that turns a flat chain of operators into a tree.

use super::fixity::Form;
use super::lexer::Token;
use super::tree::{Lambda, Operator};
use crate::diagnostic::{Diagnostic, codes, words};
use crate::mini::shared::{Builder, Fault, Id, Parsed};

/// The part of a chain that has been read: its operands, and the operators that wait for their right one.
#[derive(Default)]
pub(crate) struct Chain {
    operands: Vec<Id>,
    waiting: Vec<Operator>,
}

impl Chain {
    pub(super) fn operand(mut self, operand: Id) -> Chain {
        self.operands.push(operand);
        self
    }

    fn take_operand(&mut self) -> Id {
        self.operands
            .pop()
            .expect("the grammar gives each operator its operands")
    }
}

impl Builder<'_, Lambda> {
    /// Adds `next` to the chain, after applying each waiting operator that binds tighter.
    pub(super) fn operator(&mut self, mut chain: Chain, next: Operator) -> Parsed<Chain, Token> {
        while let Some(&last) = chain
            .waiting
            .last()
            .filter(|_| next.fixity.form != Form::Prefix)
        {
            if !self.goes_first(last, next)? {
                break;
            }
            chain.waiting.pop();
            self.apply(&mut chain, last);
        }
        match next.fixity.form {
            Form::Postfix => self.apply(&mut chain, next),
            _ => chain.waiting.push(next),
        }
        Ok(chain)
    }

    /// Ends the chain.
    pub(super) fn associate(&mut self, mut chain: Chain) -> Id {
        while let Some(last) = chain.waiting.pop() {
            self.apply(&mut chain, last);
        }
        chain.take_operand()
    }

    /// Whether `left` takes the operand that lies between it and `right`.
    fn goes_first(&self, left: Operator, right: Operator) -> Result<bool, Fault> {
        match (left.fixity.form, right.fixity.form) {
            _ if left.fixity.level != right.fixity.level => {
                Ok(left.fixity.level > right.fixity.level)
            }
            (Form::Prefix, _) | (Form::Left, Form::Left | Form::Postfix) => Ok(true),
            (Form::Right, Form::Right) | (_, Form::Postfix) => Ok(false),
            _ => {
                let [first, second] =
                    [left, right].map(|op| words::quoted(&self.tree.name(op.name).text));
                let message = format!("{first} and {second} cannot be mixed without parentheses");
                Err(Diagnostic::error(
                    codes::syntax::FIXITY_CONFLICT,
                    self.tree.span(right.name),
                    message,
                )
                .caption(format!("this is `{}`", right.fixity))
                .label(
                    self.tree.span(left.name),
                    format!("this is `{}`", left.fixity),
                )
                .into())
            }
        }
    }

    fn apply(&mut self, chain: &mut Chain, Operator { name, fixity }: Operator) {
        let operand = chain.take_operand();
        let (first, node, last) = match fixity.form {
            Form::Prefix => (name, Lambda::Prefix(name, operand), operand),
            Form::Postfix => (operand, Lambda::Postfix(operand, name), name),
            Form::Left | Form::Right | Form::Neither => {
                let left = chain.take_operand();
                (left, Lambda::Infix(left, name, operand), operand)
            }
        };
        chain.operands.push(
            self.tree
                .add(node, self.tree.span(first).to(self.tree.span(last))),
        );
    }
}
