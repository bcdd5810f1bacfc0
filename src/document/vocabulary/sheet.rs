//! The words of headings and of problems' statements.

use super::Words;

/// Before a number, these can only mean a problem.
pub const PROBLEM: Words = Words::new(
    "problem prob question exercise excercise task aufgabe hausaufgabe frage exercice exo problème ejercicio problema \
     pregunta exercício exercicio questão questao esercizio domanda opgave oefening vraag uppgift oppgave tehtävä \
     zadanie zadatak naloga úloha úkol příklad príklad feladat exercițiul soru soal bài câu задача задание упражнение \
     завдання άσκηση שאלה תרגיל سؤال سوال تمرین 问题 习题 练习 题 题目 問題 問 習題 練習 문제",
);
/// These may also name a state, a variable or a rule.
pub const PROBLEM_IN_SHORT: Words = Words::new("p q ex pb qn ques no nr es ej aufg zad");
/// Between one of those and its number.
pub const NUMBER: Words = Words::new("number no nr n nº nummer numéro número numero č číslo numer номер");
pub const PART: Words = Words::new("part teil partie parte deel část часть");
pub const ANSWER: Words = Words::new(
    "answer ans solution sol soln lösung loesung antwort réponse corrigé solución solucion respuesta solução resposta \
     soluzione risposta oplossing antwoord lösning svar řešení riešenie rozwiązanie odpowiedź megoldás çözüm cevap \
     решение ответ λύση פתרון 解 答 解答 答案 답 풀이",
);
/// Above a second list, which answers the first.
pub const ANSWERS: Words = Words::new(
    "answers solutions lösungen antworten réponses soluciones respuestas soluções respostas soluzioni risposte \
     oplossingen antwoorden odpowiedzi rozwiązania решения ответы 参考答案",
);
/// Before the number of a whole sheet.
pub const SHEET: Words = Words::new(
    "hw homework assignment ps pset set sheet lab quiz week blatt übungsblatt aufgabenblatt tarea devoir td 作业",
);
/// Before a number in a file's name that is no problem's.
pub const FILE_COUNT: Words = Words::new("cs v version draft attempt img image scan page photo untitled document");
/// Before a number in a document that is no problem's.
pub const OTHER_COUNT: Words = Words::new(
    "step schritt étape etape paso passo krok шаг 步骤 rule regel règle regla production case fall cas caso figure fig \
     abbildung figura table tabelle tabla page seite lemma theorem satz definition claim example beispiel exemple \
     ejemplo state zustand version attempt try draft option iteration round phase stage derivation tree proof note \
     grammar cfg pda dfa nfa transition move test input string word length line fall spring autumn winter summer",
);
/// These may stand before a problem's name in its heading: `My answer to Q2`.
pub const LEAD_IN: Words = Words::new("my grammar cfg pda to for of zu zur");
/// A problem's statement tends to start with one of these.
pub const INSTRUCTION: Words = Words::new(
    "give construct design write find show prove consider let suppose provide describe determine draw create build \
     define is are does what which why geben gegeben zeigen konstruieren sei betrachten donner donnez soit montrer \
     construire écrire trouver construya construir sea dada dado considere escriba demuestre demostrar encontrar \
     determinar construa seja escreva mostre costruire dimostrare scrivere sia geef bewijs podaj udowodnij sestrojte \
     navrhněte dokažte постройте построить докажите дана 设有 给定 已知 请 构造 写出 给出 证明",
);
/// The verb of a task that comes with a grammar or PDA of its own.
pub const CONVERT: Words = Words::new(
    "convert transform wandeln überführen konvertieren transformieren convertir convertissez transformer \
     transformez convierta transforme converta convertire trasformare převeďte przekształć преобразуйте \
     приведите",
);
/// Or with what it is worth: `(5 pts)`.
pub const POINTS: Words =
    Words::new("pt pts point points mark marks punkt punkte puntos pontos punti bodů балла баллов 分");
/// Before the number in a caption.
#[cfg(feature = "pdf")]
pub const FIGURE: Words = Words::new("figure fig abbildung abb figura figuur obrázek rysunek рис рисунок 图");
/// After a problem's name, at the head or foot of a page.
#[cfg(feature = "pdf")]
pub const CONTINUED: Words = Words::new("continued fortsetzung fortgesetzt continuación продолжение");
/// Around the number of a page.
#[cfg(feature = "pdf")]
pub const PAGE: Words =
    Words::new("page p of seite von sur página pagina de di strana strona z стр страница из 第 页 共");
