//! Integers of any size, up to the limit.

use super::limits::{self, NUMBER_BITS};
use super::{Budget, Fault};
use crate::diagnostic::{Diagnostic, codes};
use crate::source::Span;
use num_bigint::BigInt;
use num_integer::Integer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
}

impl Op {
    pub(crate) const ALL: [Op; 5] = [Op::Add, Op::Subtract, Op::Multiply, Op::Divide, Op::Modulo];

    pub(crate) fn named(symbol: &str) -> Option<Op> {
        Op::ALL.into_iter().find(|op| op.symbol() == symbol)
    }

    pub(crate) fn symbol(self) -> &'static str {
        self.spelling().0
    }

    pub(crate) fn name(self) -> &'static str {
        self.spelling().1
    }

    fn spelling(self) -> (&'static str, &'static str) {
        match self {
            Op::Add => ("+", "add"),
            Op::Subtract => ("-", "subtract"),
            Op::Multiply => ("*", "multiply"),
            Op::Divide => ("/", "divide"),
            Op::Modulo => ("mod", "modulo"),
        }
    }

    /// `x op y`, where `y` comes from the text at `right`. Division rounds down.
    pub(crate) fn apply(
        self,
        x: &BigInt,
        y: &BigInt,
        right: Span,
        budget: &mut Budget,
    ) -> Result<BigInt, Fault> {
        budget.spend(cost(x) + cost(y), right)?;
        let result = match self {
            Op::Divide | Op::Modulo if *y == BigInt::ZERO => {
                let error =
                    Diagnostic::error(codes::mini::DIVISION_BY_ZERO, right, "division by zero");
                return Err(error.caption("this is 0").into());
            }
            Op::Add => x + y,
            Op::Subtract => x - y,
            Op::Multiply => x * y,
            Op::Divide => x.div_floor(y),
            Op::Modulo => x.mod_floor(y),
        };
        within_limit(Some(result), right)
    }
}

/// The steps that reading all of `number` takes.
pub(crate) fn cost(number: &BigInt) -> usize {
    (number.bits() / 64) as usize
}

/// The value of the digits, with an optional sign, that the lexer found at `span`.
pub(super) fn literal(digits: &str, span: Span) -> Result<BigInt, Fault> {
    // Reading digits takes quadratic time, and each is worth more than three bits.
    let may_fit = digits.trim_start_matches(['+', '-', '0']).len() as u64 <= NUMBER_BITS / 3;
    within_limit(may_fit.then(|| digits.parse().ok()).flatten(), span)
}

fn within_limit(number: Option<BigInt>, span: Span) -> Result<BigInt, Fault> {
    let too_large = || {
        limits::exceeded(
            span,
            format!("this makes a number larger than the limit of {NUMBER_BITS} bits"),
        )
    };
    number
        .filter(|number| number.bits() <= NUMBER_BITS)
        .ok_or_else(too_large)
}
