//! Reads persistent's definitions of entities, as `Database.Persist.Quasi` documents them.
//!
//! Each function gives `None` for text that it does not understand, or that persistent refuses.

use crate::check::splices::expansion::Term;
use crate::check::splices::quoted::Quoted;

pub(in crate::check::splices) struct Entity<'a> {
    pub(super) name: Quoted<'a>,
    /// With a `+` before its name, each field is a constructor of its own.
    pub(super) is_sum: bool,
    pub(super) has_json: bool,
    pub(super) columns: Vec<Column<'a>>,
    pub(super) key: Key,
    /// The name of each constraint, and the positions of its columns.
    pub(super) uniques: Vec<(String, Vec<usize>)>,
    pub(super) foreign_keys: Vec<ForeignKey<'a>>,
    pub(super) derived: Vec<Quoted<'a>>,
    /// The words of its constraints that are meant for columns, and are none.
    pub(super) unknown_columns: Vec<Quoted<'a>>,
    /// The columns that are in the database only.
    unmapped: Vec<&'a str>,
}

/// `name Type attributes`
pub(super) struct Column<'a> {
    pub(super) name: &'a str,
    pub(super) written: Quoted<'a>,
    pub(super) ty: Term,
    pub(super) is_strict: bool,
    attributes: Vec<Quoted<'a>>,
}

pub(super) enum Key {
    /// A number that the database chooses.
    Implicit,
    /// `Id Text default=…`. With no type, it has the implicit one.
    Declared { ty: Option<Term>, has_default: bool },
    /// `Primary first second`, as the positions of those columns.
    Natural(Vec<usize>),
}

/// `Foreign Target name columns`, which refers to the key of its target.
pub(super) struct ForeignKey<'a> {
    pub(super) name: &'a str,
    pub(super) target: Quoted<'a>,
    pub(super) is_nullable: bool,
}

impl Column<'_> {
    fn has(&self, attribute: &str) -> bool {
        self.attributes.iter().any(|it| it.text == attribute)
    }

    pub(super) fn is_maybe(&self) -> bool {
        self.has("Maybe")
    }

    fn is_nullable(&self) -> bool {
        self.is_maybe() || self.has("nullable")
    }

    pub(super) fn has_sql_type(&self) -> bool {
        self.attributes
            .iter()
            .any(|it| it.text.starts_with("sqltype="))
    }
}

/// A line that is more than a comment.
struct Line<'a> {
    indentation: usize,
    first: Quoted<'a>,
    rest: Vec<Quoted<'a>>,
}

