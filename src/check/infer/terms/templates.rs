//! The type of a template, and what it asks of the Haskell in it.
//!
//! Each rule is that of the code which the library makes. `#{x}` in Hamlet becomes `toHtml x`, so
//! it asks for `ToMarkup` of the type of `x`.

use super::Terms;
use super::pattern::Binds;
use crate::check::report::Gap;
use crate::check::scope::Meaning;
use crate::check::solve::Goal;
use crate::check::splices::{Callee, call_of};
use crate::check::types::{Cause, Construct, Reason, Ty};
use crate::known::persistent::TO_JSON;
use crate::known::templates::*;
use crate::known::yesod::{HANDLER_SITE, MONAD_WIDGET, ROUTE, TO_WIDGET, WIDGET_FOR};
use crate::known::{Address, Known};
use crate::source::{Span, deep};
use crate::syntax::ast::{Branching, Expr, ExprKind, Hole, Id, Language, Part, Template};
use crate::syntax::extensions::Extension;

/// What the holes of one template have to be.
#[derive(Clone, Copy)]
enum Rules {
    /// Hamlet whose parts are actions of `monad`. It may take functions for URLs and messages.
    Html {
        monad: Ty,
        render: Option<Ty>,
        translate: Option<Ty>,
        /// Whether what it embeds is an `HtmlUrl`, and so not any function like itself.
        embeds_html_url: bool,
    },
    /// Hamlet whose parts are widgets of a site.
    Widget {
        site: Ty,
    },
    /// A value needs an instance of `class`, and `^{…}` has the type `embedded`.
    Interpolated {
        class: Address,
        render: Option<Ty>,
        embedded: Option<Ty>,
    },
    Shown,
    /// Each value has just this type.
    Exactly(Ty),
    /// string-interpolate, which writes each value to the type `sink`.
    Sink {
        flag: Ty,
        sink: Ty,
    },
}

/// Whether some Hamlet writes anything itself, which decides its monad.
fn has_output(parts: &[Part], counts_embedded: bool) -> bool {
    Part::flatten(parts).any(|part| match part {
        Part::Hole(Hole::Embedded, _) => counts_embedded,
        part => matches!(part, Part::Text | Part::Hole(..)),
    })
}

