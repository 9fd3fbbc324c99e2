//! The integer expressions of `#if`.

use super::macros::{Macros, macro_name};
use super::pieces::split_word;
use crate::diagnostic::words::quoted;
use crate::source::{deep, limits};

/// C's binary operators and their precedences. Each comes before any that is a prefix of it.
#[rustfmt::skip]
const OPERATORS: [(&str, u8); 19] = [
    ("||", 2), ("&&", 3), ("==", 7), ("!=", 7), ("<=", 8), (">=", 8), ("<<", 9), (">>", 9), ("?", 1), ("|", 4),
    ("^", 5), ("&", 6), ("<", 8), (">", 8), ("+", 10), ("-", 10), ("*", 11), ("/", 11), ("%", 11),
];
const UNARY: u8 = 12;

/// Whether an expression, with its macros already expanded, is true. If `lenient`, a call of an unknown macro is 0.
pub(super) fn holds(text: &str, macros: &Macros, lenient: bool) -> Result<bool, String> {
    let mut evaluator = Evaluator {
        rest: text,
        macros,
        lenient,
        depth: 0,
    };
    let value = evaluator.expression(0, true)?;
    if evaluator.rest.trim().is_empty() {
        Ok(value != 0)
    } else {
        Err(evaluator.expected("an operator"))
    }
}

struct Evaluator<'a> {
    rest: &'a str,
    macros: &'a Macros,
    lenient: bool,
    depth: usize,
}

impl Evaluator<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest
            .strip_prefix(token)
            .inspect(|rest| self.rest = rest)
            .is_some()
    }

    fn expect(&mut self, token: &str) -> Result<(), String> {
        if self.eat(token) {
            Ok(())
        } else {
            Err(self.expected(&quoted(token)))
        }
    }

    fn expected(&self, what: &str) -> String {
        match self.rest.split_whitespace().next() {
            Some(found) => format!("expected {what} before {} in this condition", quoted(found)),
            None => format!("expected {what} at the end of this condition"),
        }
    }

    /// Reads operators of precedence `lowest` and above. Unless `live`, the value is unused and may divide by zero.
    fn expression(&mut self, lowest: u8, live: bool) -> Result<i64, String> {
        self.depth += 1;
        if self.depth > limits::MACRO_DEPTH {
            return Err(format!(
                "this condition nests deeper than the limit of {}",
                limits::MACRO_DEPTH
            ));
        }
        let mut left = deep(|| self.operand(live))?;
        loop {
            self.rest = self.rest.trim_start();
            let next = OPERATORS
                .into_iter()
                .find(|(operator, _)| self.rest.starts_with(operator));
            let Some((operator, precedence)) = next.filter(|&(_, precedence)| precedence >= lowest)
            else {
                break;
            };
            self.expect(operator)?;
            left = if operator == "?" {
                let yes = self.expression(0, live && left != 0)?;
                self.expect(":")?;
                let no = self.expression(precedence, live && left == 0)?;
                if left != 0 { yes } else { no }
            } else {
                let live = live && !matches!((operator, left != 0), ("&&", false) | ("||", true));
                let right = self.expression(precedence + 1, live)?;
                apply(operator, left, right)
                    .or((!live).then_some(0))
                    .ok_or("this condition divides by zero")?
            };
        }
        self.depth -= 1;
        Ok(left)
    }

    fn operand(&mut self, live: bool) -> Result<i64, String> {
        if self.eat("(") {
            let value = self.expression(0, live)?;
            return self.expect(")").map(|()| value);
        }
        if let Some(operator) = ["!", "~", "-", "+"]
            .into_iter()
            .find(|operator| self.eat(operator))
        {
            let value = self.expression(UNARY, live)?;
            return Ok(match operator {
                "!" => i64::from(value == 0),
                "~" => !value,
                "-" => value.wrapping_neg(),
                _ => value,
            });
        }
        if let Some((value, length)) = character(self.rest) {
            self.rest = &self.rest[length..];
            return Ok(i64::from(value));
        }
        let (word, rest) = split_word(self.rest);
        if word.is_empty() {
            return Err(self.expected("a number or a macro"));
        }
        self.rest = rest;
        if word.starts_with(|c: char| c.is_ascii_digit()) {
            return integer(word).ok_or_else(|| format!("{} is not an integer", quoted(word)));
        }
        let bracketed = self.eat("(");
        if word == "defined" {
            let name;
            (name, self.rest) = macro_name(self.rest)?;
            if bracketed {
                self.expect(")")?;
            }
            return Ok(i64::from(self.macros.is_defined(name)));
        }
        if bracketed {
            let unknown = || {
                format!(
                    "this condition calls {}, which is not a defined macro",
                    quoted(word)
                )
            };
            self.rest = after_bracket(self.rest)
                .filter(|_| self.lenient)
                .ok_or_else(unknown)?;
        }
        Ok(0)
    }
}

fn apply(operator: &str, left: i64, right: i64) -> Option<i64> {
    Some(match operator {
        "||" => i64::from(left != 0 || right != 0),
        "&&" => i64::from(left != 0 && right != 0),
        "==" => i64::from(left == right),
        "!=" => i64::from(left != right),
        "<=" => i64::from(left <= right),
        ">=" => i64::from(left >= right),
        "<" => i64::from(left < right),
        ">" => i64::from(left > right),
        "<<" => left.unbounded_shl(u32::try_from(right).unwrap_or(u32::MAX)),
        ">>" => left.unbounded_shr(u32::try_from(right).unwrap_or(u32::MAX)),
        "|" => left | right,
        "^" => left ^ right,
        "&" => left & right,
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        _ if right == 0 => return None,
        "/" => left.wrapping_div(right),
        _ => left.wrapping_rem(right),
    })
}

fn integer(word: &str) -> Option<i64> {
    let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&digits[2..], 16),
        [b'0', b'b' | b'B', ..] => (&digits[2..], 2),
        [b'0', ..] => (digits, 8),
        _ => (digits, 10),
    };
    u64::from_str_radix(digits, radix)
        .ok()
        .map(u64::cast_signed)
}

/// The value and length of the character constant that `text` begins with.
fn character(text: &str) -> Option<(u8, usize)> {
    match *text.as_bytes() {
        [b'\'', b'\\', b'n', b'\'', ..] => Some((b'\n', 4)),
        [b'\'', b'\\', b't', b'\'', ..] => Some((b'\t', 4)),
        [b'\'', b'\\', b'0', b'\'', ..] => Some((0, 4)),
        [b'\'', b'\\', escaped, b'\'', ..] => Some((escaped, 4)),
        [b'\'', plain, b'\'', ..] => Some((plain, 3)),
        _ => None,
    }
}

/// What follows the `)` that closes a bracket opened just before `text`.
fn after_bracket(text: &str) -> Option<&str> {
    let mut depth = 1;
    let close = text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })?;
    Some(&text[close + 1..])
}
