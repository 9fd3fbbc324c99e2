//! Small changes to a module, of the kinds that a slip of the hand or the mind makes.

use fastrand::Rng;
use offside::Token;

pub struct Edit {
    pub text: String,
    pub description: String,
}

const LITERALS: [&str; 5] = ["0", "1.5", "'x'", "\"x\"", "()"];
/// A name is replaced by one this many tokens away at most, which is likely to be in scope.
const NEARBY: usize = 60;

pub fn random_edit(text: &str, random: &mut Rng) -> Option<Edit> {
    let tokens = code_tokens(text);
    let at = random.choice(0..tokens.len())?;
    let token = &tokens[at];
    let nearby = &tokens[at.saturating_sub(NEARBY)..tokens.len().min(at + NEARBY)];
    let siblings: Vec<&Token> = nearby
        .iter()
        .filter(|it| it.class == token.class && it.text != token.text)
        .collect();
    let literal = random.choice(LITERALS)?;
    let replacement = match (token.class, random.u8(..4)) {
        ("variable" | "constructor", 0) => String::new(),
        ("variable" | "constructor", 1) => format!("({} {literal})", token.text),
        ("variable" | "constructor" | "operator", _) => random.choice(siblings)?.text.clone(),
        _ => literal.to_owned(),
    };
    let (before, rest) = text.split_at(token.span.start as usize);
    let after = &rest[token.text.len()..];
    let line = before.matches('\n').count() + 1;
    Some(Edit {
        description: format!("`{replacement}` for `{}` on line {line}", token.text),
        text: [before, &replacement, after].concat(),
    })
}

/// The names, operators and literals below the imports, less those that a macro made.
fn code_tokens(text: &str) -> Vec<Token> {
    let mut tokens = offside::tokens(text, &offside::Options::default());
    let parsed = offside::parse_program(text);
    let module = parsed.module();
    let first = module.nodes(module.declarations()).next();
    let start = first.map_or(u32::MAX, |declaration| declaration.span.start);
    tokens.retain(|token| {
        let is_editable = matches!(
            token.class,
            "variable" | "constructor" | "operator" | "integer" | "float" | "character" | "string"
        );
        let written = text.get(token.span.start as usize..token.span.end as usize);
        is_editable && token.span.start >= start && written == Some(&token.text)
    });
    tokens
}
