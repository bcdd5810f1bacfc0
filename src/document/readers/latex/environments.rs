//! `\begin` and `\end`, and the environments that are built in.

use super::commands::{self, Call, Command};
use super::formulas::set_apart;
use super::lists::{self, ListKind};
use super::reader::Reader;
use super::rows::{self, Rows};
use super::scope::{Ending, Opener};
use super::token::{Kind, Name, Span, spell};
use super::{Mode, Outcome, headings, lexer, macros, tikz};
use crate::document::builder::Leaf;
use crate::document::tree::{Block, Role};

#[derive(Clone, Copy)]
enum Environment {
    /// Paragraphs that are set off from those around them.
    Block,
    Formula(Rows),
    Inline,
    Cases,
    Table(Mode),
    List(ListKind),
    Code,
    Grammar,
    Picture,
    Tikz,
}

/// Each kind, the arguments to drop (see [`super::input::Input::skip`]), and the names without their stars.
const ENVIRONMENTS: [(Environment, &str, &str); 29] = [
    (Environment::Block, "", "document center flushleft flushright quote quotation verse abstract framed shaded"),
    (Environment::Block, "o", "figure table tcolorbox mdframed algorithm algorithmic listing sidewaysfigure"),
    (Environment::Block, "m", "spacing adjustbox otherlanguage thebibliography"),
    (Environment::Block, "mm", "adjustwidth"),
    (Environment::Block, "mo", "multicols"),
    (Environment::Block, "omom", "wrapfigure wraptable"),
    (Environment::Block, "ooom", "minipage subfigure subtable varwidth"),
    (Environment::Formula(Rows::Pairs), "", "align flalign split equation displaymath gather multline dmath"),
    (Environment::Formula(Rows::Pairs), "v", "aligned gathered multlined"),
    (Environment::Formula(Rows::Pairs), "vm", "alignat alignedat xalignat"),
    (Environment::Formula(Rows::Spaced), "", "eqnarray bnf"),
    (Environment::Formula(Rows::Spaced), "om", "IEEEeqnarray subarray"),
    (Environment::Inline, "", "math"),
    (Environment::Cases, "", "cases dcases rcases"),
    (Environment::Table(Mode::Text), "om", "tabular longtable supertabular tblr NiceTabular"),
    (Environment::Table(Mode::Text), "mom", "tabular* tabularx tabulary xltabular"),
    (Environment::Table(Mode::Math), "v", "array matrix pmatrix bmatrix Bmatrix vmatrix smallmatrix"),
    (Environment::List(ListKind::Numbered), "", "enumerate compactenum inparaenum asparaenum"),
    (Environment::List(ListKind::Bullets), "", "itemize compactitem inparaitem description compactdesc checkboxes"),
    (Environment::List(ListKind::Custom), "", "list"),
    (Environment::List(ListKind::Headed), "", "trivlist"),
    (Environment::List(ListKind::Counted("question")), "", "questions"),
    (Environment::List(ListKind::Counted("partno")), "", "parts"),
    (Environment::List(ListKind::Counted("subpart")), "", "subparts"),
    (Environment::List(ListKind::Counted("choice")), "", "choices oneparchoices"),
    (Environment::Code, "", lexer::CODE),
    (Environment::Grammar, "", "@grammar tabbing"),
    (Environment::Picture, "", "forest picture pspicture tikzcd circuitikz dot2tex prooftree xy asy parsetree"),
    (Environment::Tikz, "", "tikzpicture"),
];

fn find(name: &str) -> Option<(Environment, &'static str)> {
    let named = |name| ENVIRONMENTS.iter().find(|(.., names)| names.split(' ').any(|own| own == name));
    named(name).or_else(|| named(name.trim_end_matches('*'))).map(|&(kind, pattern, _)| (kind, pattern))
}

pub fn begin(reader: &mut Reader, call: Call) -> Outcome {
    let name = reader.name_argument()?;
    let span = reader.input.since(call.span);
    reader.open(Opener::Environment(name.clone()), Ending::Nothing)?;
    let is_defined = reader.state.macros.get(&format!("end{name}")).is_some();
    match reader.state.macros.get(&name) {
        // A macro `\array` or `\problem` says nothing about an environment of that name, unless it is the only clue.
        Some(definition) if is_defined || find(&name).is_none() && !headings::is_titled(&name) => {
            macros::call(reader, &definition, span)
        }
        _ => start(reader, &name, span),
    }
}

/// Deals with `\enumerate` and `\endenumerate`, which definitions use for `\begin` and `\end`, and with `\problem`.
pub fn as_command(reader: &mut Reader, call: Call) -> Outcome<bool> {
    let is_known = |name| find(name).is_some() || headings::is_titled(name);
    // A command that a macro made has the range of the call.
    let is_in_definition = reader.frames.last().is_some_and(|frame| matches!(frame.opener, Opener::Environment(_)))
        && call.span.range().len() != 1 + call.name.len();
    match call.name.strip_prefix("end") {
        Some(name) if is_known(name) => _ = reader.close(&Opener::Environment(name.into())),
        _ if headings::is_titled(call.name) && reader.scope.mode == Mode::Text => headings::title(reader, call)?,
        _ if is_in_definition && call.name == "comment" => hide(reader, call)?,
        _ if is_in_definition && find(call.name).is_some() => {
            reader.open(Opener::Environment(call.name.into()), Ending::Nothing)?;
            start(reader, call.name, call.span)?;
        }
        _ => return Ok(false),
    }
    Ok(true)
}

