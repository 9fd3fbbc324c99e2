//! The texts that a file's conditionals can leave.

use super::conditionals::{Line, classified};

/// The most choices that are tried on one text. Each costs two parses.
const MOST: usize = 32;

/// Which branch of each conditional is taken, in the order of their `#if`s.
#[derive(Default)]
pub(in crate::format) struct Choice(Vec<usize>);

struct Conditional {
    /// With no `#else`, taking no branch is a way too.
    ways: usize,
    is_nested: bool,
}

fn conditionals(text: &str) -> Vec<Conditional> {
    let mut found: Vec<Conditional> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    for (_, kind) in classified(text) {
        match (kind, open.last()) {
            (Line::If, outer) => {
                let is_nested = outer.is_some();
                open.push(found.len());
                found.push(Conditional { ways: 2, is_nested });
            }
            (Line::Elif, Some(&index)) => found[index].ways += 1,
            (Line::End, _) => drop(open.pop()),
            _ => {}
        }
    }
    found
}

impl Choice {
    /// Every choice, or if there are too many, those in step.
    pub(in crate::format) fn all(text: &str) -> Vec<Choice> {
        let conditionals = conditionals(text);
        let mut ways = conditionals.iter().map(|it| it.ways);
        let count = ways.try_fold(1_usize, |count, ways| count.checked_mul(ways));
        let Some(count) = count.filter(|&it| it <= MOST) else {
            return Choice::in_step(text);
        };
        let numbered = |mut number: usize| {
            let mut branches = Vec::new();
            for conditional in &conditionals {
                branches.push(number % conditional.ways);
                number /= conditional.ways;
            }
            Choice(branches)
        };
        (0..count).map(numbered).collect()
    }

    /// Those in which all outermost conditionals take the same branch, and all others do too.
    pub(in crate::format) fn in_step(text: &str) -> Vec<Choice> {
        let conditionals = conditionals(text);
        let most_ways = |is_nested: bool| {
            let alike = conditionals.iter().filter(|it| it.is_nested == is_nested);
            alike.map(|it| it.ways).max().unwrap_or(1)
        };
        let inner_ways = most_ways(true);
        let numbered = |number: usize| {
            let branch = |it: &Conditional| match it.is_nested {
                true => (number % inner_ways).min(it.ways - 1),
                false => (number / inner_ways).min(it.ways - 1),
            };
            Choice(conditionals.iter().map(branch).collect())
        };
        let count = most_ways(false).saturating_mul(inner_ways);
        (0..count.min(MOST)).map(numbered).collect()
    }

    /// Each line of code, and whether this choice takes it. A directive is a blank line.
    pub(in crate::format) fn lines<'a>(
        &self,
        text: &'a str,
    ) -> impl Iterator<Item = (&'a str, bool)> {
        let mut wanted = self.0.iter();
        // For each conditional that is open, how many branches it is from the one to take.
        let mut open: Vec<isize> = Vec::new();
        let mut untaken = 0_usize;
        classified(text).map(move |(line, kind)| {
            let was_untaken = open.last().is_some_and(|&distance| distance != 0);
            match (kind, open.last_mut()) {
                (Line::Code, _) => return (line, untaken == 0),
                (Line::If, _) => {
                    let distance = wanted.next().map_or(0, |&it| it as isize);
                    untaken += usize::from(distance != 0);
                    open.push(distance);
                }
                (Line::Elif | Line::Else, Some(distance)) => {
                    *distance -= 1;
                    untaken += usize::from(*distance != 0);
                    untaken -= usize::from(was_untaken);
                }
                (Line::End, Some(_)) => {
                    untaken -= usize::from(was_untaken);
                    open.pop();
                }
                _ => {}
            }
            ("\n", true)
        })
    }

    /// The text with a blank line for each directive, and for each line that is not taken.
    pub(in crate::format) fn text(&self, text: &str) -> String {
        let lines = self.lines(text);
        lines
            .map(|(line, is_taken)| if is_taken { line } else { "\n" })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(choices: Vec<Choice>, text: &str) -> Vec<String> {
        let words = |choice: &Choice| choice.text(text).replace('\n', "");
        let mut texts: Vec<String> = choices.iter().map(words).collect();
        texts.sort();
        texts.dedup();
        texts
    }

    #[test]
    fn each_conditional_is_taken_each_way() {
        let text = "#if A\na\n#if B\nb\n#endif\n#elif C\nc\n#endif\n#if D\nd\n#else\ne\n#endif\n";
        assert_eq!(
            texts(Choice::all(text), text),
            ["abd", "abe", "ad", "ae", "cd", "ce", "d", "e"]
        );
        assert_eq!(texts(Choice::in_step(text), text), ["abd", "ad", "ce", "e"]);
    }
}
