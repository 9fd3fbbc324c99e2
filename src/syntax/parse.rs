//! The stages from text to tree, in order.

use super::ast::{Expr, Id, Language, Module, Node, Template};
use super::construct::{Broken, Builder, Findings};
use super::driver::{Actions, Machine};
use super::extensions::{Extensions, place_pragma_fixes};
use super::fixity::imported::{ModuleFixities, imported_fixity};
use super::lexer::{self, Token};
use super::options::Options;
use super::options::Settings;
use super::parsed::{Parsed, Work};
use super::preprocess::{Preprocessor, SourceMap, prepare};
use super::templates::{self, Origin};
use super::text::{TextRecord, Unread};
use super::{fixity, recover};
use crate::diagnostic::{Diagnostic, Errors, limit_errors};
use crate::source::{LineIndex, Span};

/// Parses a module as GHC2021, with the extensions that its own pragmas turn on.
///
/// There is always a tree. A declaration with a syntax error is an error node in it.
///
/// ```
/// let parsed = offside::parse_program("x = (1 + 2\ny = 3\n");
/// assert_eq!(parsed.diagnostics()[0].code, "unclosed-bracket");
/// assert_eq!(parsed.module().declarations().len(), 2);
/// ```
pub fn parse_program(source: &str) -> Parsed {
    parse_program_with(source, &Options::default())
}

/// Parses a module with the given extensions, macros and imported fixities.
///
/// ```
/// use offside::{Extension, Options};
///
/// let options = Options::default().enable(Extension::LambdaCase);
/// assert!(offside::parse_program_with(r"f = \case () -> 1", &options).diagnostics().is_empty());
/// ```
pub fn parse_program_with(source: &str, options: &Options) -> Parsed {
    parse_unresolved(source, options).resolve(source, options, &())
}

/// Runs the lexer alone, for the benchmark. Not part of the API.
#[doc(hidden)]
pub fn lexes_without_error(source: &str, options: &Options) -> bool {
    let prepared = prepare(source, options);
    lexer::lex(&prepared.text, 0, prepared.extensions)
        .errors
        .is_empty()
}

/// A module whose operator chains still lean left, and whose spans are offsets of the preprocessed text.
pub(crate) struct Unresolved {
    module: Module,
    chains: Vec<Node>,
    errors: Vec<Diagnostic>,
    late: Errors,
    omitted: usize,
    /// From preprocessing, and so already in the user's offsets.
    early: Vec<Diagnostic>,
    map: Option<SourceMap>,
    refused: bool,
    settings: Settings,
    tabs: Vec<Span>,
    lexed_length: usize,
    work: Work,
    unread: Unread,
    preprocessor: Option<Preprocessor>,
}

/// What to do about a syntax error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OnError {
    /// Find its cause, and go on.
    Recover,
    /// Refuse the text, with no diagnostic. That is much quicker.
    Stop,
}

/// Does all that needs no other module.
pub(crate) fn parse_unresolved(source: &str, options: &Options) -> Unresolved {
    parse_until(source, options, OnError::Recover)
}

/// As [`parse_unresolved`], for a caller that may only want to know whether a text parses.
pub(crate) fn parse_until(source: &str, options: &Options, on_error: OnError) -> Unresolved {
    let prepared = prepare(source, options);
    let (text, extensions) = (
        if prepared.refused {
            ""
        } else {
            &*prepared.text
        },
        prepared.extensions,
    );
    let lexed = lexer::lex(text, 0, extensions);
    let tabs = memchr::memchr_iter(b'\t', text.as_bytes())
        .map(|at| Span::of(at..at + 1))
        .filter(|tab| {
            let token = lexed.tokens[..lexed
                .tokens
                .partition_point(|it| it.span.start <= tab.start)]
                .last()
                .map(|it| it.span);
            let comment = lexed.comments[..lexed
                .comments
                .partition_point(|it| it.span.start <= tab.start)]
                .last()
                .map(|it| it.span);
            token
                .into_iter()
                .chain(comment)
                .all(|span| span.end <= tab.start)
        });
    let tabs: Vec<Span> = tabs.collect();
    let (mut errors, mut refused) = (lexed.errors, prepared.refused);

    let warnings: Vec<Diagnostic> =
        recover::misplaced_pragmas(text, &lexed.comments, lexed.tokens[0]).collect();

    let parse = |tokens: &[Token], broken: Vec<Broken>| {
        build(
            text,
            tokens,
            Machine::new(&tokens[0], extensions),
            extensions,
            broken,
        )
    };
    let mut work = Work {
        reading: lexed.tokens.len(),
        recovery: 0,
    };
    let (mut module, found) = match parse(&lexed.tokens, Vec::new())
        .ok()
        .filter(|(_, found)| !found.needs_recovery())
    {
        Some(built) => {
            drop(lexed.tokens);
            built
        }
        None if on_error == OnError::Stop => {
            refused = true;
            (Module::empty(extensions), Findings::default())
        }
        None => {
            let lines = LineIndex::new(source);
            let line_number = |offset: u32| {
                lines
                    .position(
                        prepared
                            .map
                            .as_ref()
                            .map_or(offset, |map| map.span(Span::at(offset)).start),
                    )
                    .line
            };
            let recovered =
                recover::recover(text, lexed.tokens, extensions, &mut errors, &line_number);
            refused |= recovered.refused;
            work.recovery = recovered.work;
            let (module, mut found) =
                parse(&recovered.tokens, recovered.broken).unwrap_or_else(|failure| {
                    errors
                        .kept
                        .push(recover::refusal(text, &recovered.tokens[failure]));
                    refused = true;
                    (Module::empty(extensions), Findings::default())
                });
            for (unit, better) in recovered.late {
                found.late.kept.retain(|error| !unit.contains(error.span));
                found.late.kept.push(better);
            }
            (module, found)
        }
    };
    let omitted = errors.omitted + found.faults.omitted + found.errors.omitted;
    let errors = [errors.kept, found.faults.kept, found.errors.kept, warnings].concat();

    module.text.insert_str(0, text);
    module.hoist_quotations();
    module.comments = lexed.comments;
    module.pragmas = prepared.pragmas;
    Unresolved {
        module,
        chains: found.chains,
        errors,
        late: found.late,
        omitted,
        early: prepared.diagnostics,
        map: prepared.map,
        refused,
        settings: prepared.settings,
        tabs,
        lexed_length: text.len(),
        work,
        unread: prepared.unread,
        preprocessor: prepared.preprocessor,
    }
}

