//! What the compiler plugins of a module may do to it.

/// Plugins that only solve constraints which GHC would leave unsolved.
const SOLVERS: [&str; 7] = [
    "Cleff.Plugin",
    "Effectful.Plugin",
    "GHC.TypeLits.Extra.Solver",
    "GHC.TypeLits.KnownNat.Solver",
    "GHC.TypeLits.Normalise",
    "GHC.TypeLits.Presburger",
    "Polysemy.Plugin",
];

/// Plugins that only see a module after its types have been checked.
const AFTER_TYPES: [&str; 3] = [
    "Fusion.Plugin",
    "Test.Inspection.Plugin",
    "Test.Tasty.Inspection.Plugin",
];

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Plugins {
    /// Whether one may change the tree, once that is parsed. Any that is not known may.
    pub(crate) may_rewrite: bool,
    pub(crate) may_solve: bool,
    /// Whether the last word was a bare `-fplugin`.
    awaits_name: bool,
}

impl Plugins {
    /// Takes note of one word of GHC's command line.
    pub(super) fn apply_option(&mut self, option: &str) {
        if std::mem::take(&mut self.awaits_name) {
            return self.add(option);
        }
        match option {
            "-fplugin" => self.awaits_name = true,
            "-fclear-plugins" => *self = Plugins::default(),
            _ if option.starts_with("-fplugin-library") => self.may_rewrite = true,
            _ if let Some(module) = option.strip_prefix("-fplugin=") => self.add(module),
            _ => {}
        }
    }

    fn add(&mut self, module: &str) {
        if SOLVERS.contains(&module) {
            self.may_solve = true;
        } else if !AFTER_TYPES.contains(&module) {
            self.may_rewrite = true;
        }
    }
}
