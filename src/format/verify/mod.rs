//! What a module says, apart from its layout. Formatting must leave this as it was.

mod branches;
mod comments;
mod tree;

pub(super) use branches::Branches;

use super::comments::Comments;
use super::style::Style;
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
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::positions::Positions;
    use crate::syntax::extensions::Edition;

    fn agree(one: &str, other: &str) -> bool {
        let meaning = |text: &str| {
            let written = Written::parse(text, Edition::GHC2024.extensions()).expect(text);
            let comments = Comments::new(text, &written, &Positions::new(text));
            Meaning::new(&written, &comments, &Style::ormolu())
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
        assert!(!agree("f = a b c", "f = a c b"));
        assert!(!agree("import A (T (A, B))", "import A (T (A), B)"));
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