/// Runs the grammar's actions over tokens, or gives the index of the first that is refused.
pub(super) fn build(
    text: &str,
    tokens: &[Token],
    mut machine: Machine,
    extensions: Extensions,
    broken: Vec<Broken>,
) -> Result<(Module, Findings), usize> {
    let mut builder = Builder::new(text, Module::empty(extensions), tokens.len(), broken);
    machine.run(tokens, &mut Actions::new(&mut builder))?;
    Ok(builder.into_parts())
}

impl Unresolved {
    pub(crate) fn module(&self) -> &Module {
        &self.module
    }

    pub(crate) fn module_mut(&mut self) -> &mut Module {
        &mut self.module
    }

    /// Reads the texts of a splice as its template. If one is not understood, it gets none.
    ///
    /// Call it for each splice at most once, and in the order of their ids.
    pub(crate) fn read_template(&mut self, splice: Id<Expr>, texts: &[(Language, Origin)]) {
        let read = |&(language, origin): &(Language, Origin)| {
            let parts = templates::read(&mut self.module, &mut self.chains, language, origin)?;
            Some((language, parts))
        };
        if let Some(sections) = texts.iter().map(read).collect() {
            self.module.templates.push(Template { splice, sections });
        }
    }

    /// The program that the text was not parsed for want of.
    #[cfg_attr(not(feature = "project"), expect(dead_code))]
    pub(crate) fn preprocessor(&self) -> Option<&Preprocessor> {
        self.preprocessor.as_ref()
    }

    /// Groups operators by fixity, and moves every span to `source`, the text that this was parsed from.
    pub(crate) fn resolve(
        self,
        source: &str,
        options: &Options,
        project: &dyn ModuleFixities,
    ) -> Parsed {
        let Unresolved {
            mut module,
            chains,
            mut errors,
            mut late,
            omitted,
            early,
            map,
            refused,
            settings,
            mut tabs,
            lexed_length,
            mut unread,
            work,
            preprocessor: _,
        } = self;
        // The table borrows spellings while the tree changes, so it needs the text from outside the module.
        let copy = (map.is_some() || !module.text.starts_with(source)).then(|| module.text.clone());
        let imported = |module: &Module, operator: &str, is_type: bool| {
            imported_fixity(module, options, project, operator, is_type)
        };
        errors.extend(fixity::resolve(
            &mut module,
            copy.as_deref().unwrap_or(source),
            chains,
            &imported,
        ));
        if let Some(map) = &map {
            let mover = map.mover();
            module.move_spans(&|span| {
                if span.is_attached() {
                    span
                } else {
                    mover(span)
                }
            });
            unread.forget_commented(&module.comments);
            tabs = tabs
                .into_iter()
                .filter(|&tab| map.is_verbatim(tab))
                .map(|tab| map.span(tab))
                .collect();
            errors
                .iter_mut()
                .chain(&mut late.kept)
                .for_each(|error| move_diagnostic(error, map));
        }
        errors.extend(early);
        errors.sort_by_key(|error| error.span.start);
        let omitted = limit_errors(&mut errors, omitted);
        place_pragma_fixes(&mut errors, source, settings);

        Parsed {
            module,
            diagnostics: errors,
            work,
            omitted,
            late,
            refused,
            settings,
            record: TextRecord::new(lexed_length, map, unread, tabs),
        }
    }
}

pub(super) fn move_diagnostic(diagnostic: &mut Diagnostic, map: &SourceMap) {
    diagnostic.span = map.span(diagnostic.span);
    diagnostic
        .labels
        .iter_mut()
        .for_each(|label| label.span = map.span(label.span));
    diagnostic.fixes = std::mem::take(&mut diagnostic.fixes)
        .into_iter()
        .filter_map(|fix| map.fix(fix))
        .collect();
}
