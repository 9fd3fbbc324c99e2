//! How tightly each operator binds, and on which side.

use rustc_hash::FxHashMap;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Left,
    Right,
    Neither,
    Prefix,
    Postfix,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fixity {
    pub(crate) form: Form,
    /// From 0 to 9. A higher level binds tighter.
    pub(crate) level: u8,
}

impl fmt::Display for Fixity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keyword = match self.form {
            Form::Left => "infixl",
            Form::Right => "infixr",
            Form::Neither => "infix",
            Form::Prefix => "prefix",
            Form::Postfix => "postfix",
        };
        write!(f, "{keyword} {}", self.level)
    }
}

/// The operators that hold at some point of a program, by their spelling and whether they are prefix.
#[derive(Clone)]
pub(super) struct Fixities(FxHashMap<(Box<str>, bool), Fixity>);

impl Default for Fixities {
    fn default() -> Fixities {
        let mut fixities = Fixities(FxHashMap::default());
        for (spelling, form, level) in [
            ("*", Form::Left, 7),
            ("+", Form::Left, 6),
            ("-", Form::Left, 6),
            ("==", Form::Neither, 4),
        ] {
            fixities.declare(spelling, Fixity { form, level });
        }
        fixities
    }
}

impl Fixities {
    pub(super) fn declare(&mut self, spelling: &str, fixity: Fixity) {
        self.0
            .insert((spelling.into(), fixity.form == Form::Prefix), fixity);
    }

    pub(super) fn get(&self, spelling: &str, prefix: bool) -> Option<Fixity> {
        self.0.get(&(spelling.into(), prefix)).copied()
    }
}
