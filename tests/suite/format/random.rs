//! The fixtures again, with comments and line breaks in odd places.

use super::styles;
use crate::support::{files_under, root};
use fastrand::Rng;
use offside::{FormatError, FormatOptions, format_with};

const ROUNDS: usize = 400;

const INSERTIONS: [&str; 12] = [
    " {- a -} ",
    " {- a\n  b -} ",
    " {- | a -} ",
    " {- ^ a\n b -} ",
    " -- a\n",
    " -- | a\n",
    " -- ^ a\n",
    "\n-- a\n",
    "\n\n  -- a\n\n",
    "\n",
    "\n\n",
    "   ",
];

/// Puts something in the place of a space, and keeps what follows in its column.
fn disturbed(text: &str, rng: &mut Rng) -> String {
    let spaces: Vec<usize> = text.match_indices(' ').map(|(at, _)| at).collect();
    let at = spaces[rng.usize(..spaces.len())];
    let column = at - text[..at].rfind('\n').map_or(0, |end| end + 1);
    let insertion = INSERTIONS[rng.usize(..INSERTIONS.len())];
    let margin = if insertion.ends_with('\n') { column } else { 0 };
    format!("{}{insertion}{:margin$}{}", &text[..at], "", &text[at..])
}

/// `None` if the text is no longer Haskell. Any other refusal is a fault.
fn formatted(text: &str, options: &FormatOptions) -> Option<String> {
    match format_with(text, options) {
        Ok(formatted) => Some(formatted),
        Err(FormatError::Syntax(_) | FormatError::NeedsPreprocessor) => None,
        Err(error) => panic!("{error}\n{text}"),
    }
}

#[test]
fn odd_comments_and_layouts_keep_the_tree_and_settle() {
    let files = files_under(&root().join("tests/golden/format"));
    let inputs = files
        .iter()
        .filter(|it| it.extension().is_some_and(|it| it == "hs"));
    let texts: Vec<String> = inputs
        .map(|it| std::fs::read_to_string(it).unwrap())
        .collect();
    let styles = styles();
    let mut rng = Rng::with_seed(7);
    let mut sound = 0;
    for _ in 0..ROUNDS {
        let mut text = texts[rng.usize(..texts.len())].clone();
        for _ in 0..rng.usize(1..4) {
            text = disturbed(&text, &mut rng);
        }
        let (style, options) = &styles[rng.usize(..styles.len())];
        let options = options.clone().settle(true);
        if let Some(once) = formatted(&text, &options) {
            assert_eq!(formatted(&once, &options), Some(once), "{style}:\n{text}");
            sound += 1;
        }
    }
    assert!(sound > ROUNDS / 2, "only {sound} were still Haskell");
}