/// Sets up the frame that was just opened.
fn start(reader: &mut Reader, name: &str, span: Span) -> Outcome {
    let Some((kind, pattern)) = find(name) else { return start_unknown(reader, Call { name, span }) };
    reader.input.skip(pattern);
    let is_in_formula = reader.scope.mode == Mode::Math;
    match kind {
        Environment::Block => start_block(reader),
        Environment::Inline => reader.scope.mode = Mode::Math,
        Environment::Formula(rows) => {
            (reader.scope.mode, reader.scope.rows, reader.scope.column) = (Mode::Math, rows, 0);
            if !is_in_formula {
                set_apart(reader, Leaf::Display);
            }
        }
        Environment::Cases => {
            (reader.scope.mode, reader.scope.rows) = (Mode::Math, Rows::Cases);
            reader.set_ending(Ending::Trim);
            reader.input.skip_spaces();
        }
        Environment::Table(mode) => {
            let is_one_column = name == "array" && is_one_column(&spell(&reader.input.argument()));
            if is_one_column || reader.scope.style.role != Role::Text {
                (reader.scope.mode, reader.scope.rows) = (mode, Rows::Spaced);
            } else {
                rows::open_table(reader, mode);
            }
        }
        Environment::List(kind) => lists::start(reader, kind, Call { name, span })?,
        Environment::Code => {
            (reader.scope.mode, reader.scope.rows) = (Mode::Text, Rows::None);
            set_apart(reader, Leaf::Code);
        }
        Environment::Grammar => {
            (reader.scope.mode, reader.scope.rows) = (Mode::Text, Rows::Spaced);
            set_apart(reader, Leaf::Display);
        }
        Environment::Picture => picture(reader, name, span)?,
        Environment::Tikz => tikz::picture(reader, span)?,
    }
    Ok(())
}

fn is_one_column(columns: &str) -> bool {
    matches!(columns.replace("@{}", "").trim_matches([' ', '|']), "l" | "c" | "r")
}

fn start_block(reader: &mut Reader) {
    (reader.scope.mode, reader.scope.rows) = (Mode::Text, Rows::None);
    set_apart(reader, Leaf::Paragraph);
}

fn start_unknown(reader: &mut Reader, call: Call) -> Outcome {
    if let Some(Command::Switch(effect)) = commands::find(call.name) {
        reader.scope.apply(effect);
    } else if reader.scope.mode == Mode::Math {
        reader.scope.rows = Rows::Spaced;
    } else if headings::is_titled(call.name) {
        start_block(reader);
        headings::title(reader, call)?;
    }
    Ok(())
}

/// Skips the rest of the innermost environment.
pub fn hide(reader: &mut Reader, call: Call) -> Outcome {
    let Some(Opener::Environment(own)) = reader.frames.last().map(|frame| &frame.opener) else { return Ok(()) };
    let own = own.clone();
    while let Some(token) = reader.input.take() {
        if token.name() == Some("end") && reader.name_argument()? == own {
            close(reader, own);
            return Ok(());
        }
    }
    // With no end, it may hide more than was meant.
    reader.mark(Call { name: &format!("begin{{{own}}}"), ..call }, Role::Unknown);
    Ok(())
}

/// Its range holds all of its source, from which a parse tree can be read.
fn picture(reader: &mut Reader, name: &str, span: Span) -> Outcome {
    let own = Opener::Environment(name.into());
    while reader.frames.last().is_some_and(|frame| frame.opener == own) {
        let Some(token) = reader.input.take() else { break };
        match &token.kind {
            Kind::End(name) => close(reader, name.clone()),
            _ if token.name() == Some("end") => end(reader, Call { name: "end", span: token.span })?,
            _ => {}
        }
        reader.settle()?;
    }
    reader.push_block(Block::Picture(reader.input.since(span).range()));
    Ok(())
}

pub fn end(reader: &mut Reader, call: Call) -> Outcome {
    let name = reader.name_argument()?;
    let span = reader.input.since(call.span);
    reader.input.insert([span.token(Kind::End(name.clone()))]);
    match reader.state.macros.get(&format!("end{name}")) {
        Some(definition) => macros::call(reader, &definition, span),
        None => Ok(()),
    }
}

pub fn close(reader: &mut Reader, name: Name) {
    if &*name == "document" {
        reader.input.clear();
    }
    let is_list = matches!(find(&name), Some((Environment::List(_), _)));
    if !reader.close(&Opener::Environment(name)) && is_list {
        lists::close_implied(reader);
    }
}
