//! Reads the string that names the type of an application: `"App"`, or `"(Show a) => Site a"`.

use crate::check::splices::Site;
use crate::check::splices::expansion::Term;
use crate::check::splices::quoted::Quoted;

/// What the parameters of a foundation are called in its expansion. More are not modelled.
const PARAMETERS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

pub(super) struct Foundation<'a> {
    pub(super) name: Quoted<'a>,
    /// With all its arguments. Yesod makes up a variable for each that the string leaves out.
    pub(super) ty: Term,
    pub(super) context: Vec<Term>,
}

pub(super) fn foundation<'a>(site: &Site<'_, 'a>, text: Quoted<'a>) -> Option<Foundation<'a>> {
    let (constraints, head) = match text.trim_start().after('(') {
        Some(inside) => {
            let (constraints, rest) = inside.break_at(|letter| letter == ')');
            let head = rest.after(')')?.trim_start().after('=')?.after('>')?;
            (constraints.separated_by(',').collect(), head)
        }
        None => (Vec::new(), text),
    };
    let words: Vec<Quoted<'a>> = head.words().collect();
    let (&name, arguments) = words.split_first()?;
    let arity = (site.arity_of_type)(name.name()).filter(|_| name.is_identifier())?;
    let parameters = PARAMETERS.get(..arity)?;
    if arguments.len() > arity || arguments.iter().any(|it| it.is_capitalised()) {
        return None;
    }
    let word_type = |word: Quoted<'a>| match arguments.iter().position(|it| it.text == word.text) {
        Some(position) => Some(Term::Parameter(parameters[position])),
        None => word.as_type(),
    };
    let constraint = |text: Quoted<'a>| {
        let mut types = text.words().map(word_type);
        let class = types.next()??;
        types.try_fold(class, |so_far, argument| Some(so_far.of(argument?)))
    };
    let applied = |ty: Term, &parameter: &&'static str| ty.of(Term::Parameter(parameter));
    Some(Foundation {
        name,
        ty: parameters.iter().fold(Term::Written(name.name()), applied),
        context: constraints
            .into_iter()
            .map(constraint)
            .collect::<Option<_>>()?,
    })
}
