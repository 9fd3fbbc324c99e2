//! What a module says, apart from its layout. Formatting must leave this as it was.

mod comments;
mod tree;

use super::comments::Comments;
use super::positions::Positions;
use super::style::Style;
use crate::syntax::extensions::Extensions;
use crate::syntax::written::Written;

#[derive(PartialEq, Eq)]
pub(super) struct Meaning {
    tree: u128,
    comments: Vec<u64>,
}

impl Meaning {
    pub(super) fn new(written: &Written, comments: &Comments<'_>, style: &Style) -> Meaning {
        Meaning {
            tree: tree::digest(&written.module, style),
            comments: comments::fingerprints(comments),
        }
    }

    /// `None` if the text does not parse.
    pub(super) fn of(text: &str, extensions: Extensions, style: &Style) -> Option<Meaning> {
        let written = Written::parse(text, extensions)?;
        let comments = Comments::new(text, &written, &Positions::new(text));
        Some(Meaning::new(&written, &comments, style))
    }

    pub(super) fn has_tree_of(&self, other: &Meaning) -> bool {
        self.tree == other.tree
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::extensions::Edition;

    fn agree(one: &str, other: &str) -> bool {
        let meaning = |text: &str| {
            Meaning::of(text, Edition::GHC2024.extensions(), &Style::ormolu()).expect(text)
        };
        meaning(one) == meaning(other)
    }

    #[test]
    fn what_formatting_changes_makes_no_difference() {
        assert!(agree("f x = do { a; b }", "f x = do\n  a\n  b"));
        assert!(agree(
            "import B (y, x)\nimport A",
            "import A\nimport B (x, y)"
        ));
        assert!(agree("f :: Eq a => a", "f :: (Eq a) => a"));
        assert!(agree("{-| One. -}\nx = 1 --two", "-- | One.\nx = 1 -- two"));
        assert!(agree("x = \"a\\  \\b\"", "x = \"ab\""));
    }

    #[test]
    fn any_other_change_does() {
        assert!(!agree("f = do\n  a\n  b", "f = do\n  a\n    b"));
        assert!(!agree("f = (a b) c", "f = a (b c)"));
        assert!(!agree("x = \"a b\"", "x = \"a  b\""));
        assert!(!agree("x = \"\\1\\ \\2\"", "x = \"\\12\""));
        assert!(!agree("x = 1 -- one", "x = 1"));
        assert!(!agree(
            "-- | One.\n\n-- Two.\nx = 1",
            "-- | One.\n-- Two.\nx = 1"
        ));
        assert!(!agree("f :: (Eq a, Ord a) => a", "f :: (Ord a, Eq a) => a"));
        assert!(!agree("import A (x, y)", "import A (x)"));
        assert!(!agree("import A (T (..))", "import A (T)"));
        assert!(!agree(
            "import A hiding (x)\nimport A hiding (y)",
            "import A hiding (x, y)"
        ));
        assert!(!agree("{-# LANGUAGE GADTs #-}\nx = 1", "x = 1"));
    }
}
