title: "Homework 3: grammars and pushdown automata"

defaults:
  points: 10
  alphabet: [a, b]

problems:
  - id: p1
    title: As many b as a, in order
    prompt: "Give a grammar for { aⁿbⁿ : n ≥ 0 }."
    answer: cfg
    reference: |
      S -> aSb | ε
    examples:
      accept: [ε, ab, aabb]
      reject: [aab, ba, abab]

  - id: p2
    title: Palindromes
    prompt: Give a grammar for the words over {a, b} that read the same in both directions.
    answer: cfg
    reference: |
      S -> aSa | bSb | a | b | ε
    examples:
      accept: [ε, b, abba, ababa]
      reject: [ab, aab]
    partial_credit: 50%
    mistakes:
      - language: |
          S -> aSa | bSb | ε
        comment: These are the palindromes of even length. What stands in the middle of the others?
        points: 6

  - id: p3
    title: Balanced brackets
    prompt: Give a PDA for the words in which every bracket has a partner and the pairs nest.
    alphabet: ["(", ")"]
    answer: pda
    reference: |
      start: q0
      accept: q2
      q0, ε, ε -> q1, $
      q1, (, ε -> q1, X
      q1, ), X -> q1, ε
      q1, ε, $ -> q2, ε
    solutions:
      - S -> (S)S | ε
    examples:
      accept: [ε, "()", "(())()"]
      reject: ["(", ")(", "(()"]

  - id: p4
    title: Chomsky normal form
    prompt: "Give a grammar in Chomsky normal form for { aⁿb²ⁿ : n ≥ 1 }."
    require: [cnf]
    wrong_form_credit: 50%
    reference: |
      S -> aSbb | abb
    examples:
      accept: [abb, aabbbb]
      reject: [ε, ab, aabbb]
