//! Cuts a file into the parts that are formatted, each by itself, and the lines that are left.

mod choices;
mod conditionals;
mod declarations;
mod shift;

pub(super) use choices::Choice;
pub(super) use conditionals::without_directives;
pub(super) use declarations::whole_declarations;

use super::style::Style;
use std::borrow::Cow;
use std::ops::Range;

/// A file's lines, and which of them stay as they are.
#[derive(Clone)]
pub(super) struct Regions<'a> {
    /// Each with its line break.
    lines: Vec<Cow<'a, str>>,
    is_kept: Vec<bool>,
    /// The lines, in order, where a part starts although the line above is formatted too.
    breaks: Vec<usize>,
}

pub(super) enum Part {
    Kept(String),
    /// Without the margin that all its lines have.
    Code {
        text: String,
        margin: usize,
    },
}

impl<'a> Regions<'a> {
    /// `None` if nothing is kept, which is found out quickly.
    pub(super) fn find(
        text: &'a str,
        has_cpp: bool,
        style: &Style,
        parses: impl Fn(&str) -> bool,
    ) -> Option<Regions<'a>> {
        if !may_have_kept_lines(text) {
            return None;
        }
        let mut regions = Regions::keeping_nothing(text);
        if has_cpp {
            regions.is_kept = conditionals::lines(text);
            for lines in conditionals::reopened(text) {
                if parses(&without_margin(&regions.lines[lines.clone()]).0) {
                    regions.is_kept[lines].fill(false);
                }
            }
        }
        let mut is_disabled = false;
        for (line, is_kept) in regions.lines.iter_mut().zip(&mut regions.is_kept) {
            *is_kept |= is_disabled || is_skipped_by_ghc(line);
            let wanted = if is_disabled { "ENABLE" } else { "DISABLE" };
            if let Some(tidy) = switch(line, wanted, style) {
                *line = tidy.into();
                *is_kept = true;
                is_disabled = !is_disabled;
            }
        }
        regions.is_kept.contains(&true).then_some(regions)
    }

    pub(super) fn keeping_nothing(text: &'a str) -> Regions<'a> {
        let lines: Vec<Cow<'_, str>> = text.split_inclusive('\n').map(Cow::Borrowed).collect();
        Regions {
            is_kept: vec![false; lines.len()],
            lines,
            breaks: Vec::new(),
        }
    }

    /// The declarations that have both kept lines and others, each with all of the kept runs that
    /// it touches. Those that share a run are joined.
    pub(super) fn cuts(&self, declarations: &[Range<usize>]) -> Vec<Range<usize>> {
        let mut cuts: Vec<Range<usize>> = Vec::new();
        for lines in declarations {
            let flags = self.is_kept.get(lines.clone()).unwrap_or_default();
            if !flags.contains(&true) || !flags.contains(&false) {
                continue;
            }
            let is_one_run = |line: usize| self.is_kept.get(line..=line + 1) == Some(&[true, true]);
            let mut cut = cuts
                .pop_if(|it| lines.start < it.end)
                .unwrap_or(lines.clone());
            cut.end = cut.end.max(lines.end);
            while cut.start > 0 && is_one_run(cut.start - 1) {
                cut.start -= 1;
            }
            while is_one_run(cut.end - 1) {
                cut.end += 1;
            }
            cuts.push(cut);
        }
        cuts
    }

    pub(super) fn keep(&mut self, lines: Range<usize>) {
        self.is_kept[lines].fill(true);
    }

    pub(super) fn only(&self, lines: Range<usize>) -> Regions<'a> {
        Regions {
            lines: self.lines[lines.clone()].to_vec(),
            is_kept: self.is_kept[lines].to_vec(),
            breaks: Vec::new(),
        }
    }

    /// Puts back what `only` gave. Call it for one cut after the other.
    pub(super) fn replace(&mut self, cut: Range<usize>, new: Regions<'a>) {
        self.lines[cut.clone()].clone_from_slice(&new.lines);
        self.is_kept[cut.clone()].copy_from_slice(&new.is_kept);
        // With the declarations below it, the last piece would lose its margin.
        let next = self.lines[cut.end..].iter().find_map(|it| indentation(it));
        if next == Some(0) {
            self.breaks.push(cut.end);
        }
    }

    pub(super) fn len(&self) -> usize {
        self.lines.len()
    }

    pub(super) fn first_kept(&self) -> usize {
        let first = self.is_kept.iter().position(|&it| it);
        first.unwrap_or(self.len())
    }

    pub(super) fn text(&self) -> String {
        self.lines.concat()
    }

    /// Keeps all but the declarations that some lines touch.
    pub(super) fn keep_outside(&mut self, mut wanted: Range<usize>, declarations: &[Range<usize>]) {
        for lines in declarations {
            if lines.start < wanted.end && wanted.start < lines.end {
                wanted = wanted.start.min(lines.start)..wanted.end.max(lines.end);
            }
        }
        for (number, is_kept) in self.is_kept.iter_mut().enumerate() {
            *is_kept |= !wanted.contains(&number);
        }
    }

    /// The runs of lines that are all kept or all formatted.
    fn runs(&self) -> Vec<Range<usize>> {
        let mut runs: Vec<Range<usize>> = Vec::new();
        for (line, &is_kept) in self.is_kept.iter().enumerate() {
            let is_break = !is_kept && self.breaks.binary_search(&line).is_ok();
            match runs.last_mut() {
                Some(run) if self.is_kept[run.start] == is_kept && !is_break => run.end += 1,
                _ => runs.push(line..line + 1),
            }
        }
        runs
    }

    pub(super) fn parts(&self) -> Vec<Part> {
        let is_blank = |line: &Cow<'_, str>| line.trim().is_empty();
        let mut parts = Vec::new();
        // One blank line stands for any number at the edge of a part, but not at that of the file.
        let mut wants_gap = false;
        for run in self.runs() {
            let lines = &self.lines[run.clone()];
            let is_kept = self.is_kept[run.start];
            wants_gap |= !is_kept && run.start > 0 && is_blank(&lines[0]);
            if !is_kept && lines.iter().all(is_blank) {
                continue;
            }
            if wants_gap {
                parts.push(Part::Kept("\n".to_owned()));
            }
            wants_gap = !is_kept && is_blank(&lines[lines.len() - 1]);
            if is_kept {
                let mut text = lines.concat();
                text.extend((!text.ends_with('\n')).then_some('\n'));
                parts.push(Part::Kept(text));
            } else {
                let (text, margin) = without_margin(lines);
                parts.push(Part::Code { text, margin });
            }
        }
        parts
    }
}

