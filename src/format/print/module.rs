//! A whole module: its pragmas, header, imports and declarations.

use super::decl::Level;
use super::{Printer, comment, covering, grouping, haddock, import, items, pragma};
use crate::format::comments::Marker;
use crate::format::style::Lists;
use crate::syntax::ast::*;
use crate::syntax::written::Kind;

pub(super) fn module(p: &mut Printer<'_, '_>) {
    let module = p.module;
    let comments = p.input.comments;
    if let Some(script_header) = &comments.script_header {
        comment::now(p, script_header);
        p.newline();
    }
    p.newline();
    for pragma in &comments.pragmas {
        for comment in &pragma.comments {
            comment::now(p, comment);
            p.newline();
        }
        p.text("{-# ");
        p.text(pragma.rank.keyword());
        p.space();
        p.out.write_verbatim(pragma.content);
        p.text(" #-}");
        p.newline();
    }
    p.newline();
    if let Some(id) = module.header {
        header(p, id);
        p.newline();
    }
    p.newline();
    import::imports(p);
    p.out.blank_lines(p.style.lines_between_declarations);

    let haddocks = comments.attached.in_block.get(&None);
    let haddocks = haddocks.map_or(&[][..], Vec::as_slice);
    let span = covering(module.nodes(module.declarations()).map(|it| it.span));
    p.like(span, |p| {
        grouping::declarations(p, module.declarations(), haddocks, Level::Top)
    });
    p.newline();
    comment::remaining(p);
}

fn header(p: &mut Printer<'_, '_>, id: Id<Header>) {
    let header = p.module[id];
    let written = p.input.written;
    let name = header.name.span;
    let opening = |p: &mut Printer<'_, '_>| {
        if let Some(haddock) = p.input.comments.of(id) {
            let form = p.style.module_haddocks.unwrap_or(p.style.haddocks);
            haddock::in_form(p, haddock, Marker::Next, form);
            p.newline();
        }
        p.text("module");
        p.space();
    };
    let first = written.token_before(name.start).span;
    let mut between = p.comments.within(first.to(name)).iter();
    // A comment before the name moves above `module`, where a pragma would take effect.
    if between.any(|comment| comment.lines[0].starts_with("{-#")) {
        comment::before(p, first);
        opening(p);
        p.indent(|p| p.node(name, |p| p.word(p.module.name(header.name))));
    } else {
        p.node(name, |p| {
            opening(p);
            p.word(p.module.name(header.name));
        });
    }
    let keyword = written.token_before(header.span.end).span;
    let close = written.token_before(keyword.start).span;
    let warning = header.warning.map(|it| p.span(it));
    let after_name = warning.unwrap_or(header.name.span).end;
    let list = header
        .exports
        .map(|_| written.find(Kind::OpenParen, after_name).span.to(close));
    let is_list_broken = list.is_some_and(|it| p.breaks(it) || items::has_haddocks(p, &header));
    let is_broken = is_list_broken || p.breaks(covering(warning.into_iter().chain(list)));
    let is_diff_friendly = p.style.lists == Lists::DiffFriendly;
    p.broken(is_broken, |p| {
        if let Some(warning) = header.warning {
            p.below(|p| pragma::attached_warning(p, warning));
        }
        if let Some((exports, span)) = header.exports.zip(list) {
            if is_diff_friendly && (warning.is_none() || is_list_broken) {
                p.space();
            } else {
                p.line();
            }
            p.node(span, |p| {
                p.broken(is_list_broken, |p| {
                    p.indent(|p| items::exports(p, exports, span))
                });
            });
        }
        let was_beside = p.same_line(close.end, keyword.start);
        if p.style.respectful {
            p.broken(!was_beside, Printer::line);
        } else if is_diff_friendly && is_list_broken {
            p.space();
        } else {
            p.line();
        }
        p.text("where");
    });
}
