//! For each language: printing a random tree and parsing the text gives the same tree.

use super::lambda::fixity::{Fixity, Form};
use super::lambda::tree::Operator;
use super::lambda::tree::{Lambda, Name};
use super::scheme::{Datum, Literal};
use super::shared::{Definition, Id, Tree, number::Op};
use super::{Language, Syntax, arith::Term, boolean::Formula, calc::Calc};
use crate::source::Span;
use fastrand::Rng;
use num_bigint::BigInt;
use std::rc::Rc;

struct Maker<N> {
    rng: Rng,
    tree: Tree<N>,
    /// Makes one node. Its argument is a choice: those under `leaves` must make no children.
    node: fn(&mut Maker<N>, u8) -> N,
    leaves: u8,
    depth: u8,
}

impl<N> Maker<N> {
    fn add(&mut self, node: N) -> Id {
        self.tree.add(node, Span::default())
    }

    fn any(&mut self) -> Id {
        let choice = self.rng.u8(..if self.depth < 5 { 10 } else { self.leaves });
        self.depth += 1;
        let node = (self.node)(self, choice);
        self.depth -= 1;
        self.add(node)
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    fn natural(&mut self) -> Rc<BigInt> {
        BigInt::from(self.rng.u128(..) >> self.rng.u32(..128)).into()
    }
}

fn round_trips<N: Definition>(
    language: Language,
    leaves: u8,
    node: fn(&mut Maker<N>, u8) -> N,
    root: fn(&mut Maker<N>) -> Id,
) {
    let shape = |syntax: &Syntax| {
        syntax
            .nodes()
            .iter()
            .map(|node| (node.kind, node.text.clone(), node.depth))
            .collect::<Vec<_>>()
    };
    for seed in 0..300 {
        let mut maker = Maker {
            rng: Rng::with_seed(seed),
            tree: Tree::default(),
            node,
            leaves,
            depth: 0,
        };
        let root = root(&mut maker);
        let made = Syntax::new(&maker.tree, root);
        let text = made.to_string();
        let parsed = language
            .parse(&text)
            .unwrap_or_else(|error| panic!("{}", error.render("random", &text)));
        assert_eq!(shape(&parsed), shape(&made), "seed {seed}: {text}");
        assert_eq!(parsed.to_string(), text, "seed {seed}");
    }
}

#[test]
fn calc() {
    let node = |m: &mut Maker<Calc>, choice: u8| match choice {
        0..2 => Calc::Number(m.natural()),
        2..4 => Calc::Negate(m.any()),
        _ => Calc::Binary(
            m.any(),
            m.pick(&[Op::Add, Op::Subtract, Op::Multiply, Op::Divide]),
            m.any(),
        ),
    };
    round_trips(Language::Calc, 2, node, Maker::any);
}

#[test]
fn boolean() {
    let node = |m: &mut Maker<Formula>, choice: u8| match choice {
        0 => Formula::Constant(m.rng.bool()),
        1 => Formula::Variable(m.pick(&["x", "notx", "truexx", "Or"]).into()),
        2..4 => Formula::Not(m.any()),
        4..7 => Formula::And(m.any(), m.any()),
        _ => Formula::Or(m.any(), m.any()),
    };
    round_trips(Language::Boolean, 2, node, Maker::any);
}

#[test]
fn arith() {
    let node = |m: &mut Maker<Term>, choice: u8| match choice {
        0 => Term::Bool(m.rng.bool()),
        1 => Term::Zero,
        2..7 => m.pick(&[Term::Succ, Term::Pred, Term::IsZero])(m.any()),
        _ => Term::If(m.any(), m.any(), m.any()),
    };
    round_trips(Language::Arith, 2, node, Maker::any);
}

#[test]
fn scheme() {
    fn node(m: &mut Maker<Datum>, choice: u8) -> Datum {
        match choice {
            0 => Datum::Atom(
                m.pick(&["a", "+", "-", "-1x", "#true", "quote", "Truer", "<=?"])
                    .into(),
            ),
            1 => Datum::Number(Rc::new(&*m.natural() * m.pick::<i32>(&[1, -1]))),
            2 => Datum::String(Literal(
                (0..4)
                    .map(|_| m.pick(&['x', ';', '"', '\\', '\n', '\u{1b}', 'é']))
                    .collect(),
            )),
            3 => Datum::Bool(m.rng.bool()),
            4..8 => Datum::List((0..m.rng.u8(..4)).map(|_| m.any()).collect(), None),
            _ => {
                let choice = m.rng.u8(..4);
                let tail = node(m, choice);
                Datum::List(vec![m.any()], Some(m.add(tail)))
            }
        }
    }
    round_trips(Language::Scheme, 4, node, Maker::any);
}

#[test]
fn lambda() {
    fn name(m: &mut Maker<Lambda>, choices: &[&str]) -> Id {
        let text = m.pick(choices);
        m.add(Lambda::Variable(Name {
            text: text.into(),
            prefix: text == "~",
        }))
    }
    fn node(m: &mut Maker<Lambda>, choice: u8) -> Lambda {
        const NAMES: &[&str] = &["x", "f'", "lets", "_if1"];
        match choice {
            0 => Lambda::variable(m.pick(NAMES).into()),
            1 => Lambda::Number(m.natural()),
            2 => Lambda::Bool(m.rng.bool()),
            3 => Lambda::Function(name(m, NAMES), m.any()),
            4 => Lambda::Apply(m.any(), m.any()),
            5 => Lambda::Let(name(m, NAMES), m.any(), m.any()),
            6 => Lambda::If(m.any(), m.any(), m.any()),
            7 => Lambda::Infix(m.any(), name(m, &["+", "-", "*", "==", "<+>"]), m.any()),
            8 => Lambda::Prefix(name(m, &["~"]), m.any()),
            _ => Lambda::Postfix(m.any(), name(m, &["!"])),
        }
    }
    fn program(m: &mut Maker<Lambda>) -> Id {
        let mut lines = Vec::new();
        for (text, form) in [
            ("<+>", m.pick(&[Form::Left, Form::Right, Form::Neither])),
            ("~", Form::Prefix),
            ("!", Form::Postfix),
        ] {
            let operator = Operator {
                name: name(m, &[text]),
                fixity: Fixity {
                    form,
                    level: m.rng.u8(..10),
                },
            };
            lines.push(Lambda::Declare(operator, name(m, &["x"])));
        }
        lines.extend([
            Lambda::Assign(name(m, &["y"]), m.any()),
            Lambda::Print(m.any()),
        ]);
        let program = Lambda::Program(
            lines.into_iter().map(|line| m.add(line)).collect(),
            m.rng.bool().then(|| m.any()),
        );
        m.add(program)
    }
    round_trips(Language::Lambda, 3, node, program);
}