pub(in crate::check::splices) fn entities(text: Quoted<'_>) -> Option<Vec<Entity<'_>>> {
    let mut lines = Vec::new();
    for line in text.lines() {
        let indentation = line.text.len() - line.text.trim_start().len();
        if let [first, rest @ ..] = &words(line)?[..] {
            lines.push(Line {
                indentation,
                first: *first,
                rest: rest.to_vec(),
            });
        }
    }
    let margin = lines.first().map_or(0, |line| line.indentation);
    if lines.iter().any(|line| line.indentation < margin) {
        return None;
    }
    let blocks = lines.chunk_by(|_, next| next.indentation > margin);
    blocks.map(|block| entity(&block[0], &block[1..])).collect()
}

/// The words of a line, up to a comment. One in parentheses or quotes is what stands between them.
fn words(line: Quoted<'_>) -> Option<Vec<Quoted<'_>>> {
    let mut found = Vec::new();
    let mut rest = line.trim_start();
    while !(rest.text.is_empty() || rest.text.starts_with("--") || rest.text.starts_with('#')) {
        let (word, after) = word(rest)?;
        found.push(word);
        rest = after.trim_start();
    }
    Some(found)
}

fn word(text: Quoted<'_>) -> Option<(Quoted<'_>, Quoted<'_>)> {
    if text.text.starts_with(['(', '"']) {
        let (enclosed, rest) = text.split_at(enclosed_length(text.text)?);
        let (_, inside) = enclosed.split_at(1);
        return Some((inside.split_at(inside.text.len() - 1).0, rest));
    }
    // The value of `default="two words"` is part of the same word.
    let (key, rest) = text.break_at(|letter| letter == '=' || letter.is_whitespace());
    if let Some(value) = rest.after('=')
        && value.text.starts_with(['(', '"'])
    {
        return Some(text.split_at(key.text.len() + 1 + enclosed_length(value.text)?));
    }
    Some(text.break_at(char::is_whitespace))
}

/// The length of the string or parentheses that a text starts with.
fn enclosed_length(text: &str) -> Option<usize> {
    let is_string = text.starts_with('"');
    let mut depth = 1;
    let mut letters = text.char_indices().skip(1);
    while let Some((position, letter)) = letters.next() {
        match letter {
            '\\' => _ = letters.next(),
            '"' if is_string => depth = 0,
            '(' if !is_string => depth += 1,
            ')' if !is_string => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(position + 1);
        }
    }
    None
}

fn entity<'a>(head: &Line<'a>, body: &[Line<'a>]) -> Option<Entity<'a>> {
    let name = head.first.after('+').unwrap_or(head.first);
    if !name.is_capitalised() || !name.is_identifier() {
        return None;
    }
    let mut entity = Entity {
        name,
        is_sum: head.first.text.starts_with('+'),
        has_json: head.rest.iter().any(|word| word.text == "json"),
        columns: Vec::new(),
        key: Key::Implicit,
        uniques: Vec::new(),
        foreign_keys: Vec::new(),
        derived: Vec::new(),
        unknown_columns: Vec::new(),
        unmapped: Vec::new(),
    };
    // A constraint may stand above its columns.
    let mut constraints = Vec::new();
    for line in without_extra_blocks(body) {
        match line.first.text {
            "deriving" => entity.derived.extend(&line.rest),
            _ if line.first.is_capitalised() => constraints.push(line),
            _ => entity.add_column(line)?,
        }
    }
    for line in constraints {
        entity.add_constraint(line)?;
    }
    Some(entity)
}

/// A capitalised word on its own, with the lines indented under it, is for other tools to read.
fn without_extra_blocks<'l, 'a>(body: &'l [Line<'a>]) -> Vec<&'l Line<'a>> {
    let mut kept = Vec::new();
    let mut block: Option<usize> = None;
    for line in body {
        if block.is_some_and(|indentation| line.indentation > indentation) {
            continue;
        }
        block = (line.first.is_capitalised() && line.rest.is_empty()).then_some(line.indentation);
        if block.is_none() {
            kept.push(line);
        }
    }
    kept
}

impl<'a> Entity<'a> {
    fn add_column(&mut self, line: &Line<'a>) -> Option<()> {
        let lazy = line.first.after('~');
        let name = lazy.or(line.first.after('!')).unwrap_or(line.first);
        let (&written, attributes) = line.rest.split_first()?;
        if !name.is_identifier() || !name.text.starts_with(char::is_lowercase) {
            return None;
        }
        let column = Column {
            name: name.text,
            written,
            ty: written.as_type()?,
            is_strict: lazy.is_none(),
            attributes: attributes.to_vec(),
        };
        // These are in the database, and not in the record.
        if column.has("MigrationOnly") || column.has("SafeToRemove") {
            self.unmapped.push(column.name);
        } else {
            self.columns.push(column);
        }
        Some(())
    }

    fn add_constraint(&mut self, line: &Line<'a>) -> Option<()> {
        match line.first.text {
            "Id" | "Primary" if !matches!(self.key, Key::Implicit) => return None,
            "Id" => self.key = self.declared_key(&line.rest),
            "Primary" => {
                let columns = self.positions(&line.rest)?;
                let name = format!("{}PrimaryKey", self.name.text);
                self.add_unique(name, &line.rest)?;
                self.key = Key::Natural(columns);
            }
            "Foreign" => self.add_foreign_key(&line.rest)?,
            "Unique" => {
                let (name, columns) = line.rest.split_first()?;
                self.add_named_unique(*name, columns)?;
            }
            _ => self.add_named_unique(line.first, &line.rest)?,
        }
        Some(())
    }

    fn declared_key(&self, words: &[Quoted<'a>]) -> Key {
        let written = words.first();
        if written.and_then(|it| it.text.strip_suffix("Id")) == Some(self.name.text) {
            return Key::Implicit;
        }
        Key::Declared {
            ty: written.and_then(|it| it.as_type()),
            has_default: words.iter().any(|word| word.text.starts_with("default=")),
        }
    }

    /// The columns that some words name, up to the first attribute. There has to be one.
    fn positions(&self, words: &[Quoted<'a>]) -> Option<Vec<usize>> {
        let is_attribute = |word: &str| word.starts_with('!') || word.starts_with("sql=");
        let names = words.iter().take_while(|word| !is_attribute(word.text));
        let position = |name: &Quoted<'a>| self.columns.iter().position(|it| it.name == name.text);
        let positions: Vec<usize> = names.map(position).collect::<Option<_>>()?;
        (!positions.is_empty()).then_some(positions)
    }

    fn add_named_unique(&mut self, name: Quoted<'a>, words: &[Quoted<'a>]) -> Option<()> {
        if !name.is_capitalised() || !name.is_identifier() {
            return None;
        }
        let is_unknown = |word: &&Quoted<'a>| {
            let mut names = self.columns.iter().map(|it| &it.name).chain(&self.unmapped);
            word.is_identifier() && !names.any(|it| *it == word.text)
        };
        let mut columns = words.iter().take_while(|word| word.is_identifier());
        if let Some(&unknown) = columns
            .find(is_unknown)
            .filter(|_| name.text.starts_with("Unique"))
        {
            self.unknown_columns.push(unknown);

            return Some(());
        }
        self.add_unique(name.text.to_owned(), words)
    }

    fn add_unique(&mut self, name: String, words: &[Quoted<'a>]) -> Option<()> {
        let columns = self.positions(words)?;
        let is_forced = words.iter().any(|word| word.text == "!force");
        if !is_forced && columns.iter().any(|&at| self.columns[at].is_nullable()) {
            return None;
        }
        self.uniques.push((name, columns));
        Some(())
    }

    fn add_foreign_key(&mut self, words: &[Quoted<'a>]) -> Option<()> {
        let (&target, rest) = words.split_first()?;
        // Actions such as `OnDeleteCascade` come before its name.
        let actions = rest.iter().take_while(|word| word.is_capitalised()).count();
        let (name, columns) = rest[actions..].split_first()?;
        // One that refers to other columns than the key gets no function.
        if let Some(end) = columns.iter().position(|word| word.text == "References") {
            return self.positions(&columns[..end]).map(|_| ());
        }
        let columns = self.positions(columns)?;
        let nullable = columns
            .iter()
            .filter(|&&at| self.columns[at].is_nullable())
            .count();
        if !target.is_identifier()
            || !name.is_identifier()
            || (1..columns.len()).contains(&nullable)
        {
            return None;
        }
        self.foreign_keys.push(ForeignKey {
            name: name.text,
            target,
            is_nullable: nullable > 0,
        });
        Some(())
    }
}
