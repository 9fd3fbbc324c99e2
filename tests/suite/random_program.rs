//! Valid programs, drawn at random from a small grammar.

use fastrand::Rng;

const HEADER: &str =
    "{-# LANGUAGE DataKinds, GADTs, LambdaCase, MagicHash, MultiWayIf, RecordWildCards #-}
{-# LANGUAGE TemplateHaskell, TypeFamilies, UnboxedTuples, ViewPatterns #-}
module Random where
infixr 0 %%
infixl 6 #, `op`
infixr 5 :+
";

/// A letter after `§` stands for one of its forms. The first form of each leads to no recursion.
#[rustfmt::skip]
const GRAMMAR: &[(char, &[&str])] = &[
    // Top-level and local declarations.
    ('D', &[
        "§d", "§d", "§d", "data T a = §k | §k deriving (Eq)", "newtype N = N {field :: §t}", "type S a = §t",
        "data G :: * -> * where {G, H :: §t}", "class Eq a => C a where {§d}", "instance C §u where {§d; §d}",
        "type family F a where {F §u = §t}", "{-# RULES \"r\" forall x. f §a = §e #-}",
    ]),
    ('d', &["x = §e", "f §q §q = §e", "g §q | §s, §s = §e | §c = §e", "§q `op` §q = §e", "(§p) = §e where {§d}", "f, g :: §t"]),
    ('k', &["K", "K §u !Int", "§u :+ §u", "K {a, b :: §t}", "forall a. Eq a => K a"]),
    // Expressions: any, closed on the right, applications and atoms.
    ('e', &[
        "§c", "§c", "§c :: §t", "\\ §q §q -> §e", "let {§d; §d} in §e", "if §e then §e else §e", "§c %% \\x -> §e",
        "if {| §c -> §e | §s, §c -> §e}", "- §f * §f",
    ]),
    ('c', &["§f", "§f", "§c §o §c", "case §e of {§p -> §e; §p | §c -> §e}", "do {§s; §s; §e}", "\\case {§p -> §e}"]),
    ('o', &["+", "*", "-", "$", ".", "%%", " # ", "`op`", ":", "++", "&&", "M.!"]),
    ('f', &["§a", "§a", "§f §a", "f @§u §a"]),
    ('a', &[
        "x", "M.y", "Just", "1", "2.5e3", "'\\''", "\"a\\n\"", "()", "[]", "( # )", "(§e)", "(§e, §e)", "(, §e)",
        "(# §e, §e #)", "[§e, §e]", "[§c, §c ..]", "[ §c | §s, §s]", "(§f `op`)", "( # §f)", "K {a = §e, ..}",
        "x {a = §e}", "[| §e |]", "$(§e)", "'f", "''T",
    ]),
    ('s', &["§c", "§p <- §c", "let {§d}"]),
    // Patterns and types: any, and atoms.
    ('p', &["§q", "Just §q", "§p : §p", "§q :+ §q", "(-1)"]),
    ('q', &["x", "_", "1", "[]", "(§p)", "(§p, §p)", "[§p]", "x@(§p)", "~(§p)", "!x", "(§f -> §p)", "(§p :: §t)", "K {a = §p, ..}"]),
    ('t', &["§u", "T §u §u", "§u -> §t", "§u :+ §u :+ §u", "Eq a => §t", "forall a (b :: k). §t"]),
    ('u', &["a", "Int", "()", "(§t)", "[§t]", "(§t, §t)", "'[ §t]", "'Z", "(§t :: *)", "\"s\""]),
];

pub fn generate(seed: u64) -> String {
    let (mut rng, mut text) = (Rng::with_seed(seed), HEADER.to_owned());
    for _ in 0..4 {
        expand("§D\n", 9, &mut rng, &mut text);
    }
    text
}

fn expand(form: &str, depth: u32, rng: &mut Rng, text: &mut String) {
    let mut characters = form.chars();
    while let Some(c) = characters.next() {
        if c != '§' {
            text.push(c);
            continue;
        }
        let letter = characters.next().unwrap();
        let (_, forms) = GRAMMAR.iter().find(|(name, _)| *name == letter).unwrap();
        let form = if depth == 0 {
            forms[0]
        } else {
            forms[rng.usize(..forms.len())]
        };
        expand(form, depth.saturating_sub(rng.u32(1..3)), rng, text);
    }
}
