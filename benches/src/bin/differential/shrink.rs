//! Cuts a module down, for as long as it keeps a property.

use offside_bench::Result;

type Holds<'a> = &'a mut dyn FnMut(&str) -> Result<bool>;

struct Shrinker<'a> {
    text: String,
    steps_left: usize,
    holds: Holds<'a>,
}

/// Tries at most `steps` smaller texts.
pub fn shrink(text: &str, steps: usize, holds: Holds<'_>) -> Result<String> {
    let mut shrinker = Shrinker {
        text: text.to_owned(),
        steps_left: steps,
        holds,
    };
    shrinker.attempt(without_comments(text))?;
    if let Some(smaller) = without_exports(&shrinker.text) {
        shrinker.attempt(smaller)?;
    }
    // A declaration can go only after those that use it, so one pass is not enough.
    loop {
        let before = shrinker.text.len();
        shrinker.remove_pieces(definitions)?;
        if shrinker.text.len() == before {
            break;
        }
    }
    shrinker.remove_pieces(|text| text.split_inclusive('\n').map(str::to_owned).collect())?;
    Ok(shrinker.text)
}

impl Shrinker<'_> {
    fn attempt(&mut self, smaller: String) -> Result<bool> {
        if self.steps_left == 0 {
            return Ok(false);
        }
        self.steps_left -= 1;
        let holds = (self.holds)(&smaller)?;
        if holds {
            self.text = smaller;
        }
        Ok(holds)
    }

    /// Removes runs of pieces, from the end, with runs that halve in length.
    fn remove_pieces(&mut self, split: fn(&str) -> Vec<String>) -> Result<()> {
        let mut pieces = split(&self.text);
        let mut length = pieces.len();
        while length > 1 {
            length = length.div_ceil(2);
            let mut end = pieces.len();
            while end > 0 && self.steps_left > 0 {
                let start = end.saturating_sub(length);
                if self.attempt(pieces[..start].concat() + &pieces[end..].concat())? {
                    pieces.drain(start..end);
                }
                end = start;
            }
        }
        Ok(())
    }
}

/// Each piece starts at the left margin. A signature and its equations are one piece.
fn definitions(text: &str) -> Vec<String> {
    let mut pieces: Vec<String> = Vec::new();
    let mut name: Option<&str> = None;
    for line in text.split_inclusive('\n') {
        let word = line.split_whitespace().next();
        let is_keyword = matches!(
            word,
            Some(
                "import" | "instance" | "class" | "data" | "newtype" | "type" | "deriving" | "{-#"
            )
        );
        let is_indented = line.starts_with(char::is_whitespace);
        match pieces.last_mut() {
            Some(piece) if is_indented || (word == name && !is_keyword) => piece.push_str(line),
            _ => {
                pieces.push(line.to_owned());
                name = word;
            }
        }
    }
    pieces
}

/// A comment that code follows on its line stays, since layout may rest on its width.
fn without_comments(text: &str) -> String {
    let mut smaller = text.to_owned();
    let tokens = offside::tokens(text, &offside::Options::default());
    for comment in tokens.iter().rev().filter(|it| it.class == "comment") {
        let (start, end) = (comment.span.start as usize, comment.span.end as usize);
        if text
            .get(end..)
            .is_some_and(|it| it.starts_with(['\r', '\n']))
        {
            smaller.replace_range(start..end, "");
        }
    }
    let lines = smaller.split_inclusive('\n');
    lines.filter(|line| !line.trim().is_empty()).collect()
}

fn without_exports(text: &str) -> Option<String> {
    let tokens = offside::tokens(text, &offside::Options::default());
    let keyword = |word: &str| {
        let is_it = |it: &offside::Token| it.class == "keyword" && it.text == word;
        tokens.iter().position(is_it)
    };
    let name = tokens.get(keyword("module")? + 1)?;
    let before = text.get(..name.span.end as usize)?;
    let after = text.get(tokens[keyword("where")?].span.start as usize..)?;
    Some(format!("{before} {after}"))
}
