//! LaTeX: dollar signs, alignment, and the commands that occur in grammars and transitions.

use super::{first_line, in_margin, is_quoted, starts_line};
use crate::notation::text::name::is_among;
use crate::notation::text::page::{Edit, Page, near};
use crate::notation::text::terminals::Terminals;

/// What each group of commands prints.
const SIGNS: [(&str, &str); 21] = [
    ("to rightarrow longrightarrow mapsto longmapsto rarr ra arrow textrightarrow produces Coloneqq coloneqq", "→"),
    ("Rightarrow Longrightarrow implies", "⇒"),
    ("vdash", "⊢"),
    ("mid vert textbar lvert rvert alt", "|"),
    ("epsilon varepsilon eps upvarepsilon textepsilon emptystring", "ε"),
    ("lambda Lambda", "λ"),
    ("emptyset varnothing", "∅"),
    ("delta Delta", "δ"),
    ("Sigma", "Σ"),
    ("Gamma", "Γ"),
    ("bot perp", "⊥"),
    ("Box square sqcup blank", "□"),
    ("langle textless lt", "<"),
    ("rangle textgreater gt", ">"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("textdollar", "$"),
    ("ast", "*"),
    ("cup", "∪"),
    ("quad qquad enspace space hfill", "  "),
    ("newline cr par item", "\n"),
];

/// Commands that print nothing themselves. What stands in braces after them is kept.
const STYLES: &str = "text texttt textit textbf textrm textsf textsc textnormal mathtt mathit mathbf mathrm mathsf \
    mathcal mathord mathbin mathrel boldsymbol bm emph mbox boxed fbox underline operatorname ensuremath tt it bf rm \
    left right big Big bigl bigr Bigl Bigr bigm middle displaystyle noindent nonumber notag hline toprule midrule \
    bottomrule centering maketitle";

/// Commands that go together with their arguments.
const LAYOUT: &str = "begin end label tag hspace vspace phantom documentclass usepackage title author date section \
    subsection paragraph newcommand";

const LONGEST_ARGUMENT: usize = 200;

pub fn strip(page: &mut Page, terminals: &Terminals) {
    if !page.text().contains(['\\', '$']) {
        return;
    }
    let has_environment = page.text().contains("\\begin{");
    let has_lone_dollar = page.text().split([' ', ',', '\n', '(', ')']).any(|word| word == "$");
    let mut pass = Pass {
        terminals,
        is_latex: false,
        is_formula: false,
        has_commands: false,
        has_lone_dollar,
        dollar_at: None,
        groups: Vec::new(),
    };
    page.rewrite(|before, rest| {
        if starts_line(before) {
            let line = first_line(rest).trim();
            pass.is_latex = has_environment || line.contains("&\\") || line.ends_with("\\\\") || line.starts_with('$');
            pass.is_formula = line.starts_with('$') && !line.contains([',', '=']) && !line.contains("\\Rightarrow");
            pass.has_commands =
                pass.is_latex || line.split('\\').skip(1).any(|name| name.starts_with(char::is_alphabetic));
            pass.groups.clear();
        }
        pass.edit(before, rest)
    });
}

struct Pass<'a> {
    terminals: &'a Terminals<'a>,
    /// Whether `&`, `~` and bare braces on this line are LaTeX's.
    is_latex: bool,
    /// Whether the line is one formula, whose bare braces only group.
    is_formula: bool,
    /// Whether the line has a command.
    has_commands: bool,
    /// Whether a `$` stands on its own anywhere in the text.
    has_lone_dollar: bool,
    /// The place of the dollar sign that will close the formula.
    dollar_at: Option<usize>,
    /// What each open brace's partner will print.
    groups: Vec<&'static str>,
}

