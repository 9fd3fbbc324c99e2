//! The families of `GHC.TypeLits`, which have no equations but are computed.

use super::Solver;
use crate::check::report::Gap;
use crate::check::types::{Ty, Types};
use crate::interface::Literal;
use crate::interface::built_in::Shape;
use crate::known::Known;
use crate::source::Span;
use num_bigint::BigUint;
use std::cmp::Ordering;
use std::sync::Arc;

/// The most bits of a number, or bytes of a symbol, that are worked out.
const LARGEST: u64 = 1 << 20;

fn natural(types: &Types<'_>, number: BigUint) -> Ty {
    types.literal(Literal::Natural(Arc::new(number)))
}

fn is_number(types: &Types<'_>, ty: Ty, number: u8) -> bool {
    matches!(types.as_literal(ty), Some(Literal::Natural(own)) if *own == BigUint::from(number))
}

fn is_empty(types: &Types<'_>, ty: Ty) -> bool {
    matches!(types.as_literal(ty), Some(Literal::Symbol(text)) if text.is_empty())
}

fn ordering(types: &Types<'_>, ordering: Ordering) -> Ty {
    let known = match ordering {
        Ordering::Less => Known::Less,
        Ordering::Equal => Known::Same,
        Ordering::Greater => Known::Greater,
    };
    types.known(known, &[])
}

