//! The program that `-F` asks GHC to run on a file.

use crate::source::Span;

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "project"), expect(dead_code))]
pub(crate) struct Preprocessor {
    /// What `-pgmF` gives.
    pub(crate) program: String,
    /// What each `-optF` gives.
    pub(crate) arguments: Vec<String>,
    /// Where `-F` stands.
    pub(crate) span: Span,
}

impl Preprocessor {
    /// `None` if the options name no program.
    pub(super) fn of_options(options: &[String], span: Span) -> Option<Preprocessor> {
        let mut program = None;
        let mut arguments = Vec::new();
        let mut words = options.iter();
        while let Some(word) = words.next() {
            // A value follows its flag directly, or after `=`, or as the next word.
            let mut value = |flag: &str| match word.strip_prefix(flag)? {
                "" => words.next().cloned(),
                attached => Some(attached.strip_prefix('=').unwrap_or(attached).to_owned()),
            };
            program = value("-pgmF").or(program);
            arguments.extend(value("-optF"));
        }
        Some(Preprocessor {
            program: program?,
            arguments,
            span,
        })
    }
}
