//! The ledger: what offside does about each error that the front end of GHC 9.10 has a number for.

/// One row for each code: its number, its standing, offside's code if it has one, and a few words.
const TABLE: &str = include_str!("ghc-codes.tsv");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// offside gives an error with this code.
    Checked(&'static str),
    /// The module gets a `not-checked` note.
    Noted,
    /// offside says nothing.
    Missed,
    /// The words of the entry give the reason.
    OutOfScope,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct GhcCode {
    /// Five digits.
    pub(crate) number: &'static str,
    pub(crate) standing: Standing,
    pub(crate) words: &'static str,
}

pub(crate) fn ghc_codes() -> impl Iterator<Item = GhcCode> {
    TABLE.lines().skip(1).filter_map(|row| {
        let mut cells = row.split('\t');
        let number = cells.next()?;
        let standing = match (cells.next()?, cells.next()?) {
            ("checked", code) => Standing::Checked(code),
            ("noted", _) => Standing::Noted,
            ("missed", _) => Standing::Missed,
            _ => Standing::OutOfScope,
        };
        Some(GhcCode {
            number,
            standing,
            words: cells.next()?,
        })
    })
}
