//! The table of built-in commands.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::reader::Reader;
use super::scope::Effect;
use super::token::Span;
use super::writer::Gap;
use super::{
    Mode, Outcome, conditionals, counters, definitions, environments, formulas, headings, inline, lists, macros, rows,
    symbols, tikz,
};
use crate::document::tree::Role;
use crate::document::vocabulary::INCLUDING;
use Command::{Expand, Run, Skip, Space, Switch, Wrap};

/// A command that was just taken from the input.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub name: &'a str,
    pub span: Span,
}

type Handler = fn(&mut Reader, Call) -> Outcome;

/// A pattern names arguments that are dropped: see [`super::input::Input::skip`].
#[derive(Clone, Copy)]
pub enum Command {
    Sign(&'static str),
    Space(Gap),
    /// Prints nothing.
    Skip(&'static str),
    /// Prints the argument that follows those of the pattern.
    Wrap(&'static str, Effect),
    /// Holds until the group ends.
    Switch(Effect),
    Run(Handler),
    /// Stands for other tokens, so that it also works in a number or a name.
    Expand(Handler),
}

const SILENT: &[(Command, &str)] = &[
    (
        Skip(""),
        "! / - @ relax protect noindent indent centering raggedright raggedleft nonumber notag displaystyle textstyle \
         scriptstyle scriptscriptstyle limits nolimits hline hdashline endhead endfirsthead endfoot endlastfoot \
         maketitle tableofcontents listoffigures listoftables makeatletter makeatother nobreak allowbreak xspace \
         ignorespaces ignorespacesafterend unskip leavevmode strut mathstrut null sloppy frenchspacing onehalfspacing \
         singlespacing doublespacing raggedbottom qedhere qed hrule hrulefill dotfill long the number numexpr noexpand \
         printanswers noprintanswers addpoints today thepage tightlist selectfont arraybackslash FloatBarrier \
         phantomsection negthinspace joinrel boldmath unboldmath makeindex footnotemark samepage vfill NoValue",
    ),
    (Skip("o"), "toprule midrule bottomrule addlinespace nopagebreak nolinebreak allowdisplaybreaks displaybreak"),
    (
        Skip("som"),
        "documentclass usepackage RequirePackage usetikzlibrary title author date thanks label tag vspace color \
         pagestyle thispagestyle pagenumbering lhead chead rhead lfoot cfoot rfoot fancyhead fancyfoot fancyhf \
         markright hypersetup geometry newgeometry lstset setminted captionsetup graphicspath linespread setstretch \
         theoremstyle bibliographystyle bibliography selectlanguage index cline hhline noalign rowcolor cellcolor \
         columncolor arrayrulecolor pagecolor enlargethispage hyphenation qformat pointname pgfplotsset forestset \
         fontfamily fontseries fontshape subtitle institute email vphantom nocite \
         setmainfont setmonofont setmathfont useforestlibrary",
    ),
    // What is in the margin.
    (Skip("oa"), "todo marginpar marginnote"),
    (Skip("aa"), "setlength addtolength settowidth"),
    (Skip("opm"), "cmidrule"),
    (Skip("omm"), "rule extramarks markboth fontsize colorlet fancypagestyle lstdefinestyle"),
    (Skip("ommm"), "definecolor addcontentsline DefineVerbatimEnvironment specialrule firstpageheader runningheader"),
    (Skip("ommm"), "firstpagefooter runningfooter header footer"),
    (Skip("moomm"), "lstnewenvironment"),
    (Skip("mom"), "newcolumntype"),
    (Skip("sammmo"), "titlespacing"),
    (
        Skip("d"),
        "vskip kern mkern parindent parskip itemsep parsep topsep partopsep labelsep labelwidth leftmargin rightmargin \
         itemindent baselineskip textwidth linewidth columnwidth textheight topmargin oddsidemargin evensidemargin \
         headsep headheight footskip tabcolsep arraycolsep jot tolerance hangindent leftskip rightskip fboxsep \
         abovedisplayskip belowdisplayskip grammarindent grammarparsep",
    ),
];

const FONTS: &[(Command, &str)] = &[
    (
        Switch(Effect::None),
        "it sl sc sf tt em cal itshape slshape scshape upshape rmfamily sffamily ttfamily tiny scriptsize \
         footnotesize small normalsize large Large LARGE huge Huge",
    ),
    (Switch(Effect::Bold), "bf bfseries"),
    (Switch(Effect::NotBold), "rm normalfont mdseries"),
    (Wrap("", Effect::BoldText), "textbf"),
    (Wrap("", Effect::NormalText), "textmd textnormal"),
    (Wrap("", Effect::Bold), "mathbf boldsymbol bm pmb mathcal mathscr mathfrak underline uline"),
    (Wrap("", Effect::Math), "ensuremath boxed"),
    (Wrap("", Effect::Text), "text texttt textit textrm textsf textsc textsl textup emph mbox hbox fbox rlap llap"),
    (
        Wrap("s", Effect::None),
        "mathtt mathit mathrm mathsf mathnormal mathord mathbin mathrel mathop mathopen \
         mathclose mathpunct operatorname uuline uwave ul hl mathclap mathrlap mathllap shoveleft \
         shoveright lefteqn",
    ),
    (Wrap("o", Effect::None), "smash added"),
    (Wrap("om", Effect::None), "textcolor mathcolor href foreignlanguage hypertarget hyperlink"),
    (Wrap("oo", Effect::Text), "makebox framebox hyperref"),
    (Wrap("om", Effect::Text), "colorbox rotatebox adjustbox"),
    (Wrap("mm", Effect::Text), "fcolorbox"),
    (Wrap("smm", Effect::Text), "resizebox"),
    (Wrap("moo", Effect::Text), "raisebox scalebox"),
    (Wrap("omomo", Effect::Text), "multirow"),
    (Wrap("o", Effect::Lines(Mode::Text)), "shortstack makecell thead vbox vtop"),
    (Wrap("ooom", Effect::Lines(Mode::Text)), "parbox"),
    (Wrap("", Effect::Lines(Mode::Math)), "substack displaylines"),
    (Wrap("", Effect::Script(Role::Subscript)), "textsubscript sb"),
    (Wrap("", Effect::Script(Role::Superscript)), "textsuperscript sp"),
    (Wrap("", Effect::Script(Role::Label)), "@label"),
    (Wrap("", Effect::OwnLine), "intertext shortintertext centerline"),
    (Wrap("so", Effect::OwnParagraph), "caption uplevel fullwidth"),
    (Wrap("smo", Effect::OwnParagraph), "captionof"),
    (Space(Gap::Space), ", : > thinspace medspace thickspace enspace enskip space nobreakspace"),
    (Space(Gap::Wide), "quad qquad hfill hfil"),
];

const HANDLERS: &[(Command, &str)] = &[
    (Run(environments::begin), "begin"),
    (Run(environments::end), "end"),
    (Run(environments::hide), "@hide"),
    (Run(formulas::delimiter), "( ) [ ]"),
    (Run(formulas::sized_delimiter), "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr"),
    (Run(formulas::sized_delimiter), "bigm Bigm biggm Biggm"),
    (Run(formulas::brace), "underbrace overbrace"),
    (Run(formulas::not), "not"),
    (Run(rows::next_row), "\\ newline linebreak cr tabularnewline atop"),
    (Run(rows::multicolumn), "multicolumn"),
    (Run(inline::blackboard), "mathbb mathds Bbb"),
    (Run(inline::forced_space), ";"),
    (Run(inline::horizontal_space), "hspace mspace"),
    (Run(inline::paragraph_break), "par"),
    (Run(inline::group), "bgroup egroup begingroup endgroup"),
    (Run(inline::strike), "st sout xout cancel bcancel xcancel deleted"),
    (Run(inline::footnote), "footnote footnotetext"),
    (Run(inline::reference), INCLUDING.list),
    (Run(inline::reference), "ref eqref pageref autoref cref Cref cite citep citet"),
    (Run(inline::picture), "includegraphics includepdf includesvg epsfig Tree synttree xymatrix Forest"),
    (Run(tikz::inline_picture), "tikz"),
    (Run(tikz::set_styles), "tikzset tikzstyle"),
    (Run(headings::section), "chapter section subsection subsubsection paragraph subparagraph"),
    (Run(headings::title_format), "titleformat"),
    (Run(headings::new_theorem), "newtheorem"),
    (Run(headings::theorem), "@theorem"),
    (Run(lists::item), "item"),
    (Run(lists::exam_item), "question titledquestion bonusquestion part bonuspart subpart bonussubpart"),
    (Run(lists::exam_item), "choice CorrectChoice correctchoice"),
    (Run(lists::preset), "setlist"),
    (Run(lists::new_list), "newlist"),
    (Run(lists::start_new_list), "@startlist"),
    (Run(lists::use_counter), "usecounter"),
    (Run(definitions::new_command), "newcommand renewcommand providecommand DeclareRobustCommand DeclareMathOperator"),
    (Run(definitions::new_command), "NewDocumentCommand RenewDocumentCommand ProvideDocumentCommand"),
    (Run(definitions::new_command), "DeclareDocumentCommand"),
    (Run(definitions::new_environment), "newenvironment renewenvironment NewDocumentEnvironment"),
    (Run(definitions::new_environment), "RenewDocumentEnvironment"),
    (Run(definitions::def), "def gdef edef xdef"),
    (Run(definitions::alias), "let NewCommandCopy LetLtxMacro"),
    (Run(definitions::global), "global"),
    (Run(counters::change), "newcounter setcounter addtocounter stepcounter refstepcounter numberwithin"),
    (Run(counters::change), "counterwithin @addtoreset"),
    (Run(conditionals::new_switch), "newif"),
    (Expand(counters::show), "arabic alph Alph roman Roman value"),
    (Expand(conditionals::start), conditionals::PRIMITIVES.list),
    (Expand(conditionals::end), "else or fi"),
    (Expand(conditionals::choose), "ifthenelse IfNoValueTF ifblank ifstrempty @ifundefined @ifnextchar"),
    (Expand(macros::command_by_name), "csname"),
    (Expand(macros::expand_after), "expandafter"),
];

static COMMANDS: LazyLock<HashMap<&str, Command>> = LazyLock::new(|| {
    let signs = symbols::all().map(|(name, sign)| (name, Command::Sign(sign)));
    let accents = symbols::accent_names().map(|name| (name, Run(inline::accent)));
    let groups = [SILENT, FONTS, HANDLERS].into_iter().flatten();
    let others = groups.flat_map(|&(command, names)| names.split(' ').map(move |name| (name, command)));
    signs.chain(accents).chain(others).chain([(" ", Run(inline::forced_space))]).collect()
});

pub fn find(name: &str) -> Option<Command> {
    COMMANDS.get(name).copied()
}