impl Pass<'_> {
    fn edit(&mut self, before: &str, rest: &str) -> Option<Edit> {
        match rest.as_bytes()[0] {
            _ if is_quoted(before, rest) => None,
            b'\\' => self.command(rest),
            b'$' => self.dollar(before, rest),
            b'&' if self.is_latex => Edit::new(1, "\t"),
            b'~' if self.is_latex || self.dollar_at.is_some() => Edit::new(1, " "),
            b'^' => {
                let prime = ["^{\\prime}", "^\\prime", "^{'}"].into_iter().find(|prime| rest.starts_with(prime))?;
                Edit::new(prime.len(), "'")
            }
            b'{' if rest.starts_with("{}") && self.is_latex => Edit::new(2, ""),
            b'{' => {
                let is_grouping = self.is_formula && !before.ends_with(['_', '^']) && !self.terminals.use_char('{');
                self.groups.push(if is_grouping { "" } else { "}" });
                is_grouping.then(|| Edit::new(1, ""))?
            }
            b'}' => Edit::new(1, self.groups.pop()?),
            _ => None,
        }
    }

    /// A `$` is also the usual bottom of a stack, so only a pair that looks like a formula goes.
    fn dollar(&mut self, before: &str, rest: &str) -> Option<Edit> {
        if self.dollar_at.take_if(|at| *at <= before.len()).is_some() {
            return Edit::new(1, "");
        }
        if rest.starts_with("$$") && (self.is_latex || in_margin(before)) {
            return Edit::new(2, "");
        }
        let inner = near(&rest[1..], 10 * LONGEST_ARGUMENT);
        let end = inner.match_indices('$').map(|(at, _)| at).find(|&at| !inner[..at].ends_with('\\'))?;
        let inner = &inner[..end];
        // In `p, a, $ -> q, $Z$` the signs are on the stack, as one on its own shows.
        let is_tight = (self.has_commands || !self.has_lone_dollar)
            && inner.starts_with(|next: char| next.is_alphanumeric() || next == '(')
            && !inner.ends_with([' ', ','])
            && !before.ends_with(char::is_alphanumeric)
            && (inner.contains('\\') || !self.terminals.use_char('$') && (!inner.contains(',') || inner.contains('_')));
        (in_margin(before) || inner.starts_with('\\') || inner == "|" && !self.terminals.use_char('$') || is_tight)
            .then_some(())?;
        self.dollar_at = Some(before.len() + 1 + end);
        Edit::new(1, "")
    }

    fn command(&mut self, rest: &str) -> Option<Edit> {
        let letters = rest.bytes().skip(1).take_while(u8::is_ascii_alphabetic).count();
        let (name, after) = rest[1..].split_at(letters);
        if name.is_empty() {
            return self.escape(after);
        }
        if let Some((_, sign)) = SIGNS.iter().find(|(names, _)| is_among(name, names)) {
            return Edit::new(1 + letters + if after.starts_with("{}") { 2 } else { 0 }, *sign);
        }
        if name == "xrightarrow" && after.starts_with('{') {
            self.groups.push("-->");
            return Edit::new(letters + 2, "--");
        }
        if is_among(name, STYLES) {
            let opens = after.starts_with('{');
            self.groups.extend(opens.then_some(""));
            return Edit::new(1 + letters + usize::from(opens), "");
        }
        Edit::new(1 + letters + is_among(name, LAYOUT).then(|| arguments(after))?, "")
    }

    fn escape(&self, after: &str) -> Option<Edit> {
        if self.terminals.use_char('\\') && !self.is_latex {
            return None;
        }
        match after.chars().next()? {
            '\\' => Edit::new(2 + if after[1..].starts_with('[') { arguments(&after[1..]) } else { 0 }, "\n"),
            '\n' => Edit::new(1, ""),
            ' ' if !self.has_commands => None,
            '|' if self.terminals.use_char('|') => Edit::new(2, "'|'"),
            ',' | ';' | ':' | ' ' => Edit::new(2, " "),
            '!' | '(' | ')' | '[' | ']' => Edit::new(2, ""),
            sign @ ('{' | '}' | '$' | '#' | '&' | '%' | '_' | '*' | '|' | '<' | '>' | '-' | '.' | '+') => {
                Edit::new(2, sign)
            }
            _ => None,
        }
    }
}

/// The length of the arguments in braces and brackets with which `text` starts.
fn arguments(text: &str) -> usize {
    let (mut depth, mut end) = (0, 0);
    for (at, character) in near(text, LONGEST_ARGUMENT).char_indices() {
        match character {
            '{' | '[' => depth += 1,
            '}' | ']' if depth > 0 => depth -= 1,
            '*' if at == 0 => {}
            _ if depth == 0 => break,
            _ => {}
        }
        if depth == 0 {
            end = at + 1;
        }
    }
    end
}
