//! The parts of a student's page, one at a time, for the pages of `serve` and `review`.

use serde::Serialize;
use tera::Context;

use super::html::AsHtml;
use super::markup::Markup;
use super::student::{ProblemView, StatementView};
use super::{TemplateError, Templates};
use crate::assignment::Problem;
use crate::grade::{Explanation, Outcome};

impl Templates {
    pub fn style(&self) -> Result<String, TemplateError> {
        Ok(self.html.render("style.css", &Context::new())?)
    }

    pub fn statement(&self, problem: &Problem) -> Result<String, TemplateError> {
        self.piece("statement.html", "statement", &StatementView::new::<AsHtml>(problem))
    }

    pub fn feedback(&self, problem: &Problem, outcome: &Outcome) -> Result<String, TemplateError> {
        self.piece("feedback.html", "problem", &ProblemView::new::<AsHtml>(problem, outcome))
    }

    /// What a template would be given, for a page that lays it out by itself.
    pub fn parts<'a>(problem: &'a Problem, outcome: &'a Outcome) -> impl Serialize {
        ProblemView::new::<AsHtml>(problem, outcome)
    }

    pub fn explanation(explanation: &Explanation) -> String {
        AsHtml::explanation(explanation, None)
    }

    fn piece(&self, template: &str, name: &'static str, view: &impl Serialize) -> Result<String, TemplateError> {
        let mut context = Context::new();
        context.insert(name, view);
        Ok(self.html.render(template, &context)?)
    }
}
