//! Reads the LR tables out of the code that LALRPOP generates. Its version is pinned, and a surprise fails the build.

use crate::Result;
use crate::tables::{Action, Rule, State, Tables};
use std::collections::{BTreeMap, BTreeSet};

/// The text between the first `start` and the next `end`.
pub fn between<'a>(text: &'a str, start: &str, end: &str) -> Result<&'a str> {
    let found = text
        .split_once(start)
        .and_then(|(_, rest)| rest.split_once(end));
    Ok(found
        .ok_or_else(|| format!("LALRPOP's output has no `{start}` … `{end}`"))?
        .0)
}

pub fn read(code: &str) -> Result<Tables> {
    let terminals: Vec<String> = between(code, "const __TERMINAL: &[&str] = &[\n", "    ];")?
        .lines()
        .map(|line| between(line, "r###\"", "\"###,").map(str::to_owned))
        .collect::<Result<_>>()?;
    let states = between(code, "const __ACTION: &[i16] = &[\n", "    ];")?
        .lines()
        .filter(|line| !line.contains("//"))
        .map(|line| {
            Ok(State {
                actions: read_actions(line)?,
                gotos: BTreeMap::new(),
            })
        })
        .collect::<Result<_>>()?;
    let mut tables = Tables {
        terminals,
        states,
        rules: read_rules(code)?,
    };
    add_gotos(&mut tables, &read_gotos(code)?);
    Ok(tables)
}

/// LALRPOP's own code for its tables, as it wrote it, for the test that the tuned ones agree with them.
pub fn reference(code: &str) -> Result<String> {
    let tables = between(code, "    const __ACTION:", "    const __TERMINAL:")?
        .trim_end()
        .trim_end_matches("#[allow(clippy::needless_raw_string_hashes)]");
    let rules = between(
        between(code, "    fn __simulate_reduce", "\n    }\n")?,
        "match __reduce_index {",
        "\n            _ => panic!",
    )?;
    Ok(format!(
        "const __ACTION:{tables}\n\
         fn __simulate_reduce(index: i16) -> __state_machine::SimulatedReduce {{\n\
         match index {{{rules}\n_ => unreachable!(),\n}}\n}}\n"
    ))
}

fn read_actions(line: &str) -> Result<Vec<Action>> {
    let action = |number: i32| match number {
        0 => Action::Error,
        1.. => Action::Shift(number as usize - 1),
        _ => Action::Reduce(-number as usize - 1),
    };
    line.trim()
        .split_terminator(',')
        .map(|number| Ok(action(number.trim().parse()?)))
        .collect()
}

fn read_rules(code: &str) -> Result<BTreeMap<usize, Rule>> {
    let mut forwarding = BTreeSet::new();
    for function in code.split("\nfn __action").skip(1) {
        if between(function, "\n{", "\n}")?.trim() == "__0" {
            forwarding.insert(between(function, "", "<")?);
        }
    }
    let mut rules = BTreeMap::new();
    for function in code
        .split("\n    fn __reduce")
        .filter(|text| text.starts_with(|c: char| c.is_ascii_digit()))
    {
        let (length, result) = between(function, "__end));\n        (", ")")?
            .split_once(", ")
            .ok_or("bad rule")?;
        let (length, result) = (length.parse()?, result.parse()?);
        let is_unit = length == 1
            && forwarding.contains(between(function, "ActionFn(", ")")?)
            && between(function, "__pop_Variant", "(")?
                == between(function, "__Symbol::Variant", "(")?;
        rules.insert(
            between(function, "", "<")?.parse()?,
            Rule {
                length,
                result,
                is_unit,
            },
        );
    }
    Ok(rules)
}

/// For one nonterminal: the target from each listed state, and from any other.
#[derive(Default)]
struct Column {
    listed: BTreeMap<usize, usize>,
    otherwise: usize,
}

fn read_gotos(code: &str) -> Result<BTreeMap<usize, Column>> {
    let mut columns: BTreeMap<usize, Column> = BTreeMap::new();
    let mut inside = None;
    for line in between(
        code,
        "nt: usize) -> i16 {\n        match nt {\n",
        "\n            _ => 0,\n",
    )?
    .lines()
    {
        let Some((left, right)) = line.trim().trim_end_matches(',').split_once(" => ") else {
            inside = None;
            continue;
        };
        match inside {
            None if right == "match state {" => inside = Some(left.parse()?),
            None => columns.entry(left.parse()?).or_default().otherwise = right.parse()?,
            Some(symbol) if left == "_" => {
                columns.entry(symbol).or_default().otherwise = right.parse()?
            }
            Some(symbol) => {
                for range in left.split(" | ") {
                    let (first, last) = range.split_once("..=").unwrap_or((range, range));
                    for state in first.parse()?..=last.parse()? {
                        columns
                            .entry(symbol)
                            .or_default()
                            .listed
                            .insert(state, right.parse()?);
                    }
                }
            }
        }
    }
    Ok(columns)
}

/// LALRPOP's columns answer for every state. This finds the states that can really ask, by running each rule backwards.
fn add_gotos(tables: &mut Tables, columns: &BTreeMap<usize, Column>) {
    let mut sources = vec![BTreeSet::new(); tables.states.len()];
    let mut reductions = BTreeSet::new();
    for (state, row) in tables.states.iter().enumerate() {
        for action in &row.actions {
            match *action {
                Action::Shift(target) => sources[target].insert(state),
                Action::Reduce(rule) => reductions.insert((state, rule)),
                Action::Error => false,
            };
        }
    }
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &(state, rule) in &reductions {
            let Rule { length, result, .. } = tables.rules[&rule];
            let mut origins = vec![state];
            for _ in 0..length {
                origins = origins
                    .iter()
                    .flat_map(|&origin| &sources[origin])
                    .copied()
                    .collect();
                origins.sort_unstable();
                origins.dedup();
            }
            let column = &columns[&result];
            for origin in origins {
                let target = column
                    .listed
                    .get(&origin)
                    .copied()
                    .unwrap_or(column.otherwise);
                if tables.states[origin].gotos.insert(result, target).is_none() {
                    sources[target].insert(origin);
                    changed = true;
                }
            }
        }
    }
}
