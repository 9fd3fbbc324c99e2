//! The formatter: Ormolu's and Fourmolu's output, from the tree, the tokens and the comments.
//!
//! `regions` sets aside the lines that stay as they are. For each other part, `comments` decides
//! what the comments belong to, `print` writes it out, and `verify` reads that back.

mod comments;
mod cut;
mod file;
mod fixity;
mod part;
mod positions;
mod print;
mod regions;
pub(crate) mod style;
mod verify;

pub use style::{InvalidSetting, Style};

use crate::syntax::extensions::Edition;
use crate::syntax::options::Options;
use crate::syntax::preprocess::admit;
use crate::syntax::{ParseError, parse_program_with};
use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

/// Formats a module as Ormolu does.
///
/// ```
/// assert_eq!(offside::format("xs=[1,2 ,3]")?, "xs = [1, 2, 3]\n");
/// # Ok::<(), offside::FormatError>(())
/// ```
pub fn format(source: &str) -> Result<String, FormatError> {
    format_with(source, &FormatOptions::default())
}

/// Formats a module. The result has the tree, the comments and the line endings of `source`.
///
/// ```
/// use offside::{FormatOptions, Style};
///
/// let options = FormatOptions::default().style(Style::fourmolu());
/// assert_eq!(offside::format_with("main = do\n run", &options)?, "main = do\n    run\n");
/// # Ok::<(), offside::FormatError>(())
/// ```
pub fn format_with(source: &str, options: &FormatOptions) -> Result<String, FormatError> {
    if options.reading.settings.literate {
        return Err(FormatError::Literate);
    } else if options.reading.settings.hsc {
        return Err(FormatError::NeedsPreprocessor);
    }
    let syntax_error = |reading: &Options| parse_program_with(source, reading).into_result().err();
    if admit(source).is_err()
        && let Some(error) = syntax_error(&options.reading)
    {
        return Err(FormatError::Syntax(error));
    }
    let body = source.strip_prefix('\u{feff}').unwrap_or(source);
    let mark = &source[..source.len() - body.len()];
    let ending = line_ending(body);
    let text = match ending {
        "\n" => Cow::Borrowed(body),
        _ => Cow::Owned(body.replace(ending, "\n")),
    };
    match file::format(&text, options) {
        Ok(formatted) if ending == "\n" && mark.is_empty() => Ok(formatted),
        Ok(formatted) => Ok(format!("{mark}{}", formatted.replace('\n', ending))),
        // The errors must point into the caller's text.
        Err(FormatError::Syntax(error)) if text.len() != source.len() => {
            let reading = options.reading.clone().all_extensions(true);
            Err(FormatError::Syntax(syntax_error(&reading).unwrap_or(error)))
        }
        Err(error) => Err(error),
    }
}

/// The one that most lines have.
fn line_ending(text: &str) -> &'static str {
    if !text.contains('\r') {
        return "\n";
    }
    match text.matches('\n').count() {
        0 => "\r",
        lines if text.matches("\r\n").count() * 2 > lines => "\r\n",
        _ => "\n",
    }
}

/// What to format, and how. The default is Ormolu's style for a Haskell 2010 file in no package.
#[derive(Clone, Debug)]
#[must_use]
pub struct FormatOptions {
    pub(crate) style: Style,
    pub(crate) reading: Options,
    pub(crate) dependencies: Vec<String>,
    /// The modules of the file's package.
    pub(crate) local_modules: Vec<String>,
    pub(crate) lines: Option<Range<usize>>,
    /// `None` leaves it to the style.
    pub(crate) settle: Option<bool>,
}

impl Default for FormatOptions {
    fn default() -> FormatOptions {
        FormatOptions {
            style: Style::default(),
            reading: Options::default().edition(Edition::Haskell2010),
            dependencies: Vec::new(),
            local_modules: Vec::new(),
            lines: None,
            settle: None,
        }
    }
}

impl FormatOptions {
    /// Sets the style.
    pub fn style(mut self, style: Style) -> FormatOptions {
        self.style = style;
        self
    }

    /// Sets the edition and the extensions. Under `ImportQualifiedPost`, `qualified` is put last.
    pub fn reading(mut self, options: Options) -> FormatOptions {
        self.reading = options;
        self
    }

    /// Names a package that the module depends on, so that the fixities of its operators count.
    pub fn dependency(mut self, package: impl Into<String>) -> FormatOptions {
        self.dependencies.push(package.into());
        self
    }

    /// Formats only the top-level declarations that these lines touch. The first line is 0.
    pub fn lines(mut self, lines: Range<usize>) -> FormatOptions {
        self.lines = Some(lines);
        self
    }

    /// Whether to go on until a second run would change nothing. The default is to do so in
    /// Ormolu's style only.
    ///
    /// Fourmolu changes its own output for about one file in forty. The settled text is then what
    /// it gives after several runs, and not after one.
    pub fn settle(mut self, settle: bool) -> FormatOptions {
        self.settle = Some(settle);
        self
    }

    fn settles(&self) -> bool {
        self.settle.unwrap_or(!self.style.is_fourmolu())
    }
}

/// Why a text was not formatted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum FormatError {
    /// It has a syntax error.
    Syntax(ParseError),
    /// It is literate Haskell.
    Literate,
    /// It is only Haskell once its macros are expanded, or another program has rewritten it.
    NeedsPreprocessor,
    /// The result would not have had the same tree and comments. This is a bug in offside.
    Unverified,
}

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            FormatError::Syntax(error) => return error.fmt(f),
            FormatError::Literate => "literate Haskell is not formatted",
            FormatError::NeedsPreprocessor => "it is only Haskell once a preprocessor has run",
            FormatError::Unverified => {
                "formatting would have changed its code or its comments; \
                 this is a bug in offside; please report it, with the file"
            }
        })
    }
}

impl std::error::Error for FormatError {}
