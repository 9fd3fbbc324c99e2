//! The long explanation of each code.

/// They have a `## code` section for each code.
const PAGES: [&str; 2] = [
    include_str!("../../docs/errors.md"),
    include_str!("../../docs/warnings.md"),
];

/// What a diagnostic code means, in Markdown: a paragraph, a wrong example and its correction.
///
/// ```
/// assert_eq!(offside::explain("no-such-code"), None);
/// ```
pub fn explain(code: &str) -> Option<&'static str> {
    entries().find(|entry| entry.0 == code).map(|entry| entry.1)
}

/// Each code with its explanation.
pub(crate) fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    PAGES
        .into_iter()
        .flat_map(|page| page.split("\n## ").skip(1))
        .filter_map(|section| section.split_once('\n'))
        .map(|(code, text)| {
            // The title of the next group of codes may follow the last example.
            let end = text
                .rfind("```")
                .map_or(text.len(), |fence| fence + "```".len());
            (code.trim(), text[..end].trim())
        })
}

#[cfg(test)]
mod tests {
    use crate::diagnostic::codes;

    #[test]
    fn each_code_has_exactly_one_entry_and_each_entry_a_code() {
        let mut unexplained: Vec<&str> = codes::all().into_iter().map(|code| code.name()).collect();
        let mut seen = std::collections::BTreeSet::new();
        for (code, _) in super::entries() {
            let index = unexplained.iter().position(|&name| name == code);
            assert!(
                index.is_some() && seen.insert(code),
                "{code} is no code, or is explained twice"
            );
            unexplained.swap_remove(index.unwrap());
        }
        assert!(
            unexplained.is_empty(),
            "{unexplained:?} are not explained, or are defined twice"
        );
    }
}