impl Solver<'_> {
    pub(super) fn compute(&self, family: Known, arguments: &[Ty]) -> Option<Ty> {
        let literals: Option<Vec<Literal>> = arguments
            .iter()
            .map(|&argument| self.types.as_literal(argument))
            .collect();
        match literals {
            Some(literals) => self.evaluate(family, &literals),
            None => self.by_identity(family, arguments),
        }
    }

    fn evaluate(&self, family: Known, arguments: &[Literal]) -> Option<Ty> {
        use Literal::{Char, Natural, Symbol};
        let types = self.types;
        let too_large = || types.unknown(types.excuse(Gap::TYPE_SIZE, Span::default()));
        Some(match (family, arguments) {
            (Known::Add, [Natural(a), Natural(b)]) => natural(types, &**a + &**b),
            (Known::Multiply, [Natural(a), Natural(b)]) if a.bits() + b.bits() > LARGEST => {
                too_large()
            }
            (Known::Multiply, [Natural(a), Natural(b)]) => natural(types, &**a * &**b),
            (Known::Power, [Natural(a), Natural(b)]) => match u32::try_from(&**b) {
                Ok(power) if a.bits().saturating_mul(power.into()) <= LARGEST => {
                    natural(types, a.pow(power))
                }
                _ => too_large(),
            },
            (Known::Subtract, [Natural(a), Natural(b)]) if a >= b => natural(types, &**a - &**b),
            (Known::Div, [Natural(a), Natural(b)]) if b.bits() > 0 => natural(types, &**a / &**b),
            (Known::Mod, [Natural(a), Natural(b)]) if b.bits() > 0 => natural(types, &**a % &**b),
            (Known::Log2, [Natural(a)]) => natural(types, a.bits().checked_sub(1)?.into()),
            (Known::AtMost, [Natural(a), Natural(b)]) => {
                types.known(if a <= b { Known::True } else { Known::False }, &[])
            }
            (Known::CmpNat, [Natural(a), Natural(b)]) => ordering(types, a.cmp(b)),
            (Known::CmpSymbol, [Symbol(a), Symbol(b)]) => ordering(types, a.cmp(b)),
            (Known::CmpChar, [Char(a), Char(b)]) => ordering(types, a.cmp(b)),
            (Known::AppendSymbol, [Symbol(a), Symbol(b)])
                if (a.len() + b.len()) as u64 > LARGEST =>
            {
                too_large()
            }
            (Known::AppendSymbol, [Symbol(a), Symbol(b)]) => types.symbol(&format!("{a}{b}")),
            (Known::ConsSymbol, [Char(a), Symbol(b)]) => types.symbol(&format!("{a}{b}")),
            (Known::UnconsSymbol, [Symbol(text)]) => self.unconsed(text),
            (Known::CharToNat, [Char(a)]) => natural(types, u32::from(*a).into()),
            (Known::NatToChar, [Natural(a)]) => {
                types.literal(Char(char::from_u32(u32::try_from(&**a).ok()?)?))
            }
            _ => return None,
        })
    }

    fn unconsed(&self, text: &str) -> Ty {
        let types = self.types;
        let mut letters = text.chars();
        let kinds = [
            types.known(Known::Char, &[]),
            types.known(Known::Symbol, &[]),
        ];
        let Some(first) = letters.next() else {
            return types.known(Known::Nothing, &[types.tuple(&kinds)]);
        };
        let parts = [
            kinds[0],
            kinds[1],
            types.literal(Literal::Char(first)),
            types.symbol(letters.as_str()),
        ];
        types.known(
            Known::Just,
            &[
                types.tuple(&kinds),
                types.named(Shape::TupleConstructor.of(2), &parts),
            ],
        )
    }

    /// What holds whatever a variable is, such as `n + 0 ~ n`.
    fn by_identity(&self, family: Known, arguments: &[Ty]) -> Option<Ty> {
        let types = self.types;
        let &[a, b] = arguments else { return None };
        let is = |ty: Ty, number: u8| is_number(types, ty, number);
        match family {
            Known::Add | Known::Subtract if is(b, 0) => Some(a),
            Known::Add if is(a, 0) => Some(b),
            Known::Multiply if is(a, 0) || is(b, 1) => Some(a),
            Known::Multiply if is(b, 0) || is(a, 1) => Some(b),
            Known::Power if is(b, 0) => Some(natural(types, 1_u8.into())),
            Known::Power if is(a, 1) || is(b, 1) => Some(a),
            Known::Div if is(b, 1) => Some(a),
            Known::Mod if is(b, 1) => Some(natural(types, 0_u8.into())),
            Known::AtMost if is(a, 0) || types.equal(a, b) => Some(types.known(Known::True, &[])),
            Known::CmpNat | Known::CmpSymbol | Known::CmpChar if types.equal(a, b) => {
                Some(types.known(Known::Same, &[]))
            }
            Known::AppendSymbol if is_empty(types, a) => Some(b),
            Known::AppendSymbol if is_empty(types, b) => Some(a),
            _ => None,
        }
    }

    /// The equalities on its arguments that follow from `family arguments ~ result`.
    pub(super) fn invert(&self, family: Known, arguments: &[Ty], result: Ty) -> Vec<(Ty, Ty)> {
        use Literal::{Char, Natural, Symbol};
        let types = self.types;
        if let Some((other, others)) = types
            .as_family(result)
            .filter(|(other, _)| types.known_as(*other) == Some(family))
        {
            return self.cancel(types.known_as(other), arguments, &others);
        }
        let a = arguments.first().copied().unwrap_or(result);
        let b = arguments.last().copied().unwrap_or(result);
        let literal = |ty: Ty| types.as_literal(ty);
        let number = |number: BigUint| natural(types, number);
        // For a family that is commutative: the argument that is a number, and the other.
        let sides = [(literal(a), b), (literal(b), a)];
        let known = sides.iter().find_map(|(own, other)| {
            if let Some(Natural(own)) = own {
                Some((&**own, *other))
            } else {
                None
            }
        });
        match (family, literal(result), literal(a), literal(b)) {
            (Known::Add, ..) if is_number(types, result, 0) => vec![(a, result), (b, result)],
            (Known::Add, Some(Natural(sum)), ..)
                if let Some((own, other)) = known.filter(|(own, _)| *own <= &*sum) =>
            {
                vec![(other, number(&*sum - own))]
            }
            (Known::Multiply, ..) if is_number(types, result, 1) => vec![(a, result), (b, result)],
            (Known::Multiply, Some(Natural(product)), ..)
                if let Some((own, other)) =
                    known.filter(|(own, _)| own.bits() > 0 && (&*product % *own).bits() == 0) =>
            {
                vec![(other, number(&*product / own))]
            }
            (Known::Subtract, Some(Natural(left)), _, Some(Natural(taken))) => {
                vec![(a, number(&*left + &*taken))]
            }
            (Known::Power, Some(Natural(whole)), Some(Natural(base)), _) if base.bits() > 1 => {
                let powers =
                    std::iter::successors(Some(BigUint::from(1_u8)), |power| Some(power * &*base));
                let exponent = powers
                    .take_while(|power| *power <= *whole)
                    .position(|power| power == *whole);
                Vec::from_iter(exponent.map(|exponent| (b, number(exponent.into()))))
            }
            (Known::Power, Some(Natural(whole)), _, Some(Natural(exponent))) => {
                let root = |exponent: u32| {
                    Some(whole.nth_root(exponent)).filter(|root| root.pow(exponent) == *whole)
                };
                let exponent = u32::try_from(&*exponent)
                    .ok()
                    .filter(|&exponent| (1..=LARGEST).contains(&exponent.into()));
                Vec::from_iter(exponent.and_then(root).map(|root| (a, number(root))))
            }
            (Known::CmpNat | Known::CmpSymbol | Known::CmpChar, ..)
                if types.head_known(result) == Some(Known::Same) =>
            {
                vec![(a, b)]
            }
            (Known::AppendSymbol, ..) if is_empty(types, result) => vec![(a, result), (b, result)],
            (Known::AppendSymbol, Some(Symbol(whole)), Some(Symbol(start)), _) => Vec::from_iter(
                whole
                    .strip_prefix(&*start)
                    .map(|rest| (b, types.symbol(rest))),
            ),
            (Known::AppendSymbol, Some(Symbol(whole)), _, Some(Symbol(end))) => Vec::from_iter(
                whole
                    .strip_suffix(&*end)
                    .map(|rest| (a, types.symbol(rest))),
            ),
            (Known::ConsSymbol, Some(Symbol(whole)), ..)
                if let Some(first) = whole.chars().next() =>
            {
                vec![
                    (a, types.literal(Char(first))),
                    (b, types.symbol(&whole[first.len_utf8()..])),
                ]
            }
            (Known::UnconsSymbol, ..) => {
                Vec::from_iter(self.consed(result).map(|whole| (a, whole)))
            }
            (Known::CharToNat, Some(code), ..) => {
                Vec::from_iter(self.evaluate(Known::NatToChar, &[code]).map(|it| (a, it)))
            }
            (Known::NatToChar, Some(letter), ..) => Vec::from_iter(
                self.evaluate(Known::CharToNat, &[letter])
                    .map(|code| (a, code)),
            ),
            _ => Vec::new(),
        }
    }

    /// The symbol that `UnconsSymbol` gives this result for.
    fn consed(&self, result: Ty) -> Option<Ty> {
        let types = self.types;
        match (types.head_known(result)?, &types.spine(result).1[..]) {
            (Known::Nothing, _) => Some(types.symbol("")),
            (Known::Just, &[_, pair]) => {
                self.compute(Known::ConsSymbol, types.spine(pair).1.get(2..)?)
            }
            _ => None,
        }
    }

    /// What follows when two applications of one family are equal.
    pub(super) fn cancel(&self, family: Option<Known>, one: &[Ty], other: &[Ty]) -> Vec<(Ty, Ty)> {
        let types = self.types;
        let is_factor = |ty: Ty| types.as_literal(ty).is_some() && !is_number(types, ty, 0);
        match (family, one, other) {
            (Some(Known::Add | Known::Subtract | Known::AppendSymbol), &[a, b], &[c, d])
                if types.equal(a, c) =>
            {
                vec![(b, d)]
            }
            (Some(Known::Add | Known::AppendSymbol), &[a, b], &[c, d]) if types.equal(b, d) => {
                vec![(a, c)]
            }
            (Some(Known::Multiply), &[a, b], &[c, d]) if is_factor(a) && types.equal(a, c) => {
                vec![(b, d)]
            }
            (Some(Known::Multiply), &[a, b], &[c, d]) if is_factor(b) && types.equal(b, d) => {
                vec![(a, c)]
            }
            (
                Some(Known::ConsSymbol | Known::UnconsSymbol | Known::CharToNat | Known::NatToChar),
                ..,
            ) => one.iter().copied().zip(other.iter().copied()).collect(),
            _ => Vec::new(),
        }
    }
}
