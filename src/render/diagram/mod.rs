//! Parse trees and state diagrams as SVG.

mod drawing;
mod geometry;
mod graph;
mod layered;
mod levels;
mod placed;
mod tree;

pub use tree::parse_tree;

use crate::language::{Pda, TransitionId};
use graph::Graph;

/// A PDA's state diagram as a file of its own.
pub fn state_diagram(pda: &Pda) -> String {
    let style =
        format!("<style>{}</style><rect class=\"paper\" x=\"-50%\" y=\"-50%\" width=\"200%\" height=\"200%\"/>", STYLE);
    draw(pda, &[], &style) + "\n"
}

/// A PDA's state diagram for a page that holds [`STYLE`], with the `marked` transitions set off.
pub fn inline_state_diagram(pda: &Pda, marked: &[TransitionId]) -> String {
    draw(pda, marked, "")
}

/// The look of all diagrams.
pub const STYLE: &str = include_str!("diagram.css");

fn draw(pda: &Pda, marked: &[TransitionId], head: &str) -> String {
    let graph = Graph::of(pda, marked);
    let layout = placed::at_own_positions(pda, &graph)
        .or_else(|| layered::lay_out(&graph))
        .unwrap_or_else(|| placed::on_a_circle(&graph));
    drawing::draw(&graph, &layout, head)
}
