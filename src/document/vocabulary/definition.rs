//! The words of a formal definition: declarations, and what is said of transitions.

use super::Words;

// The keys of declarations. Hyphens join the words of a phrase. `KEY_FILLER`s and a plural `s` do not count.

pub const START_KEY: Words = Words::new(
    "start start-state start-symbol start-variable start-nonterminal start-non-terminal starting-state starting-symbol \
     starting-variable starting-nonterminal initial initial-state initial-symbol initial-variable initial-nonterminal \
     initial-non-terminal init axiom begin startzustand anfangszustand startsymbol startvariable startnichtterminal \
     axiome état-initial symbole-initial symbole-départ variable-initiale variable-départ estado-inicial \
     símbolo-inicial simbolo-inicial variable-inicial variável-inicial axioma stato-iniziale simbolo-iniziale assioma \
     начальное-состояние начальный-символ стартовый-символ начальный-нетерминал стартовый-нетерминал аксиома \
     初始状态 开始状态 起始状态 初态 开始符号 起始符号 开始符 起始符 开始变量 起始变量 起始变元",
);
pub const ACCEPT_KEY: Words = Words::new(
    "accept accept-state accepting accepting-state acceptance-state accepted-state final final-state end-state \
     goal-state final-accepting-state accept-final-state endzustand endzustände akzeptierender-zustand \
     akzeptierende-zustand akzeptierende-zustände état-final état-finaux état-acceptant état-accepteur \
     état-acceptation estado-final estado-finale estado-finai estado-aceptación estado-aceitação stato-finale \
     stati-finali stato-accettante stati-accettanti допускающее-состояние допускающие-состояния \
     заключительное-состояние заключительные-состояния конечное-состояние конечные-состояния финальное-состояние \
     финальные-состояния принимающее-состояние принимающие-состояния 接受状态 接受状态集 终止状态 终止状态集 终态 终态集",
);
pub const ACCEPT_BY_KEY: Words =
    Words::new("accept-by accepted-by accepting-by acceptance acceptance-by acceptance-mode acceptance-condition mode");
pub const FIRST_STACK_KEY: Words = Words::new(
    "stack initial-stack initial-stack-symbol start-stack start-stack-symbol starting-stack starting-stack-symbol \
     stack-start stack-start-symbol stack-bottom stack-bottom-symbol bottom bottom-symbol bottom-marker bottom-stack \
     bottom-stack-symbol bottom-stack-marker first-stack-symbol stack-marker initial-stack-content \
     stack-initial-symbol stack-init kellerboden kellerstartsymbol startstapelsymbol kellerbodenzeichen \
     kellerbodensymbol anfangskellersymbol fond-pile symbole-fond-pile symbole-initial-pile symbole-pile-initial \
     símbolo-inicial-pila fondo-pila símbolo-fondo-pila símbolo-inicial-pilha fundo-pilha simbolo-iniziale-pila \
     начальный-символ-стека начальный-символ-магазина маркер-дна дно-стека 栈底符号 初始栈符号 栈初始符号",
);
pub const STACK_ALPHABET_KEY: Words = Words::new("stack-alphabet stack-symbol gamma γ");
pub const TOP_KEY: Words = Words::new("top stack-top top-stack");
pub const STATES_KEY: Words = Words::new("state");
pub const VARIABLES_KEY: Words =
    Words::new("variable nonterminal non-terminal nonterminal-symbol non-terminal-symbol vn nt");
pub const TERMINALS_KEY: Words =
    Words::new("terminal terminal-symbol alphabet input-alphabet input-symbol tape-alphabet sigma σ vt");
pub const HEADING_KEY: Words = Words::new(
    "rule production production-rule grammar cfg pda transition transition-function transition-relation delta δ \
     instruction",
);
pub const KEY_FILLER: Words = Words::new(
    "the set of my our its where with and let it this only der die das mit und einzige einziger wobei le la les l de \
     du d et avec seul el los del y con único o os da do e com il lo gli di della unico и",
);

/// Between a key and its value.
pub const COPULA: Words = Words::new("is are ist sind est sont es son é são è sono 为 是");
/// Before the subject of `q1 and q2 are accepting`.
pub const BEFORE_SUBJECT: Words = Words::new("where and here both only");
/// After the verb of `q1 is also an accept state`.
pub const AFTER_COPULA: Words = Words::new("a an also both auch ein aussi un también também um anche uno");
pub const PRONOUN: Words = Words::new("this here it that dies das hier");
pub const AND: Words = Words::new("and und et y e и");
pub const OR: Words = Words::new("or oder ou o или");

// Sentences about states.

