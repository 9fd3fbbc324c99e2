//! Wording that every language's messages share.

/// Joins alternatives as a sentence would: "a", "a or b", "a, b or c".
pub(crate) fn one_of<S: AsRef<str>>(items: &[S]) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        None => String::new(),
        Some((last, [])) => (*last).to_owned(),
        Some((last, rest)) => format!("{} or {last}", rest.join(", ")),
    }
}

/// How many modules or names a message lists.
const LISTED: usize = 4;

/// "a", "a and b", or "a, b, c, d and 3 more".
pub(crate) fn listed(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [rest @ .., last] if items.len() <= LISTED + 1 => format!("{} and {last}", rest.join(", ")),
        _ => format!(
            "{} and {} more",
            items[..LISTED].join(", "),
            items.len() - LISTED
        ),
    }
}

/// The user's text in backticks, cut short if it would swamp a message.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text
        .chars()
        .take_while(|c| !matches!(c, '\n' | '\r'))
        .take(LONGEST)
        .collect();
    let more = if shown.len() < text.len() { "…" } else { "" };
    if shown.contains('`') {
        format!("`` {shown}{more} ``")
    } else {
        format!("`{shown}{more}`")
    }
}

/// What a message calls the place after the last token.
pub(crate) const END_OF_INPUT: &str = "the end of input";

/// "unexpected `x`: expected `then` or an operator". `found` is the text of the token, or `None` at the end.
pub(crate) fn unexpected<S: AsRef<str>>(found: Option<&str>, expected: &[S]) -> String {
    let found = found.map_or_else(|| "end of input".to_owned(), quoted);
    if expected.is_empty() {
        format!("unexpected {found}")
    } else {
        format!("unexpected {found}: expected {}", one_of(expected))
    }
}

/// "1 file", "2 files".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The word with its first letter in upper case.
pub(crate) fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}
