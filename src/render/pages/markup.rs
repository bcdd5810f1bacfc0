//! What a page's format must be able to show. Everything returned is escaped, and goes into a template as it is.

use crate::grade::{Block, Explanation, Outcome, Part, Sentence};
use crate::language::{Pda, TransitionId};
use crate::render::escape::{Markdown, markdown_block, markdown_code, put};
use crate::render::quote::Quote;
use crate::render::text::{figures, without_repeated_trees};

pub trait Markup {
    const HAS_PICTURES: bool = false;

    fn sentence(sentence: &Sentence) -> String;
    /// Marks point into the answer of `outcome`.
    fn explanation(explanation: &Explanation, outcome: Option<&Outcome>) -> String;
    fn listing(text: &str) -> String;
    fn state_diagram(pda: &Pda, marked: &[TransitionId]) -> Option<String>;
}

pub struct AsMarkdown;

impl Markup for AsMarkdown {
    fn sentence(sentence: &Sentence) -> String {
        let mut out = String::with_capacity(128);
        for part in &sentence.parts {
            match part {
                Part::Text(text) => put!(out, "{}", Markdown(text)),
                Part::Code(code) => out += &markdown_code(code),
            }
        }
        out
    }

    fn explanation(explanation: &Explanation, outcome: Option<&Outcome>) -> String {
        let block = |block: &Block| match block {
            Block::Text { text } => Some(Self::sentence(text)),
            Block::Marks { marks } => {
                Quote::of(outcome, marks).map(|quote| markdown_block(&figures::quote(&quote, anstyle::Style::new())))
            }
            Block::Figure { caption, figure } => {
                let caption = caption.as_ref().map(|caption| format!("{}:\n\n", Markdown(caption)));
                Some(caption.unwrap_or_default() + &markdown_block(&figures::figure(figure)))
            }
        };
        without_repeated_trees(explanation).filter_map(block).collect::<Vec<_>>().join("\n\n")
    }

    fn listing(text: &str) -> String {
        markdown_block(text)
    }

    fn state_diagram(_: &Pda, _: &[TransitionId]) -> Option<String> {
        None
    }
}
