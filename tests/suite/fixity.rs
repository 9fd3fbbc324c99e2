//! How operators group.

use offside::{Associativity, Fixity, Options, parse_program, parse_program_with, print};

/// The program with every operator application in parentheses, on one line.
fn grouped(text: &str) -> String {
    let parsed = parse_program(text);
    assert_eq!(parsed.diagnostics(), [], "{text}");
    print::haskell(parsed.module())
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

fn assert_groups(text: &str, expected: &str) {
    assert!(
        grouped(text).contains(expected),
        "{} lacks {expected}",
        grouped(text)
    );
}

fn codes(text: &str) -> Vec<&'static str> {
    parse_program(text)
        .diagnostics()
        .iter()
        .map(|diagnostic| diagnostic.code)
        .collect()
}

#[test]
fn the_prelude_is_built_in() {
    assert_groups(
        "y = f $ g $ x + 1 * 2 : xs",
        "(f $ (g $ ((x + (1 * 2)) : xs)))",
    );
    assert_groups(
        "y = a - b - c `div` d ^ e ^ f",
        "((a - b) - (c `div` (d ^ (e ^ f))))",
    );
    assert_groups(
        "y = a Prelude.+ b Prelude.* c",
        "(a Prelude.+ (b Prelude.* c))",
    );
}

#[test]
fn patterns_and_types_group_too() {
    assert_groups("f (a : b : c) = a", "(a : (b : c))");
    assert_groups(
        "infixr 5 +\ndata a + b\ntype T = A + B + C\ny = a + b + c",
        "(A + (B + C))",
    );
    assert_groups(
        "infixr 5 +\ndata a + b\ntype T = A + B + C\ny = a + b + c",
        "((a + b) + c)",
    );
}

#[test]
fn a_declaration_counts_wherever_it_stands() {
    assert_groups("y = a % b % c\na % b = a\ninfixr 5 %", "(a % (b % c))");
    assert_groups(
        "class C a where { infixr 5 %; (%) :: a -> a -> a }\ny = a % b % c",
        "(a % (b % c))",
    );
    assert_groups(
        "y = let { infixr 5 %; a % b = a } in a % b % c",
        "(a % (b % c))",
    );
    assert_groups(
        "y = a % b % c where { infixr 5 %; a % b = a }",
        "(a % (b % c))",
    );
    assert_groups(
        "module M where\ninfixr 5 %\na % b = a\ny = a M.% b M.% c",
        "(a M.% (b M.% c))",
    );
}

#[test]
fn a_local_binding_hides_an_outer_fixity_in_its_scope_only() {
    assert_groups("f (*) = a + b * c * d ^ e", "(a + (((b * c) * d) ^ e))");
    assert_groups("f = (\\(+) -> a * b + c, a * b + d)", "(a * (b + c))");
    assert_groups("f = (\\(+) -> a * b + c, a * b + d)", "((a * b) + d)");
    assert_groups(
        "f = do { (+) <- a * b + c; a * b + d }",
        "((a * b) + c); (a * (b + d))",
    );
    assert_groups(
        "f = [a * b + c | (+) <- a * b + d]",
        "(a * (b + c)) | (+) <- ((a * b) + d)",
    );
    assert_eq!(codes("f (==) = a == b == c"), [""; 0]);
}

#[test]
fn an_instance_method_keeps_the_fixity_of_its_class() {
    assert_groups("instance Num T where\n  a + b = a * b + c", "((a * b) + c)");
}

#[test]
fn negation_binds_like_subtraction() {
    assert_eq!(
        grouped("y = - a ^ b + c").replace(' ', ""),
        grouped("y = (- (a ^ b)) + c").replace(' ', "")
    );
    assert_eq!(codes("y = a == - b"), [""; 0]);
    assert_eq!(codes("y = a + - b"), ["fixity-negation"]);
    assert_eq!(codes("y = - a <> b"), ["fixity-conflict"]);
}

#[test]
fn a_section_needs_a_tighter_operand() {
    assert_eq!(
        codes("y = ((a + b +), (+ a * b), (: a : b), (- a +))"),
        [""; 0]
    );
    assert_eq!(
        codes("y = ((a + b *), (+ a + b), (- a *))"),
        ["fixity-section"; 3]
    );
}

#[test]
fn an_unknown_operator_is_never_an_error() {
    assert_groups(
        "import Unknown\ny = a <+> b <+> c * d",
        "(((a <+> b) <+> c) * d)",
    );
    assert_eq!(
        codes("import Unknown\ny = (a == b <||> c == d, a .~ - b, (a + b <+>))"),
        [""; 0]
    );
    assert_eq!(
        codes("import Prelude ()\nimport Unknown\ny = a == b == c"),
        [""; 0]
    );
    assert_eq!(
        codes("import Unknown\ny = a <+> b == c == d"),
        ["fixity-conflict"]
    );
}

#[test]
fn the_caller_can_give_a_fixity() {
    let options = Options::default().fixity("<+>", Fixity::new(Associativity::Right, 5));
    assert!(
        print::haskell(parse_program_with("y = a <+> b <+> c", &options).module())
            .contains("(a <+> (b <+> c))")
    );
}
