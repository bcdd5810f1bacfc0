//! Trees, derivations, runs and listings, spelled out so that they need no grammar beside them.

use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub enum Figure {
    /// A parse tree's nodes, in preorder.
    Tree {
        nodes: Vec<TreeNode>,
    },
    Derivation {
        forms: Vec<Form>,
    },
    Run {
        steps: Vec<RunStep>,
    },
    /// A word, cut where the answer can follow it no further.
    Prefix {
        followed: String,
        rest: String,
    },
    /// Lines in a fixed-width font.
    Listing {
        text: String,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct TreeNode {
    pub label: String,
    /// The root has depth 0. A node's parent is the last node before it that is one less deep.
    pub depth: usize,
    pub kind: NodeKind,
    /// Whether the rule that expands this node is the one under discussion.
    #[serde(skip_serializing_if = "is_false")]
    pub marked: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum NodeKind {
    Variable,
    Terminal,
    Epsilon,
}

/// One string of a derivation: `before`, `new` and `after` in a row, with any spaces between symbols.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Form {
    pub before: String,
    /// What the last step put in.
    pub new: String,
    pub after: String,
    /// The rule of the last step. The first form has none.
    pub rule: Option<String>,
    #[serde(skip_serializing_if = "is_false")]
    pub marked: bool,
}

/// One configuration of a run.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct RunStep {
    pub state: String,
    /// The input that is still to be read.
    pub input: String,
    /// The top is on the left.
    pub stack: String,
    /// The transition that led here. The first configuration has none.
    pub transition: Option<String>,
    #[serde(skip_serializing_if = "is_false")]
    pub marked: bool,
}

fn is_false(value: &bool) -> bool {
    !value
}
