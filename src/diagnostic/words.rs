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

/// The user's text in backticks, cut short if it would swamp a message.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(LONGEST).collect();
    let more = if shown.len() < text.len() { "…" } else { "" };
    if shown.contains('`') { format!("`` {shown}{more} ``") } else { format!("`{shown}{more}`") }
}