/// `#!…`, or a line marker such as `# 1 "A.hs"`. It is a comment only in the first column.
fn is_skipped_by_ghc(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('#') else {
        return false;
    };
    let marker = rest.strip_prefix("line").unwrap_or(rest).strip_prefix(' ');
    rest.starts_with('!')
        || rest.starts_with("pragma")
        || marker.is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether a text may have lines that are kept, whatever its pragmas say.
pub(super) fn may_have_kept_lines(text: &str) -> bool {
    let has = |word: &str| memchr::memmem::find(text.as_bytes(), word.as_bytes()).is_some();
    text.starts_with('#') || has("\n#") || has("MOLU_DISABLE")
}

/// How many spaces a line starts with, unless it is blank.
pub(super) fn indentation(line: &str) -> Option<usize> {
    let rest = line.trim_start_matches(' ');
    (!rest.trim().is_empty()).then_some(line.len() - rest.len())
}

/// The text of some lines without the margin that they all have, and that margin.
fn without_margin(lines: &[Cow<'_, str>]) -> (String, usize) {
    let margins = lines.iter().filter_map(|line| {
        // At the start of a line, `#!` would be a comment.
        let is_fragile = line.trim_start_matches(' ').starts_with('#');
        Some(indentation(line)?.saturating_sub(usize::from(is_fragile)))
    });
    let margin = margins.min().unwrap_or(0);
    let lines = lines.iter().map(|line| match line.get(..margin) {
        Some(start) if start.bytes().all(|byte| byte == b' ') => &line[margin..],
        _ => line.trim_start_matches(' '),
    });
    (lines.collect(), margin)
}

/// A line such as `{- ORMOLU_DISABLE -}`, as it is printed.
fn switch(line: &str, wanted: &str, style: &Style) -> Option<String> {
    let rest = line.trim_start().strip_prefix("{-")?.trim_start();
    let (tool, rest) = rest.split_once('_')?;
    let rest = rest.strip_prefix(wanted)?.trim_start().strip_prefix("-}")?;
    let is_known = tool == "ORMOLU" || tool == "FOURMOLU" && style.is_fourmolu();
    is_known.then(|| format!("{{- {tool}_{wanted} -}}{rest}"))
}
