//! The words that say what a set of rules is to its writer.

use super::Words;

/// Above one version of a grammar among several.
pub const STEP: Words = Words::new(
    "step becom* equivalent rewrit* remov* elimin* simplif* convert* conversion replac* substitut* version result* \
     cnf gnf chomsky greibach schritt entfern* ersetz* ergebnis étape supprim* suppression paso passo resultado \
     risultato krok odstran* usuw* шаг удал* устран* 消除 去除 步骤 结果 化简 提取",
);
/// Beside one of [`OUTCOME`], or alone, these mark the version that is the answer.
pub const FINAL: Words = Words::new(
    "final finale finalen endgültig* endergebnis definitiv* výsledn* ostateczn* eindantwoord eindresultaat итог* окончательн* 最终 最終 최종",
);
pub const OUTCOME: Words = Words::new(
    "answer solution result version form grammar cfg cnf gnf pda automaton machine rules productions grammatik lösung \
     ergebnis grammaire réponse résultat gramática gramatica grammatica respuesta resultado gramatika грамматика ответ",
);
/// A short label that starts with one of these says that the rules below are not the answer.
pub const DISOWNING: Words = Words::new(
    "wrong incorrect ignore scratch draft bad rejected discarded abandoned rough falsch entwurf faux brouillon \
     incorrecto borrador errado rascunho sbagliato bozza klad brudnopis неверно черновик 错误 草稿",
);
/// With one of these, such a label speaks of the rules before it.
pub const ABOVE: Words = Words::new("above previous that");
/// A short label that starts with one of these puts something else beside the answer.
pub const BESIDE: Words = Words::new("bonus extra challenge optional appendix zusatz* anhang");
/// Before one of [`ATTEMPT`] or [`OUTCOME`], these tell of what the writer had before.
pub const EARLIER: Words = Words::new("first earlier previous old original initial initially originally");
pub const ATTEMPT: Words = Words::new("attempt try tried idea version draft versuch essai intento tentativa tentativo");
/// A sentence that starts with one of these brings in a grammar that is only compared with the answer.
pub const COMPARING: Words = Words::new("compare unlike");
/// A short label that starts with one of these replaces even a final version.
pub const CORRECTION: Words = Words::new(
    "correction corrected revised fixed fix edit update* erratum oops korrektur corrección correção исправление 更正",
);
/// So does a sentence that starts with one of these.
pub const RETRACTING: Words = Words::new("wait actually oops sorry");
/// In a short label above one part of a grammar.
pub const CASE: Words = Words::new("base basis recursive recursion inductive case cases basisfall rekursion*");
/// Above a derivation or a run.
pub const EXAMPLE: Words = Words::new(
    "deriv* example* test* check* trace* verif* ableitung* beispiel* dériv* exemple* ejemplo* exemplo* esempio \
     odvozen* вывод* пример* 推导 例如",
);
/// A sentence of only these and a rule adds that rule: `Finally, S -> ε`.
pub const ADDING: Words = Words::new("and also finally then lastly plus");
