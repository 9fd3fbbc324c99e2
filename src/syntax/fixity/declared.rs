use std::fmt;

/// Which way a chain of operators of one precedence groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// `infixl`
    Left,
    /// `infixr`
    Right,
    /// `infix`: such a chain is an error.
    None,
}

/// How tightly an operator binds, and to which side.
///
/// ```
/// assert_eq!(offside::Fixity::DEFAULT.to_string(), "infixl 9");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fixity {
    /// The side.
    pub associativity: Associativity,
    /// From 0, the loosest, to 9.
    pub precedence: u8,
}

impl Fixity {
    /// The fixity of an operator that has no declaration: `infixl 9`.
    pub const DEFAULT: Fixity = Fixity::new(Associativity::Left, 9);

    /// The fixity with these parts.
    pub const fn new(associativity: Associativity, precedence: u8) -> Fixity {
        Fixity {
            associativity,
            precedence,
        }
    }
}

impl fmt::Display for Fixity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keyword = match self.associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        write!(f, "{keyword} {}", self.precedence)
    }
}
