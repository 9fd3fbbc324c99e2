//! Formats one stretch of code: prints it, reads that back, and prints again until nothing moves.

use super::FormatOptions;
use super::comments::Comments;
use super::fixity::Fixities;
use super::positions::Positions;
use super::print::{Input, print};
use super::verify::Meaning;
use crate::syntax::extensions::Extensions;
use crate::syntax::written::Written;
use std::borrow::Cow;

/// How often a text is printed at most. A comment that has moved can break the node that it is now
/// in, so one time is not always the last. Real code needs two, and the second changes nothing.
pub(super) const ROUNDS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Settings<'a> {
    pub(super) options: &'a FormatOptions,
    /// The extensions that are on.
    pub(super) stated: Extensions,
    /// Those that the code is parsed with.
    pub(super) allowed: Extensions,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Printing {
    Usual,
    /// So that no comment and no neighbour can upset a block.
    Cautious,
    Skipped,
}

/// What came of reading a text and printing it.
enum Round {
    Same,
    Changed(String),
    /// The text does not mean what the first one did.
    Harmed,
}

struct Rounds<'a, 'f> {
    settings: Settings<'a>,
    fixities: &'a mut Fixities<'f>,
    /// That of the first text, once there is another to compare with it.
    meaning: Option<Meaning>,
}

/// `None` if no way of printing keeps the tree and the comments. `written` is the tree of `text`.
pub(super) fn format(
    text: &str,
    written: Written,
    settings: Settings<'_>,
    fixities: &mut Fixities<'_>,
) -> Option<String> {
    let mut rounds = Rounds {
        settings,
        fixities,
        meaning: None,
    };
    let most = if settings.options.settles() {
        ROUNDS
    } else {
        1
    };
    let mut sound = Cow::Borrowed(text);
    let mut outcome = rounds.run(text, Some(written), Printing::Usual);
    for round in 1..=most {
        let Round::Changed(mut printed) = outcome else {
            break;
        };
        let next = if round < most {
            Printing::Usual
        } else {
            Printing::Skipped
        };
        outcome = rounds.read(&printed, next);
        if let Round::Harmed = outcome {
            // Ormolu gives up here. Most often a comment has moved a block out of its column.
            let Round::Changed(cautious) = rounds.read(&sound, Printing::Cautious) else {
                break;
            };
            printed = cautious;
            outcome = rounds.read(&printed, next);
        }
        if let Round::Harmed = outcome {
            return None;
        }
        sound = Cow::Owned(printed);
    }
    Some(sound.into_owned())
}

impl Rounds<'_, '_> {
    fn read(&mut self, text: &str, printing: Printing) -> Round {
        self.run(text, Written::parse(text, self.settings.allowed), printing)
    }

    /// Verifies a text, and then prints it.
    fn run(&mut self, text: &str, written: Option<Written>, printing: Printing) -> Round {
        let Some(written) = written else {
            return Round::Harmed;
        };
        let options = self.settings.options;
        let positions = Positions::new(text);
        let mut comments = Comments::new(text, &written, &positions);
        if let Some(meaning) = &self.meaning
            && *meaning != Meaning::new(&written, &comments, &options.style)
        {
            return Round::Harmed;
        }
        if printing == Printing::Skipped {
            return Round::Same;
        }
        comments.find_neighbours(text, &written);
        let input = Input {
            text,
            written: &written,
            positions: &positions,
            comments: &comments,
            style: &options.style,
            extensions: self.settings.stated,
            local_modules: &options.local_modules,
            is_cautious: printing == Printing::Cautious,
        };
        let printed = print(input, self.fixities);
        if printed == text {
            return Round::Same;
        }
        self.meaning
            .get_or_insert_with(|| Meaning::new(&written, &comments, &options.style));
        Round::Changed(printed)
    }
}