impl<'a> Terms<'_, 'a> {
    /// Checks a splice or a quasi-quotation that has a template, and says whether it has one.
    pub(super) fn template(&mut self, id: Id<Expr>, expected: Ty) -> bool {
        let Some(template) = self.module.template(id) else {
            return false;
        };
        let span = self.module[id].span;
        let parts = template.sections.first().map_or(&[][..], |(_, it)| it);
        let rules = match self.templater(id).map(|it| it.output) {
            None => return false,
            Some(Output::Markup(markup)) => self.markup(markup, parts, span, expected),
            Some(Output::Widgets) => {
                self.widget_files(template, span, expected);
                return true;
            }
            Some(output) => {
                let (found, rules) = self.plain_template(output, span, expected);
                self.fit_built(span, expected, found);
                rules
            }
        };
        self.template_parts(parts, rules);
        true
    }

    /// Checks the text of each message that `mkMessage` reads.
    pub(super) fn message_templates(&mut self, id: Id<Expr>) {
        let sections = self.module.template(id).map(|it| &it.sections);
        for (language, parts) in sections.into_iter().flatten() {
            if *language == Language::Messages {
                self.template_parts(parts, Rules::of_class(TO_MESSAGE));
            }
        }
    }

    fn templater(&self, id: Id<Expr>) -> Option<Templater> {
        let function = match self.module[id].kind {
            ExprKind::QuasiQuote { quoter, .. } => self.module[quoter],
            _ => call_of(self.module, id)?.0,
        };
        let Meaning::Global(entry) = self.resolved.meaning(function) else {
            return None;
        };
        Callee::of(self.types.world, entry)?.templater()
    }

    /// A library's type or class with some arguments. If this version lacks it, all are unknown.
    pub(super) fn library(&self, address: Address, arguments: &[Ty], span: Span) -> Ty {
        let types = self.types;
        if let Some(entry) = types.world.library_type(address) {
            return self.cx.elaborated(types.con(entry.id), arguments);
        }
        let excuse = || types.excuse(Gap::Splice(self.cx.scope.home.name.to_owned()), span);
        for &argument in arguments {
            types.give_up(argument, excuse());
        }
        types.unknown(excuse())
    }

    fn want_library(&mut self, class: Address, arguments: &[Ty], span: Span, asker: Construct) {
        let goal = Goal::Holds(self.library(class, arguments, span));
        self.cx.solver.want(goal, span, Reason::Syntax(asker));
    }

    /// `url -> [(Text, Text)] -> Text`
    fn renderer(&self, url: Ty, span: Span) -> Ty {
        let text = self.library(TEXT, &[], span);
        self.types.functions(&[url, self.query(span)], text)
    }

    fn query(&self, span: Span) -> Ty {
        let text = self.library(TEXT, &[], span);
        self.types.list(self.types.tuple(&[text, text]))
    }

    fn markup(&mut self, markup: Markup, parts: &[Part], span: Span, expected: Ty) -> Rules {
        let types = self.types;
        let site = types.fresh(Ty::STAR);
        let unit = types.tuple(&[]);
        let fresh = || Some(types.fresh(Ty::STAR));
        let (translate, render) = match markup {
            Markup::Plain | Markup::Widget => (None, None),
            Markup::WithUrls => (None, fresh()),
            Markup::WithMessages | Markup::Reloaded => (fresh(), fresh()),
        };
        let embeds_html_url = matches!(markup, Markup::WithUrls | Markup::Reloaded);
        let counts_embedded = embeds_html_url || markup == Markup::Widget;
        let (monad, result) = if !has_output(parts, counts_embedded) {
            // `[shamlet||]` is `return ()`, and `[shamlet|^{x}|]` is `x`.
            let monad = types.fresh_functor();
            self.want(Known::Monad, &[monad], span, Construct::Template);
            let has_embedded = has_output(parts, true);
            let value = fresh().filter(|_| has_embedded).unwrap_or(unit);
            (monad, types.app(monad, value))
        } else if markup == Markup::Widget {
            let monad = self.library(WIDGET_FOR, &[site], span);
            (monad, types.app(monad, unit))
        } else {
            let monad = self.library(MARKUP_M, &[], span);
            (monad, self.library(HTML, &[], span))
        };
        let parameters: Vec<Ty> = translate.into_iter().chain(render).collect();
        self.fit_built(span, expected, types.functions(&parameters, result));
        match markup {
            Markup::Widget => Rules::Widget { site },
            _ => Rules::Html {
                embeds_html_url,
                monad,
                render,
                translate,
            },
        }
    }

    /// `do { whamlet; toWidget cassius; toWidget julius; toWidget lucius }`
    fn widget_files(&mut self, template: &Template, span: Span, expected: Ty) {
        let types = self.types;
        let monad = types.fresh_functor();
        let mut site = types.fresh(Ty::STAR);
        let sections = &template.sections;
        let is_widget = |(language, parts): &(Language, Vec<Part>)| {
            *language == Language::Hamlet && has_output(parts, true)
        };
        if sections.iter().any(is_widget) {
            let widget = self.library(WIDGET_FOR, &[site, types.tuple(&[])], span);
            self.fit_built(span, expected, widget);
        } else {
            self.fit_built(span, expected, types.app(monad, types.tuple(&[])));
            self.want(Known::Monad, &[monad], span, Construct::Template);
            if sections.iter().any(|it| it.0 != Language::Hamlet) {
                self.want_library(MONAD_WIDGET, &[monad], span, Construct::Template);
                site = self.library(HANDLER_SITE, &[monad], span);
            }
        }
        for (language, parts) in sections {
            let rules = match language {
                Language::Hamlet => Rules::Widget { site },
                _ => {
                    let render = self.renderer(self.library(ROUTE, &[site], span), span);
                    match language {
                        Language::Shakespeare => self.script(render, span).1,
                        _ => self.style(Some(render), span),
                    }
                }
            };
            self.template_parts(parts, rules);
        }
    }

    fn style(&self, render: Option<Ty>, span: Span) -> Rules {
        Rules::Interpolated {
            class: TO_CSS,
            render,
            embedded: Some(self.library(MIXIN, &[], span)),
        }
    }

    fn script(&self, render: Ty, span: Span) -> (Ty, Rules) {
        self.rendered(render, JAVASCRIPT, TO_JAVASCRIPT, span)
    }

    /// A template of the type `render -> result`, which embeds others of the same type.
    fn rendered(&self, render: Ty, result: Address, class: Address, span: Span) -> (Ty, Rules) {
        let whole = self.types.function(render, self.library(result, &[], span));
        let rules = Rules::Interpolated {
            class,
            render: Some(render),
            embedded: Some(whole),
        };
        (whole, rules)
    }

    /// The type and the rules of any template that is not Hamlet.
    fn plain_template(&mut self, output: Output, span: Span, expected: Ty) -> (Ty, Rules) {
        let types = self.types;
        let fresh = types.fresh(Ty::STAR);
        let named = |this: &Self, address: Address| this.library(address, &[], span);
        match output {
            Output::Css => {
                let found = types.function(fresh, named(self, CSS));
                (found, self.style(Some(fresh), span))
            }
            Output::Mixin => (named(self, MIXIN), self.style(None, span)),
            Output::Javascript => self.script(self.renderer(fresh, span), span),
            Output::Builder => self.rendered(fresh, BUILDER, TO_TEXT, span),
            Output::Text(text) => {
                let rules = Rules::Interpolated {
                    class: TO_TEXT,
                    render: None,
                    embedded: Some(named(self, BUILDER)),
                };
                (named(self, text), rules)
            }
            Output::Joined => (named(self, TEXT), Rules::Exactly(named(self, TEXT))),
            Output::Json => (named(self, JSON_VALUE), Rules::of_class(TO_JSON)),
            Output::FromJson(class) => {
                let found = self.monotype(expected, span);
                self.want_library(class, &[found], span, Construct::Template);
                (found, Rules::of_class(TO_JSON))
            }
            Output::Sink => {
                let sink = self.monotype(expected, span);
                let flag = self.library(IS_CUSTOM_SINK, &[sink], span);
                self.want_library(INTERP_SINK, &[flag, sink], span, Construct::Template);
                (sink, Rules::Sink { flag, sink })
            }
            Output::Shown { is_overloaded } => {
                (self.string(is_overloaded, span, expected), Rules::Shown)
            }
            Output::Literal | Output::AnyString => {
                let is_overloaded =
                    output == Output::AnyString || self.has(Extension::OverloadedStrings);
                (self.string(is_overloaded, span, expected), Rules::Shown)
            }
            Output::Exactly(address) => (named(self, address), Rules::Shown),
            Output::Markup(_) | Output::Widgets => (self.cx.after_error(), Rules::Shown),
        }
    }

    fn string(&mut self, is_overloaded: bool, span: Span, expected: Ty) -> Ty {
        if !is_overloaded {
            return self.types.known(Known::String, &[]);
        }
        let ty = self.monotype(expected, span);
        self.want(Known::IsString, &[ty], span, Construct::Template);
        ty
    }
}

