//! The HTML and Markdown reports. Templates lay out the pages; explanations and figures come to them ready-made.

mod chart;
mod class;
mod excerpts;
mod html;
pub mod markup;
#[cfg(feature = "serve")]
mod pieces;
mod roster;
mod student;

use std::error::Error;
use std::path::Path;

use serde::Serialize;
use tera::{Context, Tera};

use super::diagram;
use super::escape::{Html, Markdown};
use crate::assignment::Assignment;
use crate::document;
use crate::grade::{ClassOutcome, StudentOutcome};
use class::ClassView;
use html::AsHtml;
use markup::AsMarkdown;
use student::StudentView;

const BUILT_IN: [(&str, &str); 11] = [
    ("base.html", include_str!("../templates/base.html")),
    ("student.html", include_str!("../templates/student.html")),
    ("statement.html", include_str!("../templates/statement.html")),
    ("feedback.html", include_str!("../templates/feedback.html")),
    ("index.html", include_str!("../templates/index.html")),
    ("remark.html", include_str!("../templates/remark.html")),
    ("student.md", include_str!("../templates/student.md")),
    ("style.css", include_str!("../templates/style.css")),
    ("diagram.css", diagram::STYLE),
    ("index.css", include_str!("../templates/index.css")),
    ("index.js", include_str!("../templates/index.js")),
];
/// Other files in a folder of templates are left alone.
const EXTENSIONS: [&str; 5] = ["html", "md", "css", "js", "svg"];

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct TemplateError(String);

impl From<tera::Error> for TemplateError {
    fn from(error: tera::Error) -> Self {
        let causes = std::iter::successors(Some(&error as &dyn Error), |&cause| cause.source());
        TemplateError(format!(
            "a template is faulty: {}",
            causes.map(ToString::to_string).collect::<Vec<_>>().join(": ")
        ))
    }
}

/// Each format has its own engine, so that whatever a template prints is escaped for that format.
pub struct Templates {
    html: Tera,
    markdown: Tera,
}

impl Templates {
    /// The built-in templates, with those in `folder` in place of their namesakes.
    pub fn new(folder: Option<&Path>) -> Result<Templates, TemplateError> {
        let own = folder.map(read_folder).transpose()?.unwrap_or_default();
        let kept = BUILT_IN.into_iter().filter(|(name, _)| own.iter().all(|(other, _)| other != name));
        let all = kept.chain(own.iter().map(|(name, text)| (name.as_str(), text.as_str())));
        let (for_markdown, for_html): (Vec<_>, Vec<_>) = all.partition(|(name, _)| name.ends_with(".md"));

        let (mut html, mut markdown) = (Tera::default(), Tera::default());
        html.autoescape_on([".html", ".svg", ".css", ".js"]);
        html.set_escape_fn(|text, out| write!(out, "{}", Html(text)));
        html.add_raw_templates(for_html)?;
        markdown.autoescape_on([".md"]);
        markdown.set_escape_fn(|text, out| write!(out, "{}", Markdown(text)));
        markdown.add_raw_templates(for_markdown)?;
        Ok(Templates { html, markdown })
    }

    pub fn student_page(&self, assignment: &Assignment, student: &StudentOutcome) -> Result<String, TemplateError> {
        render(&self.html, "student.html", &StudentView::new::<AsHtml>(assignment, student))
    }

    pub fn student_markdown(&self, assignment: &Assignment, student: &StudentOutcome) -> Result<String, TemplateError> {
        render(&self.markdown, "student.md", &StudentView::new::<AsMarkdown>(assignment, student))
    }

    /// `notes` are about the download as a whole.
    pub fn class_page(
        &self,
        assignment: &Assignment,
        class: &ClassOutcome,
        notes: &[String],
    ) -> Result<String, TemplateError> {
        render(&self.html, "index.html", &ClassView::new(assignment, class, notes))
    }
}

fn render(engine: &Tera, template: &str, view: &impl Serialize) -> Result<String, TemplateError> {
    Ok(engine.render(template, &Context::from_serialize(view)?)?)
}

fn read_folder(folder: &Path) -> Result<Vec<(String, String)>, TemplateError> {
    let failure = |path: &Path, cause: &dyn std::fmt::Display| TemplateError(format!("{}: {cause}", path.display()));
    let unopened = |error| failure(folder, &format_args!("cannot open the folder of templates: {error}"));
    let mut templates = Vec::new();
    for entry in std::fs::read_dir(folder).map_err(unopened)? {
        let path = entry.map_err(unopened)?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if path.is_file()
            && !name.starts_with('.')
            && path.extension().is_some_and(|own| EXTENSIONS.iter().any(|known| own == *known))
        {
            let bytes = std::fs::read(&path).map_err(|error| failure(&path, &error))?;
            templates.push((name, document::decode(&bytes).map_err(|error| failure(&path, &error))?));
        }
    }
    templates.sort();
    let names = BUILT_IN.map(|(name, _)| name);
    if !templates.iter().any(|(name, _)| names.contains(&name.as_str())) {
        return Err(failure(
            folder,
            &format_args!("no file here replaces a template. Their names are {}.", names.join(", ")),
        ));
    }
    Ok(templates)
}
