# A made-up course for the feedback and browser tests. The references' variables and states have names that
# appear nowhere else, so that a test can tell if one reaches a student.
title: Homework 3
defaults:
  points: 10
problems:
  - id: p1
    title: Palindromes
    prompt: Give a grammar for the palindromes over {a, b}.
    alphabet: [a, b]
    reference: |
      Hidden -> a Hidden a | b Hidden b | a | b | ε
    answer: cfg
    partial_credit: 50%
    examples:
      accept: [ε, aba, abba]
      reject: [abb]
    mistakes:
      - language: S -> aSa | bSb | ε
        comment: A palindrome of odd length has a middle symbol.
        points: 6
  - id: p2
    title: Two ways to match
    prompt: "Give a PDA for { aⁱbʲcᵏ : i = j or i = k }."
    alphabet: [a, b, c]
    reference: |
      Hidden -> HiddenAB HiddenC | HiddenAC
      HiddenAB -> a HiddenAB b | ε
      HiddenC -> c HiddenC | ε
      HiddenAC -> a HiddenAC c | HiddenB
      HiddenB -> b HiddenB | ε
    answer: pda
  - id: p3
    title: Statements
    prompt: A statement is “go”, or “if ok then” and a statement, which “else” and another statement may follow.
    alphabet: [if, ok, then, else, go]
    reference: |
      Hidden -> go | if ok then Hidden | if ok then Hidden else Hidden
  - id: p4
    title: Equal blocks
    prompt: "Give a grammar for { aⁿbⁿ : n ≥ 0 }."
    alphabet: [a, b]
    reference: |
      Hidden -> a Hidden b | ε
  - id: p5
    title: Balanced brackets
    prompt: Give a PDA for the balanced strings of ( and ).
    alphabet: ["(", ")"]
    reference: |
      start: hidden0
      stack: Z
      accept: hidden1
      hidden0, (, ε -> hidden0, X
      hidden0, ), X -> hidden0, ε
      hidden0, ε, Z -> hidden1, ε
    answer: pda
