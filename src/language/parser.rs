//! Questions about single words, answered in the terms of the user's own grammar or PDA.

use super::earley::{Chart, Earley};
use super::{Grammar, Language, Terminal, TooLarge, TransitionId, Tree};

pub struct Parser {
    earley: Earley,
    /// For a PDA, the transition behind each rule of its grammar.
    transitions: Option<Vec<Option<TransitionId>>>,
}

/// Why a word is in the language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Trace {
    Tree(Tree),
    /// The transitions of an accepting run, in order.
    Run(Vec<TransitionId>),
    /// The tree or run is too large to show.
    TooLong,
}

/// The longest start of a word that also starts some word of the language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prefix {
    pub length: usize,
    /// The terminals that can follow it, in order.
    pub next: Vec<Terminal>,
    /// Whether it is itself in the language.
    pub can_end: bool,
}

impl Language {
    pub fn parser(&self) -> Result<Parser, TooLarge> {
        match self {
            Language::Grammar(grammar) => Ok(Parser::of_grammar(grammar)),
            Language::Pda(pda) => {
                let (grammar, transitions) = pda.to_grammar_traced()?;
                Ok(Parser { earley: Earley::new(&grammar), transitions: Some(transitions) })
            }
        }
    }
}

impl Parser {
    pub fn of_grammar(grammar: &Grammar) -> Self {
        Parser { earley: Earley::new(grammar), transitions: None }
    }

    pub fn accepts(&self, word: &[Terminal]) -> bool {
        self.accepting_chart(word).is_some()
    }

    /// Like [`Parser::accepts`], but `None` if deciding takes more than `max_steps`.
    pub fn accepts_within(&self, word: &[Terminal], max_steps: usize) -> Option<bool> {
        self.earley.chart(word, max_steps).map(|chart| chart.followed == word.len() && chart.can_end())
    }

    pub fn follow(&self, word: &[Terminal]) -> Prefix {
        let chart = self.chart(word);
        Prefix { length: chart.followed, next: chart.next_terminals(), can_end: chart.can_end() }
    }

    /// `None` if the word is not in the language.
    pub fn trace(&self, word: &[Terminal]) -> Option<Trace> {
        Some(match (self.accepting_chart(word)?.tree(false), &self.transitions) {
            (None, _) => Trace::TooLong,
            (Some(tree), None) => Trace::Tree(tree),
            (Some(tree), Some(origins)) => {
                Trace::Run(tree.rules.iter().filter_map(|rule| origins[rule.index()]).collect())
            }
        })
    }

    /// Two different trees of a grammar for one word. A rule that is written twice counts once.
    pub fn two_trees(&self, word: &[Terminal]) -> Option<[Tree; 2]> {
        let chart = self.accepting_chart(word).filter(|_| self.transitions.is_none())?;
        Some([chart.tree(false)?, chart.tree(true)?])
    }

    fn chart(&self, word: &[Terminal]) -> Chart<'_> {
        self.earley.chart(word, usize::MAX).expect("the steps are not limited")
    }

    fn accepting_chart(&self, word: &[Terminal]) -> Option<Chart<'_>> {
        Some(self.chart(word)).filter(|chart| chart.followed == word.len() && chart.can_end())
    }
}