impl Rules {
    fn of_class(class: Address) -> Rules {
        Rules::Interpolated {
            class,
            render: None,
            embedded: None,
        }
    }
}

/// The parts of a template.
impl Terms<'_, '_> {
    fn template_parts(&mut self, parts: &[Part], rules: Rules) {
        for part in parts {
            deep(|| self.template_part(part, rules));
        }
    }

    fn template_part(&mut self, part: &Part, rules: Rules) {
        let types = self.types;
        let item = types.fresh(Ty::STAR);
        match part {
            Part::Text => {}
            Part::Hole(hole, expr) => self.template_hole(*hole, *expr, rules),
            Part::Message(branch) => self.template_branch(branch, item, rules),
            Part::Each(subject, branch) => {
                let container = types.fresh_functor();
                self.check(*subject, types.app(container, item));
                let span = self.module[*subject].span;
                self.want(Known::Foldable, &[container], span, Construct::Loop);
                self.template_branch(branch, item, rules);
            }
            Part::Match(subject, branches) => {
                self.check(*subject, item);
                for branch in branches {
                    self.template_branch(branch, item, rules);
                }
            }
            Part::Maybe(subject, branch, otherwise) => {
                self.check_in_template(*subject, self.cx.known(Known::Maybe, &[item]));
                self.template_branch(branch, item, rules);
                self.template_parts(otherwise, rules);
            }
            Part::If(branches, otherwise) => {
                for (condition, body) in branches {
                    self.condition(*condition);
                    self.template_parts(body, rules);
                }
                self.template_parts(otherwise, rules);
            }
        }
    }

    fn template_branch(&mut self, branch: &Branching, matched: Ty, rules: Rules) {
        self.nested(|this| {
            this.pattern(branch.pattern, matched, Binds::New);
            this.template_parts(&branch.body, rules);
        });
    }

