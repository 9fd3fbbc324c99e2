//! Writes the tuned tables, and LALRPOP's reductions without its driver, as Rust.

use crate::Result;
use crate::generated::between;
use crate::tables::{Action, Rule, Tables};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

/// The data that `src/syntax/driver/tables.rs` includes.
pub fn tables(tables: &Tables, grammar: &str) -> Result<String> {
    // By token first: real code uses few tokens and neighbouring states, so the entries in use share cache lines.
    let entry = |action: Action| -> Result<i16> {
        Ok(match action {
            Action::Error => 0,
            Action::Shift(target) => i16::try_from(target)?,
            Action::Reduce(rule) => !i16::try_from(rule)?,
        })
    };
    let column = |token: usize| {
        tables
            .states
            .iter()
            .map(|state| entry(state.actions[token]))
            .collect()
    };
    let actions: Vec<Vec<i16>> = (0..tables.terminals.len())
        .map(column)
        .collect::<Result<_>>()?;
    let (gotos, bases) = pack_gotos(tables);
    let rules = shapes(tables, &bases);

    let mut text = format!(
        "static ACTIONS: [[i16; {}]; {}] = {actions:?};\n",
        tables.states.len(),
        actions.len()
    );
    writeln!(text, "static GOTOS: [u16; {}] = {gotos:?};", gotos.len())?;
    writeln!(
        text,
        "static RULES: [(u32, u32); {}] = {rules:?};",
        rules.len()
    )?;
    // A token's kind is its column, so the lexer must list the kinds as the grammar does.
    for (column, name) in tables.terminals.iter().enumerate() {
        let kind = between(grammar, &format!("  {name} => Token {{ kind: K::"), ",")?;
        writeln!(
            text,
            "const _: () = assert!(Kind::{kind} as usize == {column});"
        )?;
    }
    Ok(text)
}

/// For each rule, its length and where the goto column of its result starts.
fn shapes(tables: &Tables, bases: &BTreeMap<usize, usize>) -> Vec<(usize, usize)> {
    let count = tables.rules.keys().next_back().map_or(0, |last| last + 1);
    let shape = |rule: &Rule| (rule.length, bases.get(&rule.result).copied().unwrap_or(0));
    (0..count)
        .map(|rule| tables.rules.get(&rule).map_or((0, 0), shape))
        .collect()
}

/// Overlays the sparse goto columns in one array, and gives the offset of each.
fn pack_gotos(tables: &Tables) -> (Vec<usize>, BTreeMap<usize, usize>) {
    let mut columns: BTreeMap<usize, Vec<(usize, usize)>> = BTreeMap::new();
    for (number, state) in tables.states.iter().enumerate() {
        for (&symbol, &target) in &state.gotos {
            columns.entry(symbol).or_default().push((number, target));
        }
    }
    let mut packed: Vec<usize> = Vec::new();
    let mut bases = BTreeMap::new();
    for (symbol, column) in columns {
        // No goto leads to state 0, so 0 marks a free slot.
        let fits = |base: usize| {
            column
                .iter()
                .all(|&(state, _)| packed.get(base + state).is_none_or(|&slot| slot == 0))
        };
        let base = (0..packed.len())
            .find(|&base| fits(base))
            .unwrap_or(packed.len());
        for (state, target) in column {
            packed.resize(packed.len().max(base + state + 1), 0);
            packed[base + state] = target;
        }
        bases.insert(symbol, base);
    }
    (packed, bases)
}

/// The code that `src/syntax/driver/actions.rs` includes.
pub fn actions(tables: &Tables, code: &str) -> Result<String> {
    let shapes = shapes(tables, &pack_gotos(tables).1);
    let used: BTreeSet<usize> = (tables.states.iter().flat_map(|state| &state.actions))
        .filter_map(|action| {
            if let Action::Reduce(rule) = action {
                Some(*rule)
            } else {
                None
            }
        })
        .collect();
    let mut entry = String::from(
        "\
         #[inline(always)]\n\
         pub(crate) fn run(b: &mut Builder<'_>, rule: usize, symbols: &mut Vec<(u32, __Symbol, u32)>) -> (usize, usize) {\n\
         match rule {\n",
    );
    for rule in used {
        // As constants, these let the processor go on to the next state before the table's answer has arrived.
        let shape = shapes[rule];
        writeln!(
            entry,
            "{rule} => {{ __reduce{rule}(b, None, symbols, core::marker::PhantomData); {shape:?} }}"
        )?;
    }
    entry.push_str("_ => (0, 0),\n}\n}\n#[cold]\n");

    let driver = between(code, "    const __ACTION:", "    fn __symbol_type_mismatch")?;
    let code = replace(code, &format!("    const __ACTION:{driver}"), &entry)?;
    let code = replace(&code, "pub use self::__parse__Program::ProgramParser;", "")?;
    let code = replace(
        &code,
        "    fn __pop_Variant",
        "    #[inline(always)]\n    fn __pop_Variant",
    )?;
    // Telling the builder each rule's span keeps `@L` and `@R` out of the grammar.
    replace(
        &code,
        "let __nt = super::__action",
        "b.enter(__start, __end);\n        let __nt = super::__action",
    )
}

fn replace(code: &str, old: &str, new: &str) -> Result<String> {
    if !code.contains(old) {
        return Err(format!("LALRPOP's output has no `{old}`").into());
    }
    Ok(code.replace(old, new))
}