/// `It starts in p`, `We start from T`.
pub const STARTS: Words = Words::new(
    "start starts begin begins starten startet beginnen beginnt commence commençons démarre empieza empezamos \
     comienza comenzamos começa começamos inizia iniziamo начинаем начинает",
);
/// What may start.
pub const SUBJECT: Words = Words::new("we i it the pda machine automaton derivation derivations grammar wir on nous");
/// Between a verb and the state or variable that it is about.
pub const PLACE: Words = Words::new(
    "in at from off out the state variable symbol im bei zustand dans à l'état en el estado no em nello stato в с \
     состоянии",
);
pub const ACCEPTS: Words = Words::new("accept accepts akzeptiert accepte acepta aceita accetta");
pub const ABOUT_ACCEPTING: Words = Words::new(
    "accept* final finals goal* endzust* akzeptier* finaux finale finales finais finali acepta* aceita* accetta* \
     допуска* заключительн* 接受 终态 终止状态",
);
pub const ABOUT_STARTING: Words = Words::new("start* begin* initial* anfangs* inicial* inizial* начальн* 初始 开始");
pub const ABOUT_MOVING: Words = Words::new("pop* push* read* match*");
/// With one of these, a sentence about accepting names no accept state.
pub const DENYING_ACCEPTANCE: Words =
    Words::new("not* non* empt* nicht kein* leer* pas vide vacía vazia vuota не пуст* 空 不");
/// The words of a declaration of how a PDA accepts, and in which states.
pub const ACCEPTANCE: Words =
    Words::new("accept* final state states empty stack null by with and or in an the both only also is on when just");
/// A sentence with one of these declares nothing.
pub const CONDITION: Words = Words::new("if when unless wenn falls si se quand cuando quando если");
pub const NEGATION: Words =
    Words::new("not no never don doesn didn cannot nicht kein keine keinen pas não non nunca не нет 不");
/// Before what is taken back: `q, not f`.
pub const INSTEAD: Words = Words::new("not instead rather statt anstatt nicht pas lieu вместо");

// Sentences around a transition.

/// A sentence that ends in one of these and a transition gives the PDA that transition, unless it is negated.
pub const HAVING: Words = Words::new(
    "add* need* use* using includ* have has want* defin* set take get put allow* brauch* benötig* ajout* añad* \
     agreg* necesit* adicion* precis* aggiung* добав* нуж*",
);
/// Between one of [`HAVING`] and its transition.
pub const BEFORE_TRANSITION: Words = Words::new("a an the transition transitions rule move also den die la le el pas");
/// Before a transition, these join it to what the sentence has said.
pub const LEADING_TO: Words =
    Words::new("with by via is are as so then and where also finally namely mit durch avec con");
pub const REMOVED: Words = Words::new("removed deleted dropped omit omitted without ohne sans");
pub const MISTAKEN: Words = Words::new("wrong incorrect mistake falsch faux incorrecto errado sbagliato");

// Placeholders.

/// Before a placeholder in a transition: `for all X`, `where X is any symbol`.
pub const QUANTIFIER: Words = Words::new(
    "for where with here forall für fuer mit wobei pour où avec para donde onde con per dove pro dla для где",
);
pub const ANY: Words = Words::new(
    "all any anything each every alle jedes jeden jede beliebig* tout tous toute chaque todo todos cada cualquier qualquer \
     ogni každé všech всех любого каждого",
);
pub const MEMBER_OF: Words = Words::new("∈ in aus dans en em из");
pub const MEANS: Words = Words::new("is are stands denotes means matches represents ist steht est es é è");
pub const EXCEPT: Words = Words::new("≠ except but besides außer ausser sauf excepto salvo exceto tranne кроме");
pub const OF_STACK: Words = Words::new("stack");
pub const OF_INPUT: Words = Words::new("input");
pub const STATE: Words = Words::new("state states zustand zustände état états estado estados");
pub const SYMBOL: Words = Words::new("symbol symbols");
/// A remark that starts with one of these may restrict its transition, or add to it.
pub const RESTRICTING: Words = Words::new("for where if unless or and also");

// Transitions in words and in tables.

pub const FROM_VERB: Words = Words::new("in from at");
pub const READ_VERB: Words = Words::new("read reads reading input on");
pub const POP_VERB: Words = Words::new("pop pops popping");
pub const PUSH_VERB: Words = Words::new("push pushes pushing");
pub const TO_VERB: Words = Words::new("to goto stay stays remain next");
pub const STAY_VERB: Words = Words::new("stay stays remain");
pub const MOVE_FILLER: Words = Words::new("state and then go goes move moves if when we the symbol with");
pub const SOURCE_COLUMN: Words = Words::new("state* from* current* source*");
pub const TARGET_COLUMN: Words = Words::new("next* new* to target* destination* goto*");
pub const READ_COLUMN: Words = Words::new("read* input*");
pub const STACK_COLUMN: Words = Words::new("stack*");
pub const POP_COLUMN: Words = Words::new("pop* top*");
pub const PUSH_COLUMN: Words = Words::new("push* replace* write* operation*");
pub const OPERATION_COLUMN: Words = Words::new("operation* action*");
/// A cell that leaves the stack as it is.
pub const NO_OPERATION: Words = Words::new("- none nothing nop noop no-op skip keep unchanged ε λ");
/// A cell that repeats the one above it.
pub const DITTO: Words = Words::new("\" '' 〃 same ditto");