    fn check_in_template(&mut self, expr: Id<Expr>, expected: Ty) {
        let span = self.module[expr].span;
        self.check(expr, self.types.sourced(expected, span, Cause::Template));
    }

    fn template_hole(&mut self, hole: Hole, expr: Id<Expr>, rules: Rules) {
        let types = self.types;
        let span = self.module[expr].span;
        let value = types.fresh(Ty::STAR);
        let (class, arguments) = match (hole, rules) {
            (Hole::Value, Rules::Html { .. } | Rules::Widget { .. }) => (TO_MARKUP, vec![value]),
            (Hole::Value, Rules::Interpolated { class, .. }) => (class, vec![value]),
            (Hole::Value, Rules::Sink { flag, sink }) => (INTERPOLATABLE, vec![flag, value, sink]),
            (Hole::Attributes, _) => (TO_ATTRIBUTES, vec![value]),
            (Hole::Embedded, Rules::Widget { site }) => (TO_WIDGET, vec![site, value]),
            (Hole::Message, Rules::Widget { site }) => (RENDER_MESSAGE, vec![site, value]),
            (Hole::Value, Rules::Shown) => {
                self.check(expr, value);
                return self.want(Known::Show, &[value], span, Construct::Interpolation);
            }
            _ => {
                // The library has no way to fill any other hole, as with a URL in `shamlet`.
                let ty = self.type_of_hole(hole, rules, span).unwrap_or_else(|| {
                    let gap = Gap::Splice(self.cx.scope.home.name.to_owned());
                    types.unknown(types.excuse(gap, span))
                });
                return self.check_in_template(expr, ty);
            }
        };
        self.check(expr, value);
        self.want_library(class, &arguments, span, Construct::Interpolation);
    }

    /// The type of a hole that no class converts.
    fn type_of_hole(&mut self, hole: Hole, rules: Rules, span: Span) -> Option<Ty> {
        let types = self.types;
        let fresh = || types.fresh(Ty::STAR);
        Some(match (hole, rules) {
            (Hole::Value, Rules::Exactly(ty)) => ty,
            (Hole::Key, _) => types.known(Known::String, &[]),
            (Hole::Url | Hole::UrlWithQuery, _) => self.url(hole, rules, span)?,
            (Hole::Embedded, Rules::Interpolated { embedded, .. }) => embedded?,
            (
                Hole::Embedded,
                Rules::Html {
                    render: Some(render),
                    embeds_html_url: true,
                    ..
                },
            ) => {
                let usual = self.renderer(fresh(), span);
                self.fit(span, render, usual);
                types.function(usual, self.library(HTML, &[], span))
            }
            (
                Hole::Embedded,
                Rules::Html {
                    monad,
                    render,
                    translate,
                    ..
                },
            ) => {
                let parameters: Vec<Ty> = translate.into_iter().chain(render).collect();
                types.functions(&parameters, types.app(monad, fresh()))
            }
            (
                Hole::Message,
                Rules::Html {
                    monad, translate, ..
                },
            ) => {
                let message = fresh();
                let found = types.function(message, types.app(monad, fresh()));
                self.fit(span, translate?, found);
                message
            }
            _ => return None,
        })
    }

    /// `@{url}` becomes `render url []`, and `@?{pair}` becomes `uncurry render pair`.
    fn url(&mut self, hole: Hole, rules: Rules, span: Span) -> Option<Ty> {
        let types = self.types;
        let mut url = types.fresh(Ty::STAR);
        let mut query = types.fresh(Ty::STAR);
        if hole == Hole::Url {
            query = types.list(query);
        }
        match rules {
            Rules::Widget { site } => {
                url = self.library(ROUTE, &[site], span);
                query = self.query(span);
            }
            Rules::Html { render, .. } => {
                let written = types.fresh(Ty::STAR);
                self.fit(span, render?, types.functions(&[url, query], written));
                self.want_library(TO_MARKUP, &[written], span, Construct::Interpolation);
            }
            Rules::Interpolated { render, .. } => {
                let text = self.library(TEXT, &[], span);
                self.fit(span, render?, types.functions(&[url, query], text));
            }
            _ => return None,
        }
        Some(match hole {
            Hole::Url => url,
            _ => types.tuple(&[url, query]),
        })
    }
}
