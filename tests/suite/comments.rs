//! A comment changes no diagnostic, fix or safe mark, but in position.
//!
//! Each fixture is checked as it is, and again with seeded comments that are full of Haskell. Only
//! a fix that would delete one of those comments may differ.

use crate::support::{files_under, root};
use offside::{Diagnostic, Options, Span, check_program_with, tokens};
use std::fs;

/// What some rule of the checker, of a warning or of a repair might look for.
#[rustfmt::skip]
const WORDS: [&str; 56] = [
    "~", "TYPE", "Levity", "considerAccessible", "import", "qualified", "hiding", "module", "where",
    "do", "of", "let", "in", "if", "then", "else", "case", "forall", "instance", "class", "data",
    "deriving", "undefined", "coerce", "Text", "Show", "main", "x", "xs", "f", "_", "..", "::",
    "=>", "->", "<-", "=", "|", "\\case", ",", ";", "(", ")", "[", "]", "}", "`", "$", "@", "!", "#if",
    "#endif", "|]", "[|", "&", "LANGUAGE",
];

/// A comment, and the offset in the fixture before which it goes.
struct Comment {
    offset: usize,
    before: &'static str,
    words: String,
    after: &'static str,
}

impl Comment {
    fn length(&self) -> usize {
        self.before.len() + self.words.len() + self.after.len()
    }
}

/// Comments at the ends of some lines, and on lines of their own. Neither moves a column.
fn comments_for(text: &str, random: &mut fastrand::Rng) -> Vec<Comment> {
    let all = tokens(text, &Options::default().all_extensions(true));
    let mut comments = Vec::new();
    for token in all.iter().filter(|token| token.class != "comment") {
        let offset = token.span.end as usize;
        let is_typed = text[token.span.range()] == token.text;
        if !is_typed || !text[offset..].starts_with('\n') || random.u8(..3) > 0 {
            continue;
        }
        let forms = [
            (" -- ", ""),
            (" {- ", " -}"),
            ("\n-- ", ""),
            ("\n    {- ", " -}"),
        ];
        let (before, after) = forms[random.usize(..forms.len())];
        // The fixture's own names are the likeliest to be looked for.
        let mut word = |_| match &all[random.usize(..all.len())] {
            own if random.bool() && matches!(own.class, "variable" | "constructor") => &*own.text,
            _ => WORDS[random.usize(..WORDS.len())],
        };
        let words = (0..8).map(&mut word).collect::<Vec<&str>>().join(" ");
        comments.push(Comment {
            offset,
            before,
            words,
            after,
        });
    }
    comments
}

fn with_comments(text: &str, comments: &[Comment]) -> String {
    let mut result = text.to_owned();
    for comment in comments.iter().rev() {
        let whole = [comment.before, &comment.words, comment.after].concat();
        result.insert_str(comment.offset, &whole);
    }
    result
}

/// The offset in the fixture for one in the commented text. A comment lies where it was put.
fn original(comments: &[Comment], offset: u32) -> usize {
    let mut offset = offset as usize;
    for comment in comments {
        if offset > comment.offset {
            offset = offset.saturating_sub(comment.length()).max(comment.offset);
        }
    }
    offset
}

/// What has to stay the same. A fix is the tokens that it leads to, with its mark.
fn essence(text: &str, comments: &[Comment], found: &Diagnostic) -> String {
    let options = Options::default().all_extensions(true);
    let place = |span: Span| (original(comments, span.start), original(comments, span.end));
    // A message may give the number of a line, which is a position.
    let words = |text: &str| text.replace(|it: char| it.is_ascii_digit(), "");
    let labels: Vec<_> = found
        .labels
        .iter()
        .map(|it| (place(it.span), words(&it.message)))
        .collect();
    let mut essence = format!(
        "{} {:?} {} {labels:?}",
        found.code,
        place(found.span),
        words(&found.message)
    );
    for fix in &found.fixes {
        let mut fixed = tokens(&fix.apply(text), &options);
        fixed.retain(|token| token.class != "comment");
        let code: Vec<String> = fixed.into_iter().map(|token| token.text).collect();
        essence += &format!("\n{} {} {}", words(&fix.message), fix.safe, code.join(" "));
    }
    essence
}

/// Whether a fix for the fixture takes away a place where a comment now stands.
fn deletes_comment(found: &Diagnostic, comments: &[Comment]) -> bool {
    let mut edits = found.fixes.iter().flat_map(|fix| &fix.edits);
    edits.any(|edit| {
        let lines_end = edit.span.end as usize - 1.min(edit.span.end as usize);
        (comments.iter()).any(|it| (edit.span.start as usize + 1..lines_end).contains(&it.offset))
    })
}

fn fault(text: &str, random: &mut fastrand::Rng) -> Option<String> {
    let options = Options::default().warning_flag("-Weverything");
    let check = |text: &str| check_program_with(text, &options).diagnostics().to_vec();
    let comments = comments_for(text, random);
    if comments.is_empty() {
        return None;
    }
    let noisy = with_comments(text, &comments);
    let before = check(text);
    let after = check(&noisy);
    if before.len() != after.len() {
        return Some(format!("{noisy}\n{before:#?}\n{after:#?}"));
    }
    before.iter().zip(&after).find_map(|(old, new)| {
        let (mut old, mut new) = (old.clone(), new.clone());
        if deletes_comment(&old, &comments) {
            old.fixes.clear();
            new.fixes.clear();
        }
        let (old, new) = (essence(text, &[], &old), essence(&noisy, &comments, &new));
        (old != new).then(|| format!("{noisy}\nbefore: {old}\nafter:  {new}"))
    })
}

/// Each program of the golden files, and the first file of each case for a fix.
fn fixtures() -> Vec<(String, String)> {
    let mut found = Vec::new();
    for area in ["warnings", "check", "types", "gates", "mistakes"] {
        for path in files_under(&root().join("tests/golden").join(area)) {
            if path.extension().is_some_and(|it| it == "hs")
                && let Ok(text) = fs::read_to_string(&path)
            {
                found.push((path.display().to_string(), text));
            }
        }
    }
    found.extend(crate::safe_fixes::programs());
    found
}

#[test]
fn comments_change_nothing() {
    let effort = std::env::var("OFFSIDE_TEST_EFFORT").map_or(1, |it| it.parse().unwrap());
    let fixtures = fixtures();
    let mut faults = Vec::new();
    for (name, text) in &fixtures {
        let mut random = fastrand::Rng::with_seed(text.len() as u64);
        let fault = (0..effort).find_map(|_| fault(text, &mut random));
        faults.extend(fault.map(|fault| format!("=== {name}\n{fault}")));
    }
    assert!(
        !fixtures.is_empty() && faults.is_empty(),
        "{}",
        faults.join("\n")
    );
}
